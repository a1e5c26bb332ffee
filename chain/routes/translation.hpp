// The compilers between languages, and the routes that take them, in one table.
#pragma once

#include <any>
#include <deque>
#include <string_view>

#include "chain/languages/language.hpp"

namespace ctchain::chain {

/// For Translation::towards. Each language has one such translation: its way to the Turing machine,
/// and from there round the chain.
inline constexpr std::string_view allOthers = "*";

/// How the viewer finds the move of the source that a move of the target is part of.
enum class Pace {
  Origins,     ///< by the source map alone
  States,      ///< both hold the same counters, and may solve loops
  Calls,       ///< the hints "entries" and "exits" say where calls and returns begin
  Frames,      ///< the target is stack commands
  Reductions,  ///< the target makes each reduction of a term by one function
  Entries,     ///< the hint "entries" says where the target turns to the next move
};

struct Translation {
  const Language* from;
  const Language* to;
  /// The names of the languages on the route to which it is taken, with spaces between. No route is
  /// searched for, so a new row changes only those that it names.
  std::string_view towards = {};
  /// Likewise, but only if the user names no route.
  std::string_view byDefaultTowards = {};
  Compiled<std::any> (*compile)(const Program& source, const Settings& settings);
  /// What it does to inputs and answers. Null if it leaves them alone.
  Codings (*codings)(const Program& source) = nullptr;
  /// If not empty, the route of this name takes it for the usual way from `from` to `to`.
  std::string_view route = {};
  Pace pace = Pace::Origins;
  /// Whether Settings::asInReport changes what it makes.
  bool hasReportScheme = false;
  /// For one within a language: the name and the title of the level that it makes.
  std::string_view level = {};
  std::string_view title = {};

  /// The name of the level that it makes.
  std::string_view target() const { return level.empty() ? to->name : level; }
};

/// Only tests add rows to it while the program runs.
std::deque<Translation>& allTranslations();

/// For Translation::compile: a compiler that takes a `Syntax`, and whose result is held as a
/// `Target`.
template <class Syntax, auto compiler,
          class Target = decltype(compiler(std::declval<Syntax>()).program)>
Compiled<std::any> compileWith(const Program& source, const Settings& /*settings*/) {
  auto [program, map] = compiler(source.as<Syntax>());
  return {Target(std::move(program)), std::move(map)};
}

/// For Translation::codings, where all programs get the same.
template <const CodingRule& rule>
Codings codedBy(const Program& /*source*/) {
  return {{&rule}};
}

}  // namespace ctchain::chain
