#include "chain/prove/back/open_lisp0.hpp"

#include "chain/prove/attempt.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::chain {

using lisp0::Datum;
using lisp0::ExpressionId;
using lisp0::Form;

namespace {

const KnownCall* findCall(OpenLisp0::Known known, lisp0::FunctionId function, const Datum& x) {
  for (const KnownCall& call : known) {
    if (call.function == function && call.argument == x) return &call;
  }
  return nullptr;
}

}  // namespace

// An unknown is an atom whose name has a blank, which no atom of a program has.
Datum OpenLisp0::add(Unknown unknown) {
  Datum datum = unknown.datum = Datum::atom(" " + std::to_string(unknowns_.size()));
  unknowns_.emplace(datum.handle().identity(), std::move(unknown));
  return datum;
}

Datum OpenLisp0::anything() { return add({}); }

Datum OpenLisp0::somePair() { return add({.isAtom = false}); }

Datum OpenLisp0::someAtomBut(std::span<const Datum> excluded) {
  Unknown unknown{.isAtom = true};
  for (const Datum& atom : excluded) unknown.excluded.emplace(atom.handle().identity(), atom);
  return add(std::move(unknown));
}

const OpenLisp0::Unknown* OpenLisp0::find(const Datum& datum) const {
  const auto found = unknowns_.find(datum.handle().identity());
  return found == unknowns_.end() ? nullptr : &found->second;
}

std::optional<bool> OpenLisp0::isAtom(const Datum& datum) const {
  const Unknown* unknown = find(datum);
  return unknown != nullptr ? unknown->isAtom : datum.isAtom();
}

void OpenLisp0::spend() {
  constexpr std::size_t mostWork = 10'000;
  poll();
  require(++work_ <= mostWork, "the LISP0 program works on where it should have a value");
}

std::optional<bool> OpenLisp0::areEqual(const Datum& left, const Datum& right) {
  spend();
  if (left == right) return true;
  const std::optional<bool> leftIsAtom = isAtom(left);
  const std::optional<bool> rightIsAtom = isAtom(right);
  if (leftIsAtom && rightIsAtom && leftIsAtom != rightIsAtom) return false;
  if (const Unknown* unknown = find(left) != nullptr ? find(left) : find(right)) {
    const Datum& other = unknown->datum == left ? right : left;
    return unknown->excluded.contains(other.handle().identity()) ? std::optional(false)
                                                                 : std::nullopt;
  }
  if (left.isAtom()) return false;
  return deeper([&]() -> std::optional<bool> {
    const bool differ = areEqual(left.head(), right.head()) == false ||
                        areEqual(left.tail(), right.tail()) == false;
    return differ ? std::optional(false) : std::nullopt;
  });
}

std::optional<ExpressionId> OpenLisp0::branchOf(const lisp0::Expression& conditional,
                                                const Datum& x, Known known) {
  const std::optional<Datum> left = evaluate(conditional.operands[0], x, known);
  const std::optional<Datum> right = left ? evaluate(conditional.operands[1], x, known) : left;
  if (!right) return std::nullopt;
  const std::optional<bool> equal = areEqual(*left, *right);
  require(equal.has_value(), "the LISP0 program tests what should not matter here");
  return conditional.operands[*equal ? 2 : 3];
}

std::optional<Datum> OpenLisp0::apply(const lisp0::Expression& expression, const Datum& operand,
                                      Known known) {
  if (expression.form == Form::Call) {
    if (const KnownCall* call = findCall(known, expression.callee, operand)) return call->value;
    return evaluate(program_[expression.callee].body, operand, known);
  }
  const char* const tooNosy = "the LISP0 program takes apart what should not matter here";
  if (expression.form == Form::Atom) {
    require(isAtom(operand).has_value(), tooNosy);
    return Datum::truth(*isAtom(operand));
  }
  require(find(operand) == nullptr, tooNosy);
  if (operand.isAtom()) return std::nullopt;
  return expression.form == Form::Head ? operand.head() : operand.tail();
}

std::optional<Datum> OpenLisp0::evaluate(ExpressionId id, const Datum& x, Known known) {
  spend();
  const lisp0::Expression& expression = program_[id];
  if (expression.form == Form::Variable) return x;
  if (expression.form == Form::Quote) return expression.constant;
  return deeper([&]() -> std::optional<Datum> {
    if (expression.form == Form::If) {
      const std::optional<ExpressionId> branch = branchOf(expression, x, known);
      return branch ? evaluate(*branch, x, known) : std::nullopt;
    }
    const std::optional<Datum> first = evaluate(expression.operands[0], x, known);
    if (!first) return std::nullopt;
    if (expression.form != Form::Cons) return apply(expression, *first, known);
    const std::optional<Datum> second = evaluate(expression.operands[1], x, known);
    return second ? std::optional(Datum::cons(*first, *second)) : std::nullopt;
  });
}

std::optional<Datum> OpenLisp0::valueOf(ExpressionId id, const Datum& x, Known known) {
  work_ = 0;
  return evaluate(id, x, known);
}

std::optional<Datum> OpenLisp0::advance(Pipeline& pipeline, const Datum& x, Known known) {
  work_ = 0;
  const lisp0::FunctionId function = pipeline.back();
  pipeline.pop_back();
  if (const KnownCall* call = findCall(known, function, x)) return call->value;
  for (std::optional<ExpressionId> id = program_[function].body; id;) {
    spend();
    const lisp0::Expression& expression = program_[*id];
    if (expression.form == Form::If) {
      id = branchOf(expression, x, known);
    } else if (expression.form == Form::Call) {
      pipeline.push_back(expression.callee);
      id = expression.operands[0];
    } else {
      return evaluate(*id, x, known);
    }
  }
  return std::nullopt;
}

}  // namespace ctchain::chain
