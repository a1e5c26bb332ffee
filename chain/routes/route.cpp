#include "chain/routes/route.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/data/words.hpp"

namespace ctchain::chain {
namespace {

bool isListed(std::string_view names, const Language& language) {
  return fmt::format(" {} ", names).find(fmt::format(" {} ", language.name)) != std::string::npos;
}

const Translation* nextStep(const Language& at, const Language& to, bool isDefault) {
  const Translation* onward = nullptr;
  for (const Translation& step : allTranslations()) {
    if (step.from != &at) continue;
    if (isListed(step.towards, to) || (isDefault && isListed(step.byDefaultTowards, to)))
      return &step;
    if (step.towards == allOthers) onward = &step;
  }
  return onward;
}

Route statedRoute(const Language& from, const Language& to, bool isDefault = false) {
  Route route;
  for (const Language* at = &from; at != &to; at = route.back()->to) {
    const Translation* step = nextStep(*at, to, isDefault);
    if (step == nullptr || std::ranges::find(route, step) != route.end()) {
      throw InputError(fmt::format("no translation leads from {} to {}", from.name, to.name));
    }
    route.push_back(step);
  }
  return route;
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
                    fmt::format("{}, while compiling to {}", error.what(), translation.target()));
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
  if (name.empty()) return statedRoute(from, to, true);
  if (name == unaryRoute) return statedRoute(from, to);
  for (const Translation& translation : allTranslations()) {
    if (translation.route != name) continue;
    return takeShortcut(statedRoute(from, to), translation, from);
  }
  failUnknownName("route", name, routeNames());
}

Route routeDown(const Program& program, std::string_view name) {
  if (program.language == &turingLanguage) return constructionsFor(program);
  return findRoute(*program.language, turingLanguage, name);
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
  const Budget budget = settings.budgetFor(fmt::format("compiling to {}", translation.target()));
  auto [syntax, map] = compileOrSayWhere(source, translation, settings);
  return derivedFrom(source, translation,
                     {.language = translation.to,
                      .syntax = std::make_shared<const std::any>(std::move(syntax)),
                      .name = source.name,
                      .map = std::make_shared<const SourceMap>(std::move(map))});
}

Program makePlain(Program program, const Settings& settings) {
  for (const Translation* construction : constructionsFor(program)) {
    program = translate(program, *construction, settings);
  }
  return program;
}

Program compile(const Program& program, const Language& to, const Settings& settings) {
  Program result = program.language == &to ? program : makePlain(program, settings);
  for (const Translation* translation : findRoute(*program.language, to, settings.route)) {
    result = translate(result, *translation, settings);
  }
  return result;
}

}  // namespace ctchain::chain
