#include "theory/equations/by_name.hpp"

#include <fmt/core.h>

#include <deque>
#include <optional>
#include <stdexcept>

#include "core/run/call_watch.hpp"
#include "core/text/utf8.hpp"
#include "theory/expression/print.hpp"
#include "theory/step_counter.hpp"

namespace ctchain::equations {
namespace {

/// Where a call's first parameter is among all the bindings.
using Environment = std::size_t;

struct Closure {
  ExpressionId expression{};
  Environment environment = 0;
  std::optional<Value> value = {};
};

class LazyEvaluator {
 public:
  LazyEvaluator(const Program& program, bool shares, const RunOptions<Snapshot>& options)
      : program_(program), shares_(shares), options_(options), steps_(options.maxSteps) {}

  Result<Value> run(std::span<const Value> inputs) {
    if (inputs.size() != program_.equations.front().parameters.size()) {
      throw std::invalid_argument("the first equation has another number of parameters");
    }
    Result<Value> result;
    recordEnding(result, [&] {
      for (const Value& input : inputs)
        bindings_.push_back(&closures_.emplace_back(Closure{.value = input}));
      enter({&program_.equations.front(), 0});
      while (!tasks_.empty()) advance();
      result.value = values_.back();
    });
    result.steps.count = steps_.count();
    if (result.outcome != Outcome::Value) result.place = indexOf(place_);
    return result;
  }

 private:
  struct Call {
    const Equation* equation = nullptr;
    Environment environment = 0;
  };
  /// An expression to evaluate, unless it is a call to return from or a closure to update.
  struct Task {
    ExpressionId id{};
    std::uint32_t begun = 0;
    Environment environment = 0;
    const Equation* returnsFrom = nullptr;
    Closure* updates = nullptr;
  };

  void advance() {
    const Task task = tasks_.back();
    tasks_.pop_back();
    if (task.returnsFrom != nullptr) return leave(*task.returnsFrom);
    if (task.updates != nullptr) {
      task.updates->value = values_.back();
      return;
    }
    place_ = task.id;
    if (task.begun == 0) steps_.step();
    const Expression& expression = program_.expressions[task.id];
    if (expression.form == Form::Constant) return values_.push_back(expression.constant);
    if (expression.form == Form::Variable)
      return force(*bindings_[task.environment + expression.index]);
    if (expression.form == Form::Call) return call(expression, task.environment);

    const bool chooses = expression.form == Form::Conditional;
    const std::size_t needed = chooses ? 1 : expression.operands.size();
    if (task.begun < needed) {
      tasks_.push_back({task.id, task.begun + 1, task.environment});
      tasks_.push_back({expression.operands[task.begun], 0, task.environment});
    } else if (chooses) {
      const bool holds = theory::isTrue(values_.back());
      values_.pop_back();
      tasks_.push_back({expression.operands[holds ? 1 : 2], 0, task.environment});
    } else {
      Value& left = values_[values_.size() - needed];
      left = theory::apply(expression.op, left, values_.back());
      if (needed == 2) values_.pop_back();
    }
  }

  void force(Closure& closure) {
    if (closure.value) return values_.push_back(*closure.value);
    if (shares_) tasks_.push_back({.updates = &closure});
    tasks_.push_back({closure.expression, 0, closure.environment});
  }

  // A variable is passed on as the closure that it is, so that a repeated call can be seen.
  void call(const Expression& expression, Environment caller) {
    const Environment callee = bindings_.size();
    for (const ExpressionId id : expression.operands) {
      const Expression& argument = program_.expressions[id];
      if (argument.form == Form::Variable) {
        bindings_.push_back(bindings_[caller + argument.index]);
        continue;
      }
      bindings_.push_back(&closures_.emplace_back(Closure{id, caller}));
      if (argument.form == Form::Constant) closures_.back().value = argument.constant;
    }
    enter({&program_.equations[expression.index], callee});
  }

  void enter(const Call& call) {
    const bool isTail = !tasks_.empty() && tasks_.back().returnsFrom != nullptr;
    if (isTail) {
      tasks_.pop_back();
      --depth_;
    }
    const auto kind = isTail ? Snapshot::Kind::TailCall : Snapshot::Kind::Call;
    if (options_.observer)
      options_.observer({kind, *call.equation, depth_, {}, steps_.count(), argumentsOf(call)});
    if (const Call* watched = watch_.watched(); watched != nullptr && isSame(*watched, call)) {
      const std::string text = describeCall({kind, *call.equation, 0, {}, 0, argumentsOf(call)});
      throw Undefined(
          fmt::format("never halts: {} leads to the same call again", shorten(text, 100)));
    }
    if (watch_.wantsAnother(steps_.count())) watch_.watch(call, depth_);
    ++depth_;
    tasks_.push_back({.returnsFrom = call.equation});
    tasks_.push_back({call.equation->body, 0, call.environment});
  }

  void leave(const Equation& equation) {
    watch_.returnFrom(--depth_);
    if (!options_.observer) return;
    options_.observer(
        {Snapshot::Kind::Return, equation, depth_, std::span(values_).last(1), steps_.count()});
  }

  bool isSame(const Call& earlier, const Call& later) const {
    if (earlier.equation != later.equation) return false;
    for (std::size_t i = 0; i < later.equation->parameters.size(); ++i) {
      const Closure* left = bindings_[earlier.environment + i];
      const Closure* right = bindings_[later.environment + i];
      if (left != right && (!left->value || left->value != right->value)) return false;
    }
    return true;
  }

  std::vector<std::string> argumentsOf(const Call& call) const {
    constexpr std::size_t mostExpressionsShown = 40;
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < call.equation->parameters.size(); ++i) {
      theory::Expressions shown;
      std::size_t room = mostExpressionsShown;
      const ExpressionId root = unfold(*bindings_[call.environment + i], shown, room);
      texts.push_back(theory::abbreviate(shown, root));
    }
    return texts;
  }

  // Copies the closure's expression, with each variable's own closure in its place.
  ExpressionId unfold(const Closure& closure, theory::Expressions& shown, std::size_t& room) const {
    if (closure.value) return shown.constant(*closure.value);
    if (room == 0) return shown.variable("…");
    Expression copy = program_.expressions[closure.expression];
    if (copy.form == Form::Variable)
      return unfold(*bindings_[closure.environment + copy.index], shown, room);
    --room;
    for (ExpressionId& operand : copy.operands)
      operand = unfold({operand, closure.environment}, shown, room);
    return shown.add(std::move(copy));
  }

  const Program& program_;
  bool shares_;
  const RunOptions<Snapshot>& options_;
  theory::StepCounter steps_;
  /// A closure may outlive any call, so these two last as long as the run.
  std::deque<Closure> closures_;
  std::deque<Closure*> bindings_;
  std::vector<Task> tasks_;
  std::vector<Value> values_;
  std::size_t depth_ = 0;
  CallWatch<Call> watch_;
  ExpressionId place_{};
};

}  // namespace

Result<Value> runByName(const Program& program, std::span<const Value> inputs,
                        const RunOptions<Snapshot>& options) {
  return LazyEvaluator(program, false, options).run(inputs);
}

Result<Value> runByNeed(const Program& program, std::span<const Value> inputs,
                        const RunOptions<Snapshot>& options) {
  return LazyEvaluator(program, true, options).run(inputs);
}

}  // namespace ctchain::equations
