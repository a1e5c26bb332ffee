// The literal interpreter of the list and register machines.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "core/flow/stepper.hpp"
#include "core/flow/syntax.hpp"
#include "core/run/deep.hpp"

namespace ctchain::flow {

/// Variables, constants and intermediate values share one array of slots. Each expression becomes
/// a row of operations on those, so that a step walks no tree. `apply` is Language::apply, in a
/// form that can be inlined.
///
/// A `Store` may hold the values in a form of its own, made from the language's. If it has
/// `makeRoom`, that gets the most operations in a command and all live values, before each command.
template <class Language, auto apply, class Store = Language>
class Interpreter {
 public:
  using Value = typename Store::Value;

  Interpreter(const Program<Language>& program, std::span<const Value> inputs)
      : program_(program), slots_(initialVariables(program, inputs)) {}

  /// A run that is out of steps can go on from its place, with its count.
  Result<Value> run(const RunOptions<Snapshot<Value>>& options, Label from = {},
                    std::uint64_t stepsBefore = 0) {
    Result<Value> result;
    recordEnding(result, [&] {
      while (plans_.size() < program_.commands.size()) prepare(program_.commands[plans_.size()]);
      Stepper<Value> stepper(plans_.size(), variables(), options, cost_);
      const auto step = [&](Label label) {
        if constexpr (requires { &Store::makeRoom; })
          Store::makeRoom(cost_, slots_, stepper.kept());
        return execute(label, result.value);
      };
      stepper.run(result, step, from, stepsBefore);
    });
    return result;
  }

  std::span<Value> variables() { return {slots_.data(), program_.variables.size()}; }

 private:
  using Slot = std::uint32_t;

  struct Operation {
    typename Language::Operator op;
    Slot left;
    Slot right;
    Slot target;
  };

  enum class Action { Jump, Test, Copy, Return };

  /// A command: its operations, and then an action on the value in `slot`.
  struct Plan {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    Action action = Action::Jump;
    Slot slot = 0;
    Slot target = 0;
    Label then{};
    Label otherwise{};
  };

  Label execute(Label label, Value& answer) {
    const Plan& plan = plans_[indexOf(label)];
    Value* const slots = slots_.data();
    for (const Operation& operation :
         std::span(operations_.data() + plan.begin, operations_.data() + plan.end)) {
      slots[operation.target] = apply(operation.op, slots[operation.left], slots[operation.right]);
    }
    switch (plan.action) {
      case Action::Jump: break;
      case Action::Test: return Store::isTrue(slots[plan.slot]) ? plan.then : plan.otherwise;
      case Action::Copy: slots[plan.target] = slots[plan.slot]; break;
      case Action::Return: answer = slots[plan.slot]; return halted;
    }
    return plan.then;
  }

  void prepare(const Command<Language>& command) {
    poll();
    Plan plan{.begin = operationCount(), .then = idAt<Label>(plans_.size() + 1)};
    std::visit(Overloaded{[&](Goto jump) { plan.then = jump.to; },
                          [&](const Branch<Expression<Language>>& branch) {
                            plan.action = Action::Test;
                            plan.slot = slotOf(branch.test, 0);
                            plan.then = branch.then;
                            plan.otherwise = branch.otherwise;
                          },
                          [&](const Assign<Language>& assign) {
                            plan.slot = slotOf(assign.value, 0);
                            plan.target = indexOf(assign.target);
                            if (assign.value.isOperation()) {
                              operations_.back().target = plan.target;
                            } else {
                              plan.action = Action::Copy;
                            }
                          },
                          [&](const Return<Language>& halt) {
                            plan.action = Action::Return;
                            plan.slot = slotOf(halt.value, 0);
                          }},
               command);
    plan.end = operationCount();
    cost_ = std::max<std::size_t>(cost_, plan.end - plan.begin);
    plans_.push_back(plan);
  }

  // The first `waiting` temporaries hold values that are still needed.
  Slot slotOf(const Expression<Language>& expression, std::size_t waiting) {
    poll();
    if (expression.isVariable()) return indexOf(expression.variable);
    if (expression.isConstant()) return newSlot(Value(expression.constant));
    if (waiting == temporaries_.size()) temporaries_.push_back(newSlot({}));
    const auto operand = [&](std::size_t index) {
      return deeper([&] { return slotOf(expression.operands[index], waiting + index); });
    };
    const Slot left = operand(0);
    const Slot right = expression.operands.size() > 1 ? operand(1) : left;
    operations_.push_back({expression.op, left, right, temporaries_[waiting]});
    return temporaries_[waiting];
  }

  Slot newSlot(Value value) {
    slots_.push_back(std::move(value));
    return static_cast<Slot>(slots_.size() - 1);
  }

  std::uint32_t operationCount() const { return static_cast<std::uint32_t>(operations_.size()); }

  const Program<Language>& program_;
  std::vector<Value> slots_;
  std::vector<Slot> temporaries_;
  std::vector<Operation> operations_;
  std::vector<Plan> plans_;
  std::size_t cost_ = 1;
};

}  // namespace ctchain::flow
