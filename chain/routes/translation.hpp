// The compilers between languages, in one table.
#pragma once

#include <any>
#include <span>
#include <string_view>

#include "chain/languages/language.hpp"

namespace ctchain::chain {

struct Obligations;
struct Proof;

struct Translation {
  const Language* from;
  const Language* to;
  Compiled<std::any> (*compile)(const Program& source, const Settings& settings);
  /// What it does to inputs and answers. Null if it leaves them alone.
  Codings (*codings)(const Program& source) = nullptr;
  /// Proves `target` against its parent. Null if the prover does not cover the translation.
  Proof (*prove)(const Program& target, Obligations* obligations) = nullptr;
  /// If not empty, it is taken only on the route of this name, where it replaces the usual way
  /// from `from` to `to`.
  std::string_view route = {};
};

/// Of two routes of one length, the one whose translations come first here is taken.
std::span<const Translation> allTranslations();

/// For Translation::compile: a compiler that takes a `Syntax`.
template <class Syntax, auto compiler>
Compiled<std::any> compileWith(const Program& source, const Settings& /*settings*/) {
  auto [program, map] = compiler(source.as<Syntax>());
  return {std::move(program), std::move(map)};
}

/// For Translation::codings, where all programs get the same.
template <const CodingRule& rule>
Codings codedBy(const Program& /*source*/) {
  return {{&rule}};
}

}  // namespace ctchain::chain
