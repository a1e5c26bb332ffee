#include "theory/lambda/substitution.hpp"

#include <algorithm>
#include <map>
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

// What a walk gave for the parts that several places share. Without it, a walk would take time in
// proportion to the term as written out, which may be exponentially larger.
template <class Result>
class Memo {
 public:
  template <class Walk>
  Result of(const Term& term, std::uint32_t depth, const Walk& walk) {
    if (term->references == 1) return deeper(walk);
    const std::pair key(term.operator->(), depth);
    if (const auto found = results_.find(key); found != results_.end()) return found->second;
    Result result = deeper(walk);
    results_.emplace(key, result);
    return result;
  }

 private:
  std::map<std::pair<const Node*, std::uint32_t>, Result> results_;
};

// Replaces each variable that is bound outside, `depth` abstractions up or more.
template <class Replace>
Term replaceOuter(const Term& term, std::uint32_t depth, const Replace& replace, Memo<Term>& memo) {
  if (term->reach <= depth) return term;
  if (term->kind == Kind::Bound) return replace(term->id, depth);
  return memo.of(term, depth, [&] {
    std::array<Term, 3> parts;
    for (std::size_t i = 0; i < parts.size() && term->parts[i]; ++i) {
      parts[i] = replaceOuter(term->parts[i], depthInside(term, depth), replace, memo);
    }
    return term.with(std::move(parts));
  });
}

template <class Replace>
Term replaceOuter(const Term& term, const Replace& replace) {
  Memo<Term> memo;
  return replaceOuter(term, 0, replace, memo);
}

// Gathers the names of the variables that a term does not bind, and if asked, of its parameters.
struct NameGatherer {
  const Binders& binders;
  bool parametersToo;
  NameSet& found;
  Memo<bool> seen = {};

  void gather(const Term& term, std::uint32_t depth) {
    poll();
    if (!term->holdsFree && term->reach <= (parametersToo ? 0 : depth)) return;
    if (term->kind == Kind::Free || (parametersToo && term->kind == Kind::Abstraction)) {
      found.insert(term->id);
    }
    if (term->kind == Kind::Bound && term->id >= depth) {
      found.insert(binders[binders.size() - 1 - (term->id - depth)]);
    }
    if (!term->parts[0]) return;
    seen.of(term, depth, [&] {
      for (const Term& part : term->parts) {
        if (part) gather(part, depthInside(term, depth));
      }
      return true;
    });
  }
};

// Calls `change` on each abstraction in `term` that holds the variable bound `depth` abstractions
// up, and gives it the name that `change` returns. Gives null if `term` lacks the variable.
template <class Change>
Term renameAround(const Term& term, std::uint32_t depth, const Change& change, Memo<Term>& memo) {
  if (term->reach <= depth) return {};
  if (term->kind == Kind::Bound) return term->id == depth ? term : Term();
  return memo.of(term, depth, [&] {
    std::array<Term, 3> parts;
    bool holds = false;
    for (std::size_t i = 0; i < parts.size() && term->parts[i]; ++i) {
      Term renamed = renameAround(term->parts[i], depthInside(term, depth), change, memo);
      holds |= static_cast<bool>(renamed);
      parts[i] = renamed ? std::move(renamed) : Term(term->parts[i]);
    }
    if (!holds) return Term();
    Term result = term.with(std::move(parts));
    if (term->kind == Kind::Abstraction) result->id = change(term->id);
    return result;
  });
}

template <class Change>
Term renameAround(const Term& term, const Change& change) {
  Memo<Term> memo;
  return renameAround(term, 0, change, memo);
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
  return replaceOuter(abstraction->parts[0], [&](std::uint32_t index, std::uint32_t depth) {
    if (index > depth) return bound(index - 1);
    if (depth == 0) return argument;
    return replaceOuter(argument,
                        [&](std::uint32_t outer, std::uint32_t) { return bound(outer + depth); });
  });
}

std::optional<Term> renameCapturing(const Term& abstraction, const Term& argument,
                                    const Binders& binders, Names& names) {
  if (argument->reach == 0 && !argument->holdsFree) return std::nullopt;
  const Term& body = abstraction->parts[0];
  NameSet around;
  renameAround(body, [&](std::uint32_t name) { return *around.insert(name).first; });
  if (around.empty()) return std::nullopt;
  NameSet taken;
  NameGatherer{binders, false, taken}.gather(argument, 0);
  const auto capturing =
      std::ranges::find_if(around, [&](std::uint32_t name) { return taken.contains(name); });
  if (capturing == around.end()) return std::nullopt;
  taken.insert(abstraction->id);
  NameGatherer{binders, true, taken}.gather(body, 1);
  const std::uint32_t fresh = freshName(*capturing, taken, names);
  return abstraction.with(
      {renameAround(body, [&](std::uint32_t name) { return name == *capturing ? fresh : name; })});
}

}  // namespace ctchain::lambda
