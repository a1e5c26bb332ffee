#include "regmachine/full/run.hpp"

#include "core/flow/interpreter.hpp"
#include "regmachine/full/graph.hpp"
#include "regmachine/solver/run.hpp"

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

/// The solver hands a run back if it gains less than this.
constexpr std::uint32_t leastStepsPerMove = 64;
constexpr std::uint64_t movesOnTrial = 256;

/// Takes over a run that has paused, for as long as that pays.
class Accelerator {
 public:
  Accelerator(const Program& program, std::span<const Natural> inputs)
      : graph_(graphOf(program)), shape_(graph_, zerosAmong(inputs)) {}

  /// Gives whether the run has ended. If not, `run` and `variables` are where it stands now.
  bool advance(Result<Natural>& run, std::span<Natural> variables, Count maxSteps) const {
    std::vector<Natural> counters(variables.begin(), variables.end());
    counters.resize(graph_.counters.size());
    const solver::Run solved = solver::resume(
        graph_, shape_, {idAt<flow::Label>(*run.place), counters, run.steps},
        {.maxSteps = maxSteps,
         .leastStepsPerMove = leastStepsPerMove,
         .movesBetweenReviews = std::min(movesOnTrial, solver::thresholds.movesBetweenReviews)});
    if (solved.outcome == Outcome::Unknown && solved.resource == Resource::Size) return false;
    const Graph::Role& role = graph_.roles[*solved.place];
    const bool hasStopped = graph_.nodes[*solved.place].kind == solver::Node::Kind::Stop;
    run = {solved};
    run.place = indexOf(role.command);
    if (solved.outcome != Outcome::Value) return true;
    if (solved.gaveUp && !(hasStopped && !role.answer)) {
      std::copy_n(solved.value.begin(), variables.size(), variables.begin());
      return false;
    }
    recordEnding(run, [&] {
      if (role.failed) compute(*role.failed, 0, 0);  // for its message
      if (!role.answer) throw Undefined("the program runs off its end");
      run.value = solved.value[indexOf(*role.answer)];
      run.place.reset();
    });
    return true;
  }

 private:
  std::vector<bool> zerosAmong(std::span<const Natural> inputs) const {
    std::vector<bool> zeros(graph_.counters.size(), true);
    for (std::size_t index = 0; index < inputs.size(); ++index)
      zeros[index] = inputs[index].isZero();
    return zeros;
  }

  Graph graph_;
  solver::Shape shape_;
};

}  // namespace

Natural Language::apply(Operator op, const Natural& left, const Natural& right) {
  return compute(op, left, right);
}

Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const Options& options) {
  Interpreter interpreter(program, inputs);
  if (options.literal || options.observer) return interpreter.run(options);
  // A step is cheap here, and most runs gain nothing by the solver. So it gets its turn ever more
  // rarely.
  std::optional<Accelerator> accelerator;
  Result<Natural> result;
  for (Count more = solver::thresholds.stepsBeforeSolving;; more *= 4) {
    const Count pause = result.steps.count + more;
    const bool isLast = options.maxSteps != 0 && options.maxSteps <= pause;
    result = interpreter.run({.maxSteps = isLast ? options.maxSteps : pause},
                             idAt<flow::Label>(result.place.value_or(0)),
                             static_cast<std::uint64_t>(result.steps.count));
    if (isLast || result.outcome != Outcome::Unknown || result.resource != Resource::Steps)
      return result;
    bool hasEnded = true;
    recordEnding(result, [&] {
      if (!accelerator) accelerator.emplace(program, inputs);
      hasEnded = accelerator->advance(result, interpreter.variables(), options.maxSteps);
    });
    if (hasEnded) return result;
  }
}

}  // namespace ctchain::regmachine
