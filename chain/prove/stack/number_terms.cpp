#include "chain/prove/stack/number_terms.hpp"

#include "core/run/budget.hpp"

namespace ctchain::chain {

using regmachine::Operator;

NumberTerm NumberTerms::add(Node node) {
  poll();
  nodes_.push_back(std::move(node));
  return idAt<NumberTerm>(nodes_.size() - 1);
}

NumberTerm NumberTerms::unknown() { return add({}); }

NumberTerm NumberTerms::constant(const Natural& value) {
  const auto [entry, isNew] = constants_.try_emplace(value.handle().identity());
  if (isNew) entry->second = add({.constant = value});
  return entry->second;
}

NumberTerm NumberTerms::apply(Operator op, NumberTerm left, NumberTerm right) {
  const bool isPart = op == Operator::First || op == Operator::Second;
  if (isPart) right = left;
  if (isPart && isPair(left))
    return op == Operator::First ? nodes_[indexOf(left)].left : nodes_[indexOf(left)].right;
  if ((isPart || op == Operator::Pair || isRelation(op)) && valueOf(left) && valueOf(right))
    return constant(regmachine::Language::apply(op, *valueOf(left), *valueOf(right)));
  const auto [entry, isNew] = operations_.try_emplace({op, left, right});
  if (isNew) entry->second = add({std::nullopt, op, left, right});
  return entry->second;
}

}  // namespace ctchain::chain
