// A YAML document with its scalars as typed and its places. Only yaml_tree.cpp sees yaml-cpp.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "core/text/source.hpp"

namespace ctchain::turing {

struct YamlNode {
  enum class Kind { Null, Scalar, Sequence, Map };

  Kind kind = Kind::Null;
  std::uint32_t offset = 0;
  std::string text;
  /// A map's keys and values alternate. An alias is the node that it names, never a copy.
  std::vector<const YamlNode*> children;
};

/// The root is the first node. No node holds itself. Throws InputError.
std::deque<YamlNode> parseYaml(const Source& source);

}  // namespace ctchain::turing
