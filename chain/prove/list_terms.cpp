#include "chain/prove/list_terms.hpp"

#include "core/run/budget.hpp"

namespace ctchain::chain {

using lisp0::Datum;
using listmachine::Operator;

ListTerm ListTerms::add(Node node) {
  poll();
  nodes_.push_back(std::move(node));
  return idAt<ListTerm>(nodes_.size() - 1);
}

ListTerm ListTerms::unknown() { return add({}); }

ListTerm ListTerms::constant(const Datum& datum) {
  const auto found = constants_.find(datum.handle().identity());
  if (found != constants_.end()) return found->second;
  return constants_[datum.handle().identity()] = add({.constant = datum});
}

bool ListTerms::isSurelyPair(ListTerm term) const {
  const Node& node = (*this)[term];
  return node.op == Operator::Cons || (node.constant && !node.constant->isAtom());
}

std::optional<ListTerm> ListTerms::workOut(Operator op, ListTerm left, ListTerm right) {
  const Node a = (*this)[left];
  const Node b = (*this)[right];
  if (op == Operator::Head || op == Operator::Tail) {
    if (!isSurelyPair(left)) return std::nullopt;
    if (!a.constant) return op == Operator::Head ? a.left : a.right;
  }
  if (a.constant && b.constant)
    return constant(listmachine::Language::apply(op, *a.constant, *b.constant));
  if (op == Operator::Atom && isSurelyPair(left)) return constant(Datum::truth(false));
  if (op != Operator::Equal) return std::nullopt;
  if (left == right) return constant(Datum::truth(true));
  const bool pairAndAtom = (isSurelyPair(left) && b.constant && b.constant->isAtom()) ||
                           (isSurelyPair(right) && a.constant && a.constant->isAtom());
  return pairAndAtom ? std::optional(constant(Datum::truth(false))) : std::nullopt;
}

ListTerm ListTerms::apply(Operator op, ListTerm left, ListTerm right) {
  if (op != Operator::Cons && op != Operator::Equal) right = left;
  if (const auto value = workOut(op, left, right)) return *value;
  // An equation is kept with a constant on the right, and otherwise in the order of the ids.
  if (op == Operator::Equal && !(*this)[right].constant && ((*this)[left].constant || left > right))
    std::swap(left, right);
  const auto found = operations_.find({op, left, right});
  if (found != operations_.end()) return found->second;
  return operations_[{op, left, right}] = add({std::nullopt, op, left, right});
}

ListCondition ListTerms::conditionOf(ListTerm term) const {
  for (bool isNegated = false;; term = (*this)[term].left) {
    const Node& node = (*this)[term];
    if (node.constant) return {std::nullopt, isNegated != node.constant->isNil()};
    if (node.op == Operator::Cons) return {std::nullopt, isNegated};
    if (node.op != Operator::Equal) return {term, isNegated};
    const std::optional<Datum>& compared = (*this)[node.right].constant;
    if (compared == Datum()) {
      isNegated = !isNegated;
    } else if (compared != Datum::truth(true) || (*this)[node.left].op != Operator::Atom) {
      return {term, isNegated};
    }
  }
}

}  // namespace ctchain::chain
