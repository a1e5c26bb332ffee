#include "theory/mu/run.hpp"

#include "core/run/deep.hpp"
#include "regmachine/solver/run.hpp"
#include "theory/mu/graph.hpp"
#include "theory/step_counter.hpp"

namespace ctchain::mu {
namespace {

using Event = Snapshot::Event;
using Values = std::vector<Natural>;

class Evaluator {
 public:
  Evaluator(const Program& program, const Options& options)
      : program_(program), options_(options), steps_(options.maxSteps) {}

  Result<Natural> run(std::span<const Natural> inputs) && {
    Result<Natural> result;
    recordEnding(result, [&] { result.value = call(program_.definitions.back(), inputs); });
    result.steps = {steps_.count()};
    if (result.outcome != Outcome::Value) result.place = indexOf(place_);
    return result;
  }

 private:
  Natural call(const Definition& definition, std::span<const Natural> arguments) {
    show(Event::Call, definition.body, arguments, nullptr);
    ++depth_;
    Natural value = apply(definition.body, arguments);
    --depth_;
    show(Event::Return, definition.body, arguments, &value);
    return value;
  }

  Natural apply(ExpressionId id, std::span<const Natural> arguments) {
    const Expression& expression = program_[id];
    switch (expression.form) {
      case Form::Constant: return step(id, arguments, expression.constant);
      case Form::Successor: return step(id, arguments, arguments[0] + 1);
      case Form::Projection: return step(id, arguments, arguments[expression.index]);
      case Form::Name:
        return deeper([&] { return call(program_.definitions[expression.index], arguments); });
      case Form::Composition: return deeper([&] { return compose(expression, arguments); });
      case Form::Recursion:
        return deeper([&] { return recurse(id, {arguments.begin(), arguments.end()}); });
      case Form::Minimisation: break;
    }
    return deeper([&] { return minimise(id, {arguments.begin(), arguments.end()}); });
  }

  Natural compose(const Expression& expression, std::span<const Natural> arguments) {
    Values inner;
    inner.reserve(expression.operands.size());
    for (const ExpressionId operand : std::span(expression.operands).subspan(1))
      inner.push_back(apply(operand, arguments));
    return apply(expression.operands[0], inner);
  }

  Natural recurse(ExpressionId id, Values others) {
    const Natural turns = takeOwn(program_.family, others);
    Values frame =
        withOwn(program_.family, others, {Natural(), apply(program_[id].operands[0], others)});
    Natural& y = frame[program_.family == Family::Last ? others.size() : 0];
    Natural& value = *std::next(&y);
    for (;; y = y + 1) {
      show(Event::Turn, id, {&y, 1}, &value);
      if (y == turns) return value;
      value = apply(program_[id].operands[1], frame);
    }
  }

  Natural minimise(ExpressionId id, Values others) {
    Values frame = withOwn(program_.family, std::move(others), {Natural()});
    for (Natural& y = program_.family == Family::Last ? frame.back() : frame.front();; y = y + 1) {
      show(Event::Turn, id, {&y, 1}, nullptr);
      if (apply(program_[id].operands[0], frame).isZero()) return y;
    }
  }

  Natural step(ExpressionId id, std::span<const Natural> arguments, Natural value) {
    place_ = id;
    show(Event::Step, id, arguments, &value);
    steps_.step();
    return value;
  }

  void show(Event event, ExpressionId id, std::span<const Natural> arguments,
            const Natural* value) const {
    poll(arguments.size() / 64 + 1);
    if (options_.observer) options_.observer({event, id, arguments, value, depth_, steps_.count()});
  }

  const Program& program_;
  const Options& options_;
  theory::StepCounter steps_;
  ExpressionId place_{};
  std::size_t depth_ = 0;
};

/// Nothing if the solver has no room for the program or for its numbers.
std::optional<Result<Natural>> solve(const Program& program, std::span<const Natural> inputs,
                                     Count maxSteps) {
  Result<Natural> result;
  recordEnding(result, [&] {
    const Graph graph = graphOf(program, inputs.size());
    Values counters(inputs.begin(), inputs.end());
    counters.resize(graph.counters.size());
    const solver::Run solved = solver::run(graph, counters, {.maxSteps = maxSteps});
    result = {solved};
    result.place.reset();
    if (solved.outcome == Outcome::Value) {
      result.value = solved.value[indexOf(graph.answer)];
      return;
    }
    result.place = indexOf(graph.origins[*solved.place]);
    // Only a minimisation can fail to end, and the solver's counters mean nothing to a reader.
    if (solved.outcome == Outcome::Undefined)
      result.reason = "never halts: this minimisation finds no 0";
  });
  if (result.outcome == Outcome::Unknown && result.resource == Resource::Size) return std::nullopt;
  return result;
}

}  // namespace

Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const Options& options) {
  const Count pause = solver::thresholds.stepsBeforeSolving;
  if (!options.literal && !options.observer &&
      (options.maxSteps == 0 || options.maxSteps > pause)) {
    Result<Natural> brief = Evaluator(program, {.maxSteps = pause}).run(inputs);
    if (brief.outcome != Outcome::Unknown || brief.resource != Resource::Steps) return brief;
    if (auto solved = solve(program, inputs, options.maxSteps)) return std::move(*solved);
  }
  return Evaluator(program, options).run(inputs);
}

}  // namespace ctchain::mu
