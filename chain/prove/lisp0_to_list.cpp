// The list machine against LISP0: the net effect property of report 4.3.1.
//
// For each function f: if the machine is at f's entry with d in ARG, it comes to f's exit with f(d)
// in VALUE and STACK as it was, or it is undefined along with f(d). The body and the machine are
// run side by side on an unknown d, and must meet at each test, each call and the end. A call is
// assumed to have the property, which is an induction on the length of the computation; each call
// takes the machine a step, so endless calls keep it running. Between two meetings, both must take
// HEAD or TAIL of the same values, so that either fails if the other does.
#include <algorithm>

#include "chain/prove/attempt.hpp"
#include "chain/prove/list_terms.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::chain {
namespace {

using flow::Label;
using lisp0::ExpressionId;
using lisp0::Form;
using lisp0::FunctionId;
using listmachine::Operator;

/// The list machine on unknown values.
struct Machine {
  Label label{};
  std::vector<ListTerm> variables;
  bool hasMoved = false;
  /// The values that it has taken apart since the last meeting.
  std::vector<ListTerm> selected;
};

class Prover {
 public:
  Prover(const lisp0::Program& source, const listmachine::Program& target, const SourceMap& map,
         Focus& focus)
      : source_(source),
        target_(target),
        entries_(numberHint(map, "entries", source.functions.size())),
        exits_(numberHint(map, "exits", source.functions.size())),
        joins_(numberHint(map, "joins", source.expressions.size())),
        focus_(focus),
        names_(target.variables),
        roles_(matchByName(std::vector<std::string>{"ARG", "VALUE", "STACK"}, names_)),
        isNeeded_(source.functions.size()) {}

  void run() {
    require(target_.inputCount == 1, "the list machine does not take one input");
    proveStart();
    while (!pending_.empty()) {
      function_ = pending_.back();
      pending_.pop_back();
      focus_.on(indexOf(source_[function_].body), [&] {
        selected_.clear();
        restartAt(labelOf(entries_[indexOf(function_)]));
        parameter_ = argument();
        stackAtEntry_ = stack();
        proveTail(source_[function_].body);
      });
    }
  }

 private:
  ListTerm& argument() { return machine_.variables[indexOf(roles_[0])]; }
  ListTerm& value() { return machine_.variables[indexOf(roles_[1])]; }
  ListTerm& stack() { return machine_.variables[indexOf(roles_[2])]; }
  Label labelOf(std::uint32_t number) const {
    return labelNumbered(number, target_.commands.size());
  }

  void restartAt(Label label) {
    machine_ = {label, {}, false, {}};
    while (machine_.variables.size() < names_.size())
      machine_.variables.push_back(terms_.unknown());
  }

  ListTerm apply(Operator op, ListTerm left, ListTerm right, std::vector<ListTerm>& selected) {
    if ((op == Operator::Head || op == Operator::Tail) && !terms_.isSurelyPair(left))
      selected.push_back(left);
    return terms_.apply(op, left, right);
  }

  ListTerm machineValue(const listmachine::Expression& expression) {
    if (expression.isConstant()) return terms_.constant(expression.constant);
    if (expression.isVariable()) return machine_.variables[indexOf(expression.variable)];
    const ListTerm left = machineValue(expression.operands.front());
    const ListTerm right =
        expression.operands.size() == 2 ? machineValue(expression.operands.back()) : left;
    return apply(expression.op, left, right, machine_.selected);
  }

  /// Runs until `goal`, a `return`, or a test that unknown values decide. Gives null for the first.
  const listmachine::Command* runMachine(std::optional<Label> goal, bool mustMove) {
    for (std::size_t steps = 0; steps <= 2 * target_.commands.size(); ++steps) {
      poll();
      if (machine_.label == goal && (machine_.hasMoved || !mustMove)) return nullptr;
      require(indexOf(machine_.label) < target_.commands.size(),
              "the list machine runs off its end");
      const listmachine::Command& command = target_.commands[indexOf(machine_.label)];
      machine_.hasMoved = true;
      if (const auto* jump = std::get_if<flow::Goto>(&command)) {
        machine_.label = jump->to;
      } else if (const auto* assign = std::get_if<listmachine::Assign>(&command)) {
        machine_.variables[indexOf(assign->target)] = machineValue(assign->value);
        machine_.label = next(machine_.label);
      } else if (const auto* branch = std::get_if<listmachine::Branch>(&command)) {
        const ListCondition condition = terms_.conditionOf(machineValue(branch->test));
        if (condition.subject) return &command;
        machine_.label = condition.isNegated ? branch->otherwise : branch->then;
      } else {
        return &command;
      }
    }
    throw Unproved("the list machine loops where the expression does not");
  }

  void meet() {
    for (std::vector<ListTerm>* list : {&selected_, &machine_.selected}) {
      std::sort(list->begin(), list->end());
      list->erase(std::unique(list->begin(), list->end()), list->end());
    }
    require(selected_ == machine_.selected,
            "the two take HEAD or TAIL of different values, so one may fail alone");
    selected_.clear();
    machine_.selected.clear();
  }

  void meetAt(Label goal, bool mustMove, const char* otherwise) {
    require(runMachine(goal, mustMove) == nullptr, otherwise);
    meet();
  }

  void meetAtReturn(ListTerm result) {
    const auto* stop = std::get_if<listmachine::Return>(runMachine(std::nullopt, false));
    require(stop != nullptr && machineValue(stop->value) == result,
            "the list machine does not return this value");
    meet();
  }

  void enter(FunctionId callee, ListTerm operand, bool mustMove) {
    meetAt(labelOf(entries_[indexOf(callee)]), mustMove,
           "the list machine does not reach the function that is called");
    require(argument() == operand, "the list machine passes a different argument");
    if (!isNeeded_[indexOf(callee)]) pending_.push_back(callee);
    isNeeded_[indexOf(callee)] = true;
  }

  /// Goes on from where the callee's net effect leaves the machine, and gives its result.
  ListTerm comeBackFrom(FunctionId callee) {
    const ListTerm kept = stack();
    restartAt(labelOf(exits_[indexOf(callee)]));
    stack() = kept;
    return value();
  }

  /// A function with no exit has the machine return its value at once.
  void proveStart() {
    machine_.variables.assign(names_.size(), terms_.constant({}));
    const ListTerm input = machine_.variables.front() = terms_.unknown();
    enter(FunctionId{}, input, false);
    if (exits_.front() != 0) meetAtReturn(comeBackFrom(FunctionId{}));
  }

  /// The outcome of an IF's test: either the branch to take, or the machine at the start of each.
  struct Choice {
    std::optional<ExpressionId> branch;
    std::array<Machine, 2> machines;
  };

  Choice proveTest(ExpressionId id) {
    const auto& operands = source_[id].operands;
    const ListTerm left = evaluate(operands[0]);
    const ListCondition wanted =
        terms_.conditionOf(terms_.apply(Operator::Equal, left, evaluate(operands[1])));
    focus_.moveTo(indexOf(id));
    if (!wanted.subject) return {operands[wanted.isNegated ? 3 : 2], {}};
    const auto* branch = std::get_if<listmachine::Branch>(runMachine(std::nullopt, false));
    require(branch != nullptr, "the list machine does not make this test");
    const ListCondition found = terms_.conditionOf(machineValue(branch->test));
    require(found.subject == wanted.subject, "the list machine makes a different test");
    meet();
    Choice choice{std::nullopt, {machine_, machine_}};
    const bool isSame = found.isNegated == wanted.isNegated;
    choice.machines[0].label = isSame ? branch->then : branch->otherwise;
    choice.machines[1].label = isSame ? branch->otherwise : branch->then;
    return choice;
  }

  void proveTail(ExpressionId id) {
    const lisp0::Expression& expression = source_[id];
    if (expression.form == Form::If) {
      Choice choice = proveTest(id);
      if (choice.branch) return deeper([&] { proveTail(*choice.branch); });
      for (std::size_t side = 0; side < 2; ++side) {
        machine_ = std::move(choice.machines[side]);
        deeper([&] { proveTail(expression.operands[2 + side]); });
      }
      return;
    }
    const bool isCall = expression.form == Form::Call;
    const ListTerm result = evaluate(isCall ? expression.operands[0] : id);
    const std::uint32_t exit = exits_[indexOf(function_)];
    focus_.moveTo(indexOf(id));
    if (isCall) {
      enter(expression.callee, result, true);
      require(exits_[indexOf(expression.callee)] == exit,
              "the function called here leaves by another exit");
    } else if (exit == 0) {
      return meetAtReturn(result);
    } else {
      meetAt(labelOf(exit), true, "the list machine does not reach the function's exit");
      require(value() == result, "the list machine gives a different value");
    }
    require(stack() == stackAtEntry_, "the list machine does not leave the stack as it found it");
  }

  ListTerm evaluate(ExpressionId id) {
    return deeper([&] {
      const lisp0::Expression& expression = source_[id];
      if (expression.form == Form::Variable) return parameter_;
      if (expression.form == Form::Quote) return terms_.constant(expression.constant);
      if (expression.form == Form::If) return evaluateIf(id);
      const ListTerm left = evaluate(expression.operands[0]);
      switch (expression.form) {
        case Form::Head: return apply(Operator::Head, left, left, selected_);
        case Form::Tail: return apply(Operator::Tail, left, left, selected_);
        case Form::Atom: return terms_.apply(Operator::Atom, left);
        case Form::Cons:
          return terms_.apply(Operator::Cons, left, evaluate(expression.operands[1]));
        default:
          focus_.moveTo(indexOf(id));
          enter(expression.callee, left, true);
          return comeBackFrom(expression.callee);
      }
    });
  }

  /// Where the branches meet again, only what they have in common is kept. So the work is linear,
  /// although the paths double with each IF.
  ListTerm evaluateIf(ExpressionId id) {
    Choice choice = proveTest(id);
    if (choice.branch) return evaluate(*choice.branch);
    std::array<ListTerm, 2> results{};
    for (std::size_t side = 0; side < 2; ++side) {
      machine_ = std::move(choice.machines[side]);
      results[side] = evaluate(source_[id].operands[2 + side]);
      focus_.moveTo(indexOf(id));
      meetAt(labelOf(joins_[indexOf(id)]), false, "the list machine's branches do not meet again");
      choice.machines[side] = machine_;
    }
    const ListTerm result = results[0] == results[1] ? results[0] : terms_.unknown();
    machine_.hasMoved &= choice.machines[0].hasMoved;
    for (std::size_t index = 0; index < names_.size(); ++index) {
      const std::array held{choice.machines[0].variables[index],
                            choice.machines[1].variables[index]};
      if (held[0] != held[1])
        machine_.variables[index] = held == results ? result : terms_.unknown();
    }
    return result;
  }

  const lisp0::Program& source_;
  const listmachine::Program& target_;
  const std::vector<std::uint32_t>& entries_;
  const std::vector<std::uint32_t>& exits_;
  const std::vector<std::uint32_t>& joins_;
  Focus& focus_;
  std::vector<std::string> names_;
  std::vector<flow::Variable> roles_;
  std::vector<bool> isNeeded_;
  std::vector<FunctionId> pending_;
  ListTerms terms_;

  FunctionId function_{};
  ListTerm parameter_{};
  ListTerm stackAtEntry_{};
  Machine machine_;
  /// The values that the expression has taken apart since the last meeting.
  std::vector<ListTerm> selected_;
};

}  // namespace

Proof prove(const lisp0::Program& source, const listmachine::Program& target, const SourceMap& map,
            Obligations*) {
  return attempt([&](Focus& focus) { Prover(source, target, map, focus).run(); });
}

}  // namespace ctchain::chain
