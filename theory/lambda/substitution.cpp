#include "theory/lambda/substitution.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::lambda {
namespace {

using NameSet = std::set<std::uint32_t>;

std::uint32_t depthInside(const Term& term, std::uint32_t depth) {
  return term->kind == Kind::Abstraction ? depth + 1 : depth;
}

Term bound(std::uint32_t index) { return Term({.kind = Kind::Bound, .id = index}); }

// Replaces each variable that is bound outside, `depth` abstractions up or more.
template <class Replace>
Term replaceOuter(const Term& term, std::uint32_t depth, const Replace& replace) {
  if (term->reach <= depth) return term;
  if (term->kind == Kind::Bound) return replace(term->id, depth);
  return deeper([&] {
    std::array<Term, 3> parts;
    for (std::size_t i = 0; i < parts.size() && term->parts[i]; ++i) {
      parts[i] = replaceOuter(term->parts[i], depthInside(term, depth), replace);
    }
    return term.with(std::move(parts));
  });
}

// Gathers the names of the variables that `term` does not bind, and if asked, of its parameters.
void gatherNames(const Term& term, std::uint32_t depth, const Binders& binders, bool parametersToo,
                 NameSet& found) {
  poll();
  if (!term->holdsFree && term->reach <= (parametersToo ? 0 : depth)) return;
  if (term->kind == Kind::Free || (parametersToo && term->kind == Kind::Abstraction)) {
    found.insert(term->id);
  }
  if (term->kind == Kind::Bound && term->id >= depth) {
    found.insert(binders[binders.size() - 1 - (term->id - depth)]);
  }
  for (const Term& part : term->parts) {
    if (!part) break;
    deeper([&] { gatherNames(part, depthInside(term, depth), binders, parametersToo, found); });
  }
}

// Calls `change` on each abstraction in `term` that holds the variable bound `depth` abstractions
// up, and gives it the name that `change` returns. Gives nothing if `term` lacks the variable.
template <class Change>
std::optional<Term> renameAround(const Term& term, std::uint32_t depth, const Change& change) {
  if (term->reach <= depth) return std::nullopt;
  if (term->kind == Kind::Bound) return term->id == depth ? std::optional(term) : std::nullopt;
  std::array<Term, 3> parts = term->parts;
  bool holds = false;
  for (Term& part : parts) {
    if (!part) break;
    auto renamed = deeper([&] { return renameAround(part, depthInside(term, depth), change); });
    if (renamed) part = std::move(*renamed);
    holds |= renamed.has_value();
  }
  if (!holds) return std::nullopt;
  Term result = term.with(std::move(parts));
  if (term->kind == Kind::Abstraction) result->id = change(term->id);
  return result;
}

std::uint32_t freshName(std::uint32_t old, const NameSet& taken, Names& names) {
  const std::string stem = names[old].substr(0, names[old].find_last_not_of("0123456789") + 1);
  for (std::size_t number = 1;; ++number) {
    const std::uint32_t name = names.idOf(stem + std::to_string(number));
    if (!taken.contains(name)) return name;
  }
}

}  // namespace

Term substitute(const Term& abstraction, const Term& argument) {
  return replaceOuter(abstraction->parts[0], 0, [&](std::uint32_t index, std::uint32_t depth) {
    if (index > depth) return bound(index - 1);
    if (depth == 0) return argument;
    return replaceOuter(argument, 0,
                        [&](std::uint32_t outer, std::uint32_t) { return bound(outer + depth); });
  });
}

std::optional<Term> renameCapturing(const Term& abstraction, const Term& argument,
                                    const Binders& binders, Names& names) {
  if (argument->reach == 0 && !argument->holdsFree) return std::nullopt;
  const Term& body = abstraction->parts[0];
  NameSet around;
  renameAround(body, 0, [&](std::uint32_t name) { return *around.insert(name).first; });
  if (around.empty()) return std::nullopt;
  NameSet taken;
  gatherNames(argument, 0, binders, false, taken);
  const auto capturing =
      std::ranges::find_if(around, [&](std::uint32_t name) { return taken.contains(name); });
  if (capturing == around.end()) return std::nullopt;
  taken.insert(abstraction->id);
  gatherNames(body, 1, binders, true, taken);
  const std::uint32_t fresh = freshName(*capturing, taken, names);
  return abstraction.with({*renameAround(
      body, 0, [&](std::uint32_t name) { return name == *capturing ? fresh : name; })});
}

}  // namespace ctchain::lambda
