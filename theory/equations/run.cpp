#include "theory/equations/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/run/call_watch.hpp"
#include "core/text/utf8.hpp"
#include "theory/step_counter.hpp"

namespace ctchain::equations {
namespace {

class Evaluator {
 public:
  Evaluator(const Program& program, const RunOptions<Snapshot>& options)
      : program_(program), options_(options), steps_(options.maxSteps) {}

  Result<Value> run(std::span<const Value> inputs) {
    Result<Value> result;
    values_.assign(inputs.begin(), inputs.end());
    recordEnding(result, [&] {
      call(program_.equations.front(), false);
      while (!frames_.empty()) {
        if (tasks_.size() == frames_.back().firstTask) {
          leave();
        } else {
          advance();
        }
      }
      result.value = values_.back();
    });
    result.steps.count = steps_.count();
    if (result.outcome != Outcome::Value) result.place = indexOf(place_);
    return result;
  }

 private:
  // An expression whose operands are being evaluated.
  struct Task {
    ExpressionId id;
    std::uint32_t begun;
  };
  struct Frame {
    const Equation* equation;
    std::size_t firstArgument;
    std::size_t firstTask;
  };
  struct Call {
    const Equation* equation = nullptr;
    std::vector<Value> arguments;
  };

  void begin(ExpressionId id) {
    place_ = id;
    steps_.step();
    const Expression& expression = program_.expressions[id];
    if (expression.form == Form::Constant) {
      values_.push_back(expression.constant);
    } else if (expression.form == Form::Variable) {
      values_.push_back(values_[frames_.back().firstArgument + expression.index]);
    } else {
      tasks_.push_back({id, 0});
    }
  }

  void advance() {
    Task& task = tasks_.back();
    const Expression& expression = program_.expressions[task.id];
    const std::size_t needed =
        expression.form == Form::Conditional ? 1 : expression.operands.size();
    if (task.begun < needed) return begin(expression.operands[task.begun++]);
    place_ = task.id;
    tasks_.pop_back();
    if (expression.form == Form::Call) {
      return call(program_.equations[expression.index], tasks_.size() == frames_.back().firstTask);
    }
    if (expression.form == Form::Conditional) {
      const bool holds = theory::isTrue(values_.back());
      values_.pop_back();
      return begin(expression.operands[holds ? 1 : 2]);
    }
    Value& left = values_[values_.size() - needed];
    left = theory::apply(expression.op, left, values_.back());
    if (needed == 2) values_.pop_back();
  }

  void call(const Equation& equation, bool isTail) {
    const std::size_t count = equation.parameters.size();
    if (isTail) {
      dropArguments(count);
      frames_.pop_back();
    }
    const std::span<const Value> arguments = std::span(values_).last(count);
    observe(isTail ? Snapshot::Kind::TailCall : Snapshot::Kind::Call, equation, arguments);
    const Call* watched = watch_.watched();
    if (watched != nullptr && watched->equation == &equation &&
        std::ranges::equal(watched->arguments, arguments)) {
      throw Undefined(fmt::format("never halts: {} leads to the same call again",
                                  shorten(describeCall(equation, arguments), 100)));
    }
    if (watch_.wantsAnother(steps_.count())) {
      watch_.watch({&equation, {arguments.begin(), arguments.end()}}, frames_.size());
    }
    frames_.push_back({&equation, values_.size() - count, tasks_.size()});
    begin(equation.body);
  }

  void leave() {
    const Equation& equation = *frames_.back().equation;
    dropArguments(1);
    frames_.pop_back();
    watch_.returnFrom(frames_.size());
    observe(Snapshot::Kind::Return, equation, std::span(values_).last(1));
  }

  // Drops the top frame's arguments from below the last `kept` values.
  void dropArguments(std::size_t kept) {
    values_.erase(values_.begin() + static_cast<std::ptrdiff_t>(frames_.back().firstArgument),
                  values_.end() - static_cast<std::ptrdiff_t>(kept));
  }

  void observe(Snapshot::Kind kind, const Equation& equation, std::span<const Value> values) const {
    if (options_.observer)
      options_.observer({kind, equation, frames_.size(), values, steps_.count()});
  }

  const Program& program_;
  const RunOptions<Snapshot>& options_;
  theory::StepCounter steps_;
  std::vector<Value> values_;
  std::vector<Task> tasks_;
  std::vector<Frame> frames_;
  CallWatch<Call> watch_;
  ExpressionId place_{};
};

}  // namespace

std::string describeCall(const Equation& equation, std::span<const Value> arguments) {
  std::string text = equation.name + "(";
  for (const Value& argument : arguments) {
    text += (&argument == arguments.data() ? "" : ", ") + theory::abbreviate(argument);
  }
  return text + ")";
}

std::string describeCall(const Snapshot& call) {
  if (call.closures.empty()) return describeCall(call.equation, call.values);
  return fmt::format("{}({})", call.equation.name, fmt::join(call.closures, ", "));
}

Result<Value> run(const Program& program, std::span<const Value> inputs,
                  const RunOptions<Snapshot>& options) {
  if (inputs.size() != program.equations.front().parameters.size()) {
    throw std::invalid_argument("the first equation has another number of parameters");
  }
  return Evaluator(program, options).run(inputs);
}

}  // namespace ctchain::equations
