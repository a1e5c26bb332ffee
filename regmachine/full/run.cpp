#include "regmachine/full/run.hpp"

#include "core/flow/interpreter.hpp"
#include "regmachine/full/hand_over.hpp"

namespace ctchain::regmachine {
namespace {

Natural truth(bool holds) { return Natural(Handle::immediate(holds ? 1 : 0)); }

// Inlined in the interpreter's loop, with the commonest cases on small numbers.
[[gnu::always_inline]] inline Natural compute(Operator op, const Natural& left,
                                              const Natural& right) {
  const bool small = left.isSmall() && right.isSmall();
  const std::uint64_t x = left.small();
  const std::uint64_t y = right.small();
  switch (op) {
    case Operator::Add: return small ? Natural(x + y) : left + right;
    case Operator::Subtract: return small ? Natural(x > y ? x - y : 0) : left - right;
    case Operator::Multiply: return left * right;
    case Operator::Divide: return left / right;
    case Operator::Modulo: return right.isSmall() && y == 2 ? truth(left.isOdd()) : left % right;
    case Operator::Power: return power(left, right);
    case Operator::Pair: return pair(left, right);
    case Operator::First: return first(left);
    case Operator::Second: return second(left);
    case Operator::Equal: return truth(left == right);
    case Operator::NotEqual: return truth(left != right);
    case Operator::Less: return truth(small ? x < y : left < right);
    case Operator::LessOrEqual: return truth(small ? x <= y : left <= right);
    case Operator::Greater: return truth(small ? x > y : left > right);
    case Operator::GreaterOrEqual: break;
  }
  return truth(small ? x >= y : left >= right);
}

using Interpreter = flow::Interpreter<Language, compute>;

}  // namespace

Natural Language::apply(Operator op, const Natural& left, const Natural& right) {
  return compute(op, left, right);
}

Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const Options& options) {
  Interpreter interpreter(program, inputs);
  const auto takeSteps = [&](const Options& own, flow::Label from, std::uint64_t stepsBefore) {
    return interpreter.run(own, from, stepsBefore);
  };
  // Preparing the commands moves the variables.
  return runWithSolver(
      {takeSteps, [&] { return interpreter.variables(); }, [&] { return graphOf(program); }},
      options);
}

}  // namespace ctchain::regmachine
