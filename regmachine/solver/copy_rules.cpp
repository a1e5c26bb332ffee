// Gives a loop the rules of an earlier one of the same form, so that they are neither derived nor
// proved again. A program that copies a counter in a hundred places has one such loop to solve.
#include <algorithm>

#include "regmachine/solver/walker.hpp"

namespace ctchain::solver {
namespace {

/// Calls `visit` with each term that says when the rule applies, and what it does.
template <class AnyRule, class Visit>
void forTermsOf(AnyRule& rule, Visit&& visit) {
  for (auto& guard : rule.guards) visit(guard);
  for (auto& limit : rule.limits) visit(limit);
  for (auto& change : rule.effect) visit(change.value);
  visit(rule.cost);
}

}  // namespace

bool Walker::canBeCopied(const Rule& rule) const {
  if (rule.form == nullptr) return false;
  const auto isForeign = [&](Atom atom) {
    return indexOf(atom) < graph_.counters.size() &&
           std::ranges::count(rule.form->counters(), idAt<Counter>(indexOf(atom))) == 0;
  };
  bool isClosed = std::ranges::none_of(rule.effect, [&](const Assignment& change) {
    return isForeign(Algebra::atomOf(change.counter));
  });
  forTermsOf(rule, [&](Term term) {
    isClosed &= std::ranges::none_of(algebra_.atomsWithin(term), isForeign);
  });
  return isClosed;
}

bool Walker::copyRules(const LoopForm& form, std::deque<Rule>& rules) {
  const auto known = solved_.find(form.code());
  if (known == solved_.end()) return false;
  auto& byCounters = known->second;
  // One with the same counters needs no renaming.
  const auto same = byCounters.find(form.counters());
  const NodeId model = (same != byCounters.end() ? same : byCounters.begin())->second;
  try {
    for (const Rule& rule : rules_.at(model)) rules.push_back(copyFor(form, rule));
  } catch (const TooComplex&) {
    rules.clear();
    return false;
  }
  const NodeId head = form.nodes().front();
  if (costlyHeads_.contains(model)) costlyHeads_.insert(head);
  byCounters.emplace(form.counters(), head);
  return true;
}

Rule Walker::copyFor(const LoopForm& form, const Rule& model) {
  Rule rule = model;
  rule.head = form.nodes().front();
  rule.form = &form;
  if (rule.original == nullptr) rule.original = &model;
  const std::vector<Counter>& from = model.form->counters();
  const std::vector<Counter>& to = form.counters();
  if (from == to) return rule;

  Substitution renaming;
  for (std::size_t at = 0; at < from.size(); ++at)
    renaming.atoms.emplace_back(Algebra::atomOf(from[at]), algebra_.variable(to[at]));
  const auto renamed = [&](Term term) { return algebra_.substitute(term, renaming); };
  forTermsOf(rule, [&](Term& term) { term = renamed(term); });
  rewrite(rule.turn, renamed);
  for (std::vector<Assignment>* effect : {&rule.effect, &rule.turn.effect}) {
    for (Assignment& change : *effect) {
      const auto at = std::ranges::find(from, change.counter);
      if (at != from.end()) change.counter = to[static_cast<std::size_t>(at - from.begin())];
    }
  }
  std::ranges::sort(rule.turn.effect, {}, &Assignment::counter);
  return rule;
}

}  // namespace ctchain::solver
