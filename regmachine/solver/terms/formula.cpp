#include "regmachine/solver/terms/formula.hpp"

#include "core/run/outcome.hpp"

namespace ctchain::solver {
namespace {

using Op = Instruction::Op;

Natural apply(Op op, const Natural& left, const Natural& right) {
  switch (op) {
    case Op::Copy: return left;
    case Op::Add: return left + right;
    case Op::Subtract: return left - right;
    case Op::Multiply: return left * right;
    case Op::Divide: return left / right;
    case Op::Modulo: return left % right;
    case Op::Power: return power(left, right);
    case Op::Shift: return left << right;
    case Op::Pair: return pair(left, right);
    case Op::First: return first(left);
    default: return second(left);
  }
}

}  // namespace

void execute(const std::vector<Instruction>& code) {
  try {
    for (const Instruction& step : code) *step.result = apply(step.op, *step.left, *step.right);
  } catch (const Undefined& error) {
    // Counters cannot fail, so this says nothing about the program.
    throw Exhausted(Resource::Size,
                    std::string("a solved loop's formula has no value: ") + error.what());
  }
}

std::optional<Count> CostFormula::evaluateQuickly() const {
  Integer sum = 0;
  const Natural* const* factor = factors_.data();
  for (const Product& product : products_) {
    Integer value = product.coefficient;
    for (const auto* end = factor + product.factorCount; factor != end; ++factor) {
      const std::optional<Count> size =
          (*factor)->isSmall() ? (*factor)->small() : toCount(**factor);
      if (!size || __builtin_mul_overflow(value, static_cast<Integer>(*size), &value))
        return std::nullopt;
    }
    if (__builtin_add_overflow(sum, value, &sum)) return std::nullopt;
  }
  return static_cast<Count>(denominator_ == 1 ? sum : sum / denominator_);
}

Count CostFormula::evaluate() const {
  if (const auto count = evaluateQuickly()) return *count;
  Natural gains;
  Natural losses;
  const Natural* const* factor = factors_.data();
  for (const Product& product : products_) {
    Natural value = magnitude(product.coefficient);
    for (std::size_t i = 0; i < product.factorCount; ++i) value = value * **factor++;
    Natural& side = product.coefficient > 0 ? gains : losses;
    side = side + value;
  }
  const Natural scaled = gains - losses;
  if (scaled > fromCount(maxExactSteps) * magnitude(denominator_)) return maxExactSteps + 1;
  return *toCount(scaled / magnitude(denominator_));
}

const Natural* FormulaCompiler::emit(Op op, const Natural* left, const Natural* right) {
  if (temporariesUsed_ == registers_->temporaries.size()) registers_->temporaries.emplace_back();
  code_.push_back({op, &registers_->temporaries[temporariesUsed_++], left, right});
  return code_.back().result;
}

const Natural* FormulaCompiler::constant(const Natural& value) {
  return &registers_->constants.try_emplace(value.handle().identity(), value).first->second;
}

const Natural* FormulaCompiler::find(Term term) const {
  if (const auto atom = algebra_->asAtom(term);
      atom && indexOf(*atom) < registers_->counters.size()) {
    return &registers_->counters[indexOf(*atom)];
  }
  const auto found = computed_.find(term);
  return found == computed_.end() ? nullptr : found->second;
}

const Natural* FormulaCompiler::compile(Term term) {
  if (const Natural* known = find(term)) return known;
  if (const auto atom = algebra_->asAtom(term)) return computed_[term] = compileAtom(*atom);
  if (const auto half = halfIfOdd(term))
    return computed_[term] = emit(Op::Pair, compile(*half), constant(0));
  const auto [gains, losses] = compileSides(term);
  const Natural* value = losses == constant(0) ? gains : emit(Op::Subtract, gains, losses);
  const Integer denominator = (*algebra_)[term].denominator;
  if (denominator != 1) value = emit(Op::Divide, value, constant(magnitude(denominator)));
  return computed_[term] = value;
}

/// x, if `term` is 2x + 1. As `pair` that is O(1), where doubling a tower visits every storey.
std::optional<Term> FormulaCompiler::halfIfOdd(Term term) {
  if (algebra_->isInteger(term) || (*algebra_)[term].denominator != 1) return std::nullopt;
  const Term half = algebra_->scale(algebra_->plus(term, -1), 1, 2);
  return (*algebra_)[half].denominator == 1 ? std::optional(half) : std::nullopt;
}

const Natural* FormulaCompiler::compileAtom(Atom atom) {
  const AtomMeaning& meaning = algebra_->meaning(atom);
  const auto [a, b, c] = meaning.operands;
  const auto binary = [&](Op op, Term left, Term right) {
    const Natural* leftValue = compile(left);
    return emit(op, leftValue, compile(right));
  };
  switch (meaning.kind) {
    case AtomKind::Quotient: return binary(Op::Divide, a, b);
    case AtomKind::Remainder: return binary(Op::Modulo, a, b);
    case AtomKind::First: return binary(Op::First, a, a);
    case AtomKind::Second: return binary(Op::Second, a, a);
    case AtomKind::Power:
      if (b != algebra_->integer(2)) {
        const Natural* factor = compile(a);
        return emit(Op::Multiply, factor, binary(Op::Power, b, c));
      }
      if (const auto half = halfIfOdd(a)) return binary(Op::Pair, *half, c);
      return binary(Op::Shift, a, c);
    default: return constant(meaning.constant);
  }
}

const Natural* FormulaCompiler::compileSum(const Polynomial& polynomial, int sign) {
  const Natural* sum = nullptr;
  for (const Summand& summand : polynomial.summands) {
    if (summand.coefficient * sign < 0) continue;
    const bool isBare = summand.coefficient == sign && summand.monomial != unit;
    const Natural* product = isBare ? nullptr : constant(magnitude(summand.coefficient));
    for (const Atom atom : algebra_->atomsOf(summand.monomial)) {
      const Natural* factor = compile(algebra_->termOf(atom));
      product = product == nullptr ? factor : emit(Op::Multiply, product, factor);
    }
    sum = sum == nullptr ? product : emit(Op::Add, sum, product);
  }
  return sum == nullptr ? constant(0) : sum;
}

FormulaCompiler::Sides FormulaCompiler::compileSides(Term term) {
  return {compileSum((*algebra_)[term], +1), compileSum((*algebra_)[term], -1)};
}

CostFormula FormulaCompiler::compileCost(Term term) {
  CostFormula formula;
  formula.denominator_ = (*algebra_)[term].denominator;
  for (const Summand& summand : (*algebra_)[term].summands) {
    const std::vector<Atom>& atoms = algebra_->atomsOf(summand.monomial);
    formula.products_.push_back({summand.coefficient, atoms.size()});
    for (const Atom atom : atoms) formula.factors_.push_back(compile(algebra_->termOf(atom)));
  }
  return formula;
}

}  // namespace ctchain::solver
