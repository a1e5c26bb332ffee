// How a JsonDocument is stored. For core/json*.cpp only.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/source.hpp"

namespace ctchain {

enum class JsonKind : std::uint8_t { Null, False, True, Number, String, Array, Object };

/// The nodes stand in the order of the text. An object is followed by its keys and values in turn.
struct JsonNode {
  JsonKind kind;
  Span span;
  /// The first node after this one and all that it holds.
  std::uint32_t after;
  /// A string's or a number's place in JsonTree::strings.
  Span text;
};

struct JsonTree {
  const Source* source;
  std::vector<JsonNode> nodes;
  std::string strings;

  std::string_view textOf(std::uint32_t node) const {
    const Span text = nodes[node].text;
    return std::string_view(strings).substr(text.begin, text.end - text.begin);
  }
};

}  // namespace ctchain
