// The URM and WHILE against the register machine, whose expressions they share. Each command must
// stand where it should and mean the same, under one pairing of the variables.
#include <unordered_map>

#include "chain/prove/attempt.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::chain {
namespace {

using flow::Label;
using flow::Variable;
using regmachine::Expression;
using regmachine::Operator;

constexpr const char* differs = "the target has a different command here";

Expression with(Variable variable, Operator op, std::uint64_t constant) {
  return Expression::of(op, Expression::of(variable), Expression::of(Natural(constant)));
}

/// Pairs variables one to one as it meets them: input with input, and others, which start at 0.
class Pairing {
 public:
  Pairing(std::size_t sourceInputs, std::size_t targetInputs)
      : sourceInputs_(sourceInputs), targetInputs_(targetInputs) {}

  /// Keeps a variable of the target from standing for any of the source's.
  void reserve(Variable target) {
    require(indexOf(target) >= targetInputs_ && sources_.emplace(target, none).second, differs);
  }

  void match(Variable source, Variable target) {
    const bool isInput = indexOf(source) < sourceInputs_;
    require(isInput == (indexOf(target) < targetInputs_) && (!isInput || source == target) &&
                targets_.try_emplace(source, target).first->second == target &&
                sources_.try_emplace(target, source).first->second == source,
            "the target uses another variable here");
  }

  void match(const Expression& source, const Expression& target) {
    poll();
    require(source.kind == target.kind && source.op == target.op &&
                source.constant == target.constant &&
                source.operands.size() == target.operands.size(),
            differs);
    if (source.isVariable()) match(source.variable, target.variable);
    for (std::size_t index = 0; index < source.operands.size(); ++index)
      deeper([&] { match(source.operands[index], target.operands[index]); });
  }

 private:
  static constexpr Variable none{UINT32_MAX};
  std::size_t sourceInputs_;
  std::size_t targetInputs_;
  std::unordered_map<Variable, Variable> targets_;
  std::unordered_map<Variable, Variable> sources_;
};

/// Follows a register machine through the stretch of each command of a source.
class Follower {
 public:
  Follower(const regmachine::Program& target, const SourceMap& map, std::size_t size,
           std::size_t inputCount)
      : target_(target), pairing_(inputCount, target.inputCount) {
    require(inputCount == target.inputCount, "the programs take different numbers of inputs");
    require(map.origins.size() == target.commands.size(),
            "the source map is for another target program");
    entries_ = firstOfEachOrigin(map.origins, size);
    entries_.push_back(idAt<Label>(target.commands.size() - 1));
    require(entries_.front() == Label{}, "the target does not begin with the first command");
  }

  /// `expect(label)` states what the stretch must do. The source ends by giving `answer`.
  template <class Expect>
  void prove(Focus& focus, Variable answer, Expect expect) {
    for (std::uint32_t index = 0; index + 1 < entries_.size(); ++index) {
      at_ = entries_[index];
      focus.on(index, [&] { expect(idAt<Label>(index)); });
    }
    at_ = entries_.back();
    pairing_.match(Expression::of(answer), take<regmachine::Return>().value);
  }

  void assigns(Variable variable, const Expression& value) {
    const auto& assign = take<regmachine::Assign>();
    pairing_.match(variable, assign.target);
    pairing_.match(value, assign.value);
  }

  /// Goes on where the test fails.
  void tests(const Expression& test, Label then) {
    const auto& branch = take<regmachine::Branch>();
    pairing_.match(test, branch.test);
    at_ = branch.then;
    isAt(then);
    at_ = branch.otherwise;
  }

  void jumps(Label to) {
    at_ = take<flow::Goto>().to;
    isAt(to);
  }

  void isAt(Label label) const {
    require(at_ == entries_[indexOf(label)], "the stretch does not go on to the right command");
  }

 private:
  template <class Command>
  const Command& take() {
    const Command* command = indexOf(at_) < target_.commands.size()
                                 ? std::get_if<Command>(&target_.commands[indexOf(at_)])
                                 : nullptr;
    require(command != nullptr, differs);
    at_ = next(at_);
    return *command;
  }

  const regmachine::Program& target_;
  Pairing pairing_;
  std::vector<Label> entries_;
  Label at_{};
};

/// Between the IFs of the single WHILE, the counter holds the number of the source's next command,
/// or 0 if that has returned. One IF tests for each number, and makes at least one step of the
/// source.
class SingleLoop {
 public:
  using Op = whilelang::Op;

  SingleLoop(const regmachine::Program& source, const whilelang::Program& target)
      : source_(source),
        target_(target),
        pairing_(source.inputCount, target.inputCount),
        counter_(target.commands.front().variable),
        hasStretch_(source.commands.size()) {}

  void prove(Focus& focus) {
    pairing_.reserve(counter_);
    pairing_.reserve(target_.answer());
    goesTo(Label{});
    require(take(Op::While).value == with(counter_, Operator::NotEqual, 0), differs);
    while (peek().op == Op::If) stretch(focus);
    focus.moveTo(std::nullopt);
    take(Op::EndWhile);
    require(at_ == target_.commands.size(), "the target goes on after its loop");
    // Past the last command, the source is undefined, and the loop never ends.
    for (const Label label : reached_) {
      require(indexOf(label) == hasStretch_.size() || hasStretch_[indexOf(label)],
              "no IF tests for a command that is reached");
    }
  }

 private:
  void stretch(Focus& focus) {
    const Expression& test = take(Op::If).value;
    const Natural& number = test.operands.back().constant;
    require(number >= 1 && number <= hasStretch_.size() &&
                test == with(counter_, Operator::Equal, number.small()),
            differs);
    auto label = idAt<Label>(number.small() - 1);
    hasStretch_[indexOf(label)] = true;
    for (bool goesOn = true; goesOn; label = next(label)) {
      require(indexOf(label) < source_.commands.size(), differs);
      focus.moveTo(indexOf(label));
      std::visit([&](const auto& command) { follow(command); }, source_.commands[indexOf(label)]);
      goesOn = std::holds_alternative<regmachine::Assign>(source_.commands[indexOf(label)]);
      if (goesOn && peek().op == Op::Assign && peek().variable == counter_ &&
          peek().value == Expression::of(Natural(numberOf(next(label))))) {
        goesTo(next(label));
        break;
      }
    }
    take(Op::EndIf);
  }

  void follow(const flow::Goto& jump) { goesTo(jump.to); }

  void follow(const regmachine::Assign& assign) {
    const whilelang::Command& command = take(Op::Assign);
    pairing_.match(assign.target, command.variable);
    pairing_.match(assign.value, command.value);
  }

  void follow(const regmachine::Branch& branch) {
    pairing_.match(branch.test, take(Op::If).value);
    goesTo(branch.then);
    take(Op::Else);
    goesTo(branch.otherwise);
    take(Op::EndIf);
  }

  void follow(const regmachine::Return& stop) {
    const whilelang::Command& command = take(Op::Assign);
    require(command.variable == target_.answer(), differs);
    pairing_.match(stop.value, command.value);
    setsCounter(0);
  }

  void goesTo(Label label) {
    setsCounter(numberOf(label));
    reached_.push_back(label);
  }

  void setsCounter(std::uint32_t number) {
    const whilelang::Command& command = take(Op::Assign);
    require(command.variable == counter_ && command.value == Expression::of(Natural(number)),
            "the stretch does not go on to the right command");
  }

  const whilelang::Command& peek() const {
    require(at_ < target_.commands.size(), differs);
    return target_.commands[at_];
  }

  const whilelang::Command& take(Op op) {
    poll();
    require(peek().op == op, differs);
    return target_.commands[at_++];
  }

  const regmachine::Program& source_;
  const whilelang::Program& target_;
  Pairing pairing_;
  Variable counter_;
  std::vector<bool> hasStretch_;
  std::vector<Label> reached_;
  std::size_t at_ = 0;
};

void expect(Follower& target, const urm::Instruction& instruction, Label following, Label end) {
  const auto& [op, first, second, to] = instruction;
  switch (op) {
    case urm::Op::Zero: target.assigns(first, {}); break;
    case urm::Op::Successor: target.assigns(first, with(first, Operator::Add, 1)); break;
    case urm::Op::Transfer: target.assigns(second, Expression::of(first)); break;
    case urm::Op::Halt: return target.jumps(end);
    case urm::Op::Jump:
      if (first == second) return target.jumps(to);
      target.tests(Expression::of(Operator::Equal, Expression::of(first), Expression::of(second)),
                   to);
  }
  target.isAt(following);
}

void expect(Follower& target, const whilelang::Command& command, Label following) {
  using whilelang::Op;
  const auto& [op, variable, value, to, label] = command;
  switch (op) {
    case Op::Assign: return target.assigns(variable, value), target.isAt(following);
    case Op::Loop: return target.assigns(variable, value), target.jumps(to);
    case Op::While:
    case Op::If: return target.tests(value, following), target.isAt(to);
    case Op::IfGoto: return target.tests(value, to), target.isAt(following);
    case Op::EndIf: return target.jumps(following);
    case Op::EndLoop:
      target.tests(with(variable, Operator::Equal, 0), following);
      target.assigns(variable, with(variable, Operator::Subtract, 1));
      return target.jumps(to);
    default: return target.jumps(to);
  }
}

}  // namespace

Proof prove(const urm::Program& source, const regmachine::Program& target, const SourceMap& map,
            Obligations* /*obligations*/) {
  return attempt([&](Focus& focus) {
    Follower follower(target, map, source.instructions.size(), source.inputCount);
    follower.prove(focus, urm::answer, [&](Label label) {
      expect(follower, source.instructions[indexOf(label)], next(label), source.end());
    });
  });
}

Proof prove(const whilelang::Program& source, const regmachine::Program& target,
            const SourceMap& map, Obligations* /*obligations*/) {
  return attempt([&](Focus& focus) {
    Follower follower(target, map, source.commands.size(), source.inputCount);
    follower.prove(focus, source.answer(), [&](Label label) {
      expect(follower, source.commands[indexOf(label)], next(label));
    });
  });
}

Proof prove(const regmachine::Program& source, const whilelang::Program& target,
            const SourceMap& /*map*/, Obligations* /*obligations*/) {
  return attempt([&](Focus& focus) { SingleLoop(source, target).prove(focus); });
}

}  // namespace ctchain::chain
