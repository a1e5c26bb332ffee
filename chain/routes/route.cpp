#include "chain/routes/route.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/data/words.hpp"

namespace ctchain::chain {
namespace {

Route shortestRoute(const Language& from, const Language& to, bool withShortcuts = false) {
  std::vector<std::pair<const Language*, Route>> reached = {{&from, {}}};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const auto [language, route] = reached[next];
    if (language == &to) return route;
    for (const Translation& translation : allTranslations()) {
      const auto leadsThere = [&](const auto& entry) { return entry.first == translation.to; };
      if (translation.from != language || !(withShortcuts || translation.route.empty())) continue;
      if (std::any_of(reached.begin(), reached.end(), leadsThere)) continue;
      reached.emplace_back(translation.to, route).second.push_back(&translation);
    }
  }
  throw InputError(fmt::format("no translation leads from {} to {}", from.name, to.name));
}

Route takeShortcut(Route route, const Translation& shortcut, const Language& from) {
  const auto last = std::find_if(route.begin(), route.end(),
                                 [&](const Translation* step) { return step->to == shortcut.to; });
  if (last == route.end()) return route;
  const auto first = std::find_if(
      route.begin(), last, [&](const Translation* step) { return step->from == shortcut.from; });
  if (first == last) {
    throw InputError(fmt::format("the {} route starts at {}, which is not on the way from {}",
                                 shortcut.route, shortcut.from->title, from.title),
                     "leave out --route");
  }
  *last = &shortcut;
  route.erase(first, last);
  return route;
}

Compiled<std::any> compileOrSayWhere(const Program& source, const Translation& translation,
                                     const Settings& settings) {
  try {
    return translation.compile(source, settings);
  } catch (const Exhausted& error) {
    throw Exhausted(error.resource,
                    fmt::format("{}, while compiling to {}", error.what(), translation.to->name));
  }
}

}  // namespace

std::vector<std::string> routeNames() {
  std::vector<std::string> names = {std::string(unaryRoute)};
  for (const Translation& translation : allTranslations()) {
    if (!translation.route.empty()) names.emplace_back(translation.route);
  }
  return names;
}

Route findRoute(const Language& from, const Language& to, std::string_view name) {
  if (name.empty()) return shortestRoute(from, to, &to == &lisp0Language);
  if (name == unaryRoute) return shortestRoute(from, to);
  for (const Translation& translation : allTranslations()) {
    if (translation.route != name) continue;
    return takeShortcut(shortestRoute(from, to), translation, from);
  }
  failUnknownName("route", name, routeNames());
}

Program derivedFrom(const Program& source, const Translation& translation, Program target) {
  target.parent = std::make_shared<const Program>(source);
  target.translation = &translation;
  target.codings = source.codings;
  if (translation.codings != nullptr) {
    for (const Coding& coding : translation.codings(source)) target.codings.push_back(coding);
  }
  return target;
}

Program translate(const Program& source, const Translation& translation, const Settings& settings) {
  const Budget budget = settings.budgetFor(fmt::format("compiling to {}", translation.to->name));
  auto [syntax, map] = compileOrSayWhere(source, translation, settings);
  return derivedFrom(source, translation,
                     {.language = translation.to,
                      .syntax = std::make_shared<const std::any>(std::move(syntax)),
                      .name = source.name,
                      .map = std::make_shared<const SourceMap>(std::move(map))});
}

Program compile(const Program& program, const Language& to, const Settings& settings) {
  Program result = program;
  for (const Translation* translation : findRoute(*program.language, to, settings.route)) {
    result = translate(result, *translation, settings);
  }
  return result;
}

std::vector<Program> lineage(const Program& program) {
  std::vector<Program> programs;
  for (const Program* next = &program; next != nullptr; next = next->parent.get()) {
    programs.push_back(*next);
  }
  std::reverse(programs.begin(), programs.end());
  return programs;
}

}  // namespace ctchain::chain
