// The register machine against stack commands: VALUES, BINDINGS and RETURNS hold the codes of the
// three stacks, and the inputs stay as they were.
//
// An empty stack or frame is 0, and any other is pair(top, rest). A label is its number. Each
// command and its stretch run on unknown stacks, once for each kind that its operands may have and
// each outcome of their tests. They must need the same numbers not to be 0, so that either fails if
// the other does. A `pushreturn` that has no stretch must be that of a tail call.
#include <set>

#include "chain/prove/cases.hpp"
#include "chain/prove/stack/control.hpp"
#include "chain/prove/stack/number_terms.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/run/outcome.hpp"
#include "theory/stack/to_register.hpp"

namespace ctchain::chain {
namespace {

using flow::Label;
using flow::Variable;
using regmachine::Operator;
using stack::Action;
using theory::Truth;
using Term = NumberTerm;

/// What a command or a stretch does in one case. With no label and no result, it is undefined.
struct Effect {
  /// In the target.
  std::optional<Label> label;
  std::optional<Term> result;
  std::map<Variable, Term> written;
  /// It is also undefined if one of these is 0.
  std::set<Term> needed;
};

std::vector<bool> commandsWithoutStretch(const SourceMap& map, std::size_t count) {
  std::vector<bool> isOmitted(count, true);
  for (const std::uint32_t origin : map.origins) {
    require(origin <= count, "the source map is for another source program");
    if (origin != 0) isOmitted[origin - 1] = false;
  }
  return isOmitted;
}

/// A command without a stretch is never reached, and has the place past the target's end.
Entries entriesOf(const SourceMap& map, std::size_t sourceSize, std::size_t targetSize) {
  require(map.origins.size() == targetSize,
          "the source map is missing, or for another target program");
  std::vector<Label> labels(sourceSize, idAt<Label>(targetSize));
  for (std::size_t index = targetSize; index-- > 0;) {
    if (map.origins[index] != 0) labels[map.origins[index] - 1] = idAt<Label>(index);
  }
  return {std::move(labels), targetSize};
}

class Prover {
 public:
  Prover(const stack::Program& source, const regmachine::Program& target, const SourceMap& map)
      : source_(source),
        target_(target),
        isOmitted_(commandsWithoutStretch(map, source.commands.size())),
        entries_(entriesOf(map, source.commands.size(), target.commands.size())),
        names_(target.variables),
        stacks_(matchByName(std::vector<std::string>{"VALUES", "BINDINGS", "RETURNS"}, names_)) {
    while (before_.size() < names_.size()) before_.push_back(terms_.unknown());
  }

  void run(Focus& focus) {
    require(source_.inputs.size() == target_.inputCount,
            "the programs take different numbers of inputs");
    require(entries_[Label{}] == Label{}, "the register machine starts at another command");
    for (const Variable stack : stacks_)
      require(indexOf(stack) >= target_.inputCount, "the register machine starts with full stacks");
    proveTailCalls(source_, isOmitted_, focus);
    for (std::uint32_t index = 0; index < source_.commands.size(); ++index) {
      if (!isOmitted_[index]) focus.on(index, [&] { proveCommand(idAt<Label>(index)); });
    }
  }

 private:
  void proveCommand(Label label) {
    const stack::Command& command = source_[label];
    if (command.action == Action::ReturnJump) return proveReturns(label);
    const std::size_t examined = command.action == Action::Do ? theory::operandCount(command.op)
                                 : command.action == Action::FalseJump ? 1
                                                                       : 0;
    for (const Term stack : valueStacks(examined)) proveFrom(label, values(), stack);
  }

  /// All value stacks, told apart by the kinds of the top `depth` values.
  std::vector<Term> valueStacks(std::size_t depth) {
    if (depth == 0) return {before_[indexOf(values())]};
    std::vector<Term> stacks{zero_};
    for (const Term rest : valueStacks(depth - 1)) {
      for (const Term top : {paired(terms_.unknown(), zero_), false_, true_})
        stacks.push_back(paired(top, rest));
    }
    return stacks;
  }

  /// The top return is a label that some command pushes. Stretches that only jump to one place
  /// share a proof.
  void proveReturns(Label label) {
    const auto* jump = std::get_if<flow::Goto>(&target_.commands[indexOf(entries_[label])]);
    const bool isShared = jump != nullptr && !entries_.contains(jump->to);
    if (isShared && provedReturns_.contains(jump->to)) return;
    proveFrom(label, returns(), zero_);
    for (std::size_t index = 0; index < source_.commands.size(); ++index) {
      const stack::Command& command = source_.commands[index];
      if (command.action == Action::PushReturn && !isOmitted_[index])
        proveFrom(label, returns(), paired(codeOf(command.to), before_[indexOf(returns())]));
    }
    if (isShared) provedReturns_.insert(jump->to);
  }

  void proveFrom(Label label, Variable stack, Term contents) {
    cases_ = {};
    do {
      const Effect expected = effectOf(stack, contents, [&] { runSource(label); });
      compare(expected, effectOf(stack, contents, [&] { runTarget(entries_[label]); }));
    } while (cases_.nextTrial());
  }

  template <class Run>
  Effect effectOf(Variable stack, Term contents, const Run& runIt) {
    now_ = {.written = {{stack, contents}}};
    try {
      runIt();
    } catch (const Undefined&) {
      return {};
    }
    return now_.label == idAt<Label>(target_.commands.size()) ? Effect{} : now_;
  }

  void compare(const Effect& expected, const Effect& found) const {
    if (!expected.label && !expected.result) {
      return require(!found.label && !found.result,
                     "the command is undefined where its stretch may not be");
    }
    require(found.result == expected.result, "the stretch does not return what the command does");
    require(found.label == expected.label, "the stretch does not go on to the right command");
    require(found.needed == expected.needed,
            "the two take apart or divide by different numbers, so one may fail alone");
    if (expected.result) return;
    for (const Effect* effect : {&expected, &found}) {
      for (const auto& [variable, unused] : effect->written) {
        const bool matters = indexOf(variable) < target_.inputCount ||
                             std::ranges::find(stacks_, variable) != stacks_.end();
        if (matters && read(variable, expected) != read(variable, found))
          throw Unproved("the stretch leaves a different value in " + names_[indexOf(variable)]);
      }
    }
  }

  Term read(Variable variable, const Effect& effect) const {
    const auto found = effect.written.find(variable);
    return found != effect.written.end() ? found->second : before_[indexOf(variable)];
  }

  Variable values() const { return stacks_[0]; }
  Variable bindings() const { return stacks_[1]; }
  Variable returns() const { return stacks_[2]; }
  Term paired(Term left, Term right) { return terms_.apply(Operator::Pair, left, right); }
  Term codeOf(Label label) { return terms_.constant(flow::numberOf(label)); }

  void need(Term term) {
    if (term == zero_) throw Undefined("a part of 0, or a division by it");
    if (!terms_.isPair(term) && !terms_.valueOf(term)) now_.needed.insert(term);
  }

  Term apply(Operator op, Term left, Term right = {}) {
    if (op == Operator::First || op == Operator::Second) need(left);
    if (op == Operator::Divide || op == Operator::Modulo) need(right);
    return terms_.apply(op, left, right);
  }

  bool holds(Term test) { return terms_.valueOf(test) ? test != zero_ : cases_.answer(test); }

  void push(Variable stack, Term top) {
    const Term pushed = paired(top, read(stack, now_));
    now_.written[stack] = pushed;
  }

  Term pop(Variable stack) {
    const Term whole = read(stack, now_);
    now_.written[stack] = apply(Operator::Second, whole);
    return apply(Operator::First, whole);
  }

  bool isTruth(Term value) const { return value == false_ || value == true_; }

  /// Two values are equal just when their codes are.
  void operate(Operator op) {
    Term right = pop(values());
    Term left = theory::operandCount(op) == 2 ? pop(values()) : right;
    if (op != Operator::Equal && op != Operator::NotEqual) {
      if (isTruth(left) || isTruth(right)) throw Undefined("arithmetic on a truth value");
      left = apply(Operator::First, left);
      right = apply(Operator::First, right);
    }
    const Term result = apply(op, left, right);
    push(values(), !isRelation(op) ? paired(result, zero_) : holds(result) ? true_ : false_);
  }

  void runSource(Label label) {
    const stack::Command& command = source_[label];
    Label to = next(label);
    Term frame = zero_;
    switch (command.action) {
      case Action::Push: push(values(), terms_.constant(stack::codeOf(command.constant))); break;
      case Action::Fetch:
        frame = apply(Operator::First, read(bindings(), now_));
        for (std::uint32_t place = 1; place < command.number; ++place)
          frame = apply(Operator::Second, frame);
        push(values(), apply(Operator::First, frame));
        break;
      case Action::Do: operate(command.op); break;
      case Action::FirstFrame:
        for (const Variable stack : stacks_) now_.written[stack] = zero_;
        for (std::size_t input = target_.inputCount; input-- > 0;)
          frame = paired(before_[input], frame);
        push(bindings(), frame);
        break;
      case Action::MakeFrame:
        for (std::uint32_t size = 0; size < command.number; ++size)
          frame = paired(pop(values()), frame);
        if (indexOf(to) < isOmitted_.size() && isOmitted_[indexOf(to)]) {
          if (!holds(apply(Operator::Equal, read(bindings(), now_), zero_))) pop(bindings());
          to = next(to);
        }
        push(bindings(), frame);
        break;
      case Action::PopBindings: pop(bindings()); break;
      case Action::PushReturn: push(returns(), codeOf(command.to)); break;
      case Action::ReturnJump: to = idAt<Label>(terms_.valueOf(pop(returns()))->small() - 1); break;
      case Action::ReturnTop: now_.result = pop(values()); return;
      case Action::FalseJump: {
        const Term test = pop(values());
        if (!isTruth(test)) throw Undefined("a number as a test");
        if (test == false_) to = command.to;
        break;
      }
      case Action::Goto: to = command.to;
    }
    now_.label = entries_[to];
  }

  Term evaluate(const regmachine::Expression& expression) {
    if (expression.isConstant()) return terms_.constant(expression.constant);
    if (expression.isVariable()) return read(expression.variable, now_);
    std::vector<Term> operands;
    operands.reserve(expression.operands.size());
    for (const regmachine::Expression& operand : expression.operands)
      operands.push_back(deeper([&] { return evaluate(operand); }));
    return apply(expression.op, operands.front(), operands.back());
  }

  /// Runs to the next entry.
  void runTarget(Label label) {
    for (std::size_t steps = 0; steps == 0 || !entries_.contains(label); ++steps) {
      poll();
      require(steps <= target_.commands.size(),
              "the register machine loops within one command's stretch");
      const regmachine::Command& command = target_.commands[indexOf(label)];
      if (const auto* jump = std::get_if<flow::Goto>(&command)) {
        if (jump->to == label && !entries_.contains(label)) throw Undefined("a jump to itself");
        label = jump->to;
      } else if (const auto* branch = std::get_if<regmachine::Branch>(&command)) {
        label = holds(evaluate(branch->test)) ? branch->then : branch->otherwise;
      } else if (const auto* assign = std::get_if<regmachine::Assign>(&command)) {
        const Term value = evaluate(assign->value);
        now_.written[assign->target] = value;
        label = next(label);
      } else {
        now_.result = evaluate(std::get<regmachine::Return>(command).value);
        return;
      }
    }
    now_.label = label;
  }

  const stack::Program& source_;
  const regmachine::Program& target_;
  std::vector<bool> isOmitted_;
  Entries entries_;
  std::vector<std::string> names_;
  std::vector<Variable> stacks_;
  std::set<Label> provedReturns_;

  NumberTerms terms_;
  Term zero_ = terms_.constant(0);
  Term false_ = terms_.constant(stack::codeOf(Truth::False));
  Term true_ = terms_.constant(stack::codeOf(Truth::True));
  /// Each variable's unknown value before the present command.
  std::vector<Term> before_;
  Cases<Term> cases_;
  Effect now_;
};

}  // namespace

Proof prove(const stack::Program& source, const regmachine::Program& target, const SourceMap& map,
            Obligations*) {
  return attempt([&](Focus& focus) { Prover(source, target, map).run(focus); });
}

}  // namespace ctchain::chain
