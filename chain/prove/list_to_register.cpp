// The register machine against the list machine: each live variable holds the code of its list.
//
// A register's value is written as the list that it codes. That rests on three laws: the coding is
// one-to-one; a code is even just when it is a pair's; and pair, first and second on the codes of
// pairs are CONS, HEAD and TAIL. Each command is tried under every outcome of the tests it makes.
#include <map>

#include "chain/prove/cases.hpp"
#include "chain/prove/flat_source.hpp"
#include "chain/prove/list_terms.hpp"
#include "core/run/outcome.hpp"
#include "listmachine/parse.hpp"
#include "regmachine/coding.hpp"

namespace ctchain::chain {
namespace {

using flow::Label;
using flow::Variable;
using ListOperator = listmachine::Operator;
using regmachine::Operator;

/// What a command or a stretch does in one case. With no label and no result, it is undefined.
struct Effect {
  std::optional<Label> label;
  std::optional<ListTerm> result;
  /// By the target's variables.
  std::map<Variable, ListTerm> written;
};

class Prover {
 public:
  Prover(const listmachine::Program& source, const regmachine::Program& target,
         const SourceMap& map, Focus& focus)
      : flat_(source, listmachine::parse(Source("hint", textHint(map, "flat"))), target, map,
              focus),
        target_(target),
        landings_(target.commands),
        focus_(focus),
        inFlat_(flat_.names.size()) {
    for (std::size_t index = 0; index < flat_.inTarget.size(); ++index) {
      inFlat_[indexOf(flat_.inTarget[index])] = idAt<Variable>(index);
    }
    while (before_.size() < flat_.names.size()) before_.push_back(terms_.unknown());
  }

  void run() {
    Effect start{Label{}, {}, {}};
    for (const Variable variable : flat_.liveness.before(Label{})) {
      if (indexOf(variable) >= target_.inputCount)
        start.written[flat_.inTarget[indexOf(variable)]] = terms_.constant({});
    }
    do {
      compare(start, runTarget(Label{}));
    } while (cases_.nextTrial());
    for (std::size_t index = 0; index < flat_.program.commands.size(); ++index) {
      current_ = idAt<Label>(index);
      cases_ = {};
      focus_.on(flat_.placeOf(index), [&] {
        do {
          const Effect expected = runSource(*current_);
          compare(expected, runTarget(flat_.entries[*current_]));
        } while (cases_.nextTrial());
      });
    }
  }

 private:
  bool isTrue(ListTerm term) {
    const ListCondition condition = terms_.conditionOf(term);
    return (!condition.subject || cases_.answer(*condition.subject)) != condition.isNegated;
  }
  bool isAtom(ListTerm term) { return isTrue(terms_.apply(ListOperator::Atom, term)); }
  bool isLive(Variable variable, Label label) const {
    return inFlat_[indexOf(variable)] && flat_.liveness.isLive(*inFlat_[indexOf(variable)], label);
  }

  ListTerm listValue(const listmachine::Expression& expression) {
    if (expression.isConstant()) return terms_.constant(expression.constant);
    if (expression.isVariable())
      return before_[indexOf(flat_.inTarget[indexOf(expression.variable)])];
    const ListOperator op = expression.op;
    const ListTerm left = listValue(expression.operands.front());
    const ListTerm right =
        expression.operands.size() == 2 ? listValue(expression.operands.back()) : left;
    if ((op == ListOperator::Head || op == ListOperator::Tail) && isAtom(left))
      throw Undefined("a part of an atom");
    const ListTerm value = terms_.apply(op, left, right);
    const bool isTruth = op == ListOperator::Atom || op == ListOperator::Equal;
    return isTruth ? terms_.constant(lisp0::Datum::truth(isTrue(value))) : value;
  }

  Effect runSource(Label label) {
    try {
      return std::visit(
          Overloaded{
              [](const flow::Goto& jump) { return Effect{jump.to}; },
              [&](const listmachine::Branch& branch) {
                return Effect{isTrue(listValue(branch.test)) ? branch.then : branch.otherwise};
              },
              [&](const listmachine::Assign& assign) {
                return Effect{next(label),
                              {},
                              {{flat_.inTarget[indexOf(assign.target)], listValue(assign.value)}}};
              },
              [&](const listmachine::Return& stop) { return Effect{{}, listValue(stop.value)}; }},
          flat_.program.commands[indexOf(label)]);
    } catch (const Undefined&) {
      return {};
    }
  }

  ListTerm read(Variable variable, const Effect& effect) {
    if (const auto found = effect.written.find(variable); found != effect.written.end())
      return found->second;
    require(current_ ? isLive(variable, *current_) : indexOf(variable) < target_.inputCount,
            "the register machine reads a variable that may hold no list's code");
    return before_[indexOf(variable)];
  }

  /// The list whose code is the value of `expression`.
  ListTerm codedValue(const regmachine::Expression& expression, const Effect& effect) {
    if (expression.isVariable()) return read(expression.variable, effect);
    if (expression.isConstant()) {
      const std::optional<lisp0::Datum> datum = regmachine::decode(expression.constant);
      require(datum.has_value(), "the register machine uses a number that is no list's code");
      return terms_.constant(*datum);
    }
    const ListTerm left = codedValue(expression.operands.front(), effect);
    if (expression.op == Operator::Pair)
      return terms_.apply(ListOperator::Cons, left, codedValue(expression.operands.back(), effect));
    require(expression.op == Operator::First || expression.op == Operator::Second,
            "the register machine does arithmetic that stands for no operation on lists");
    require(!isAtom(left),
            "the register machine takes first or second of what may be an atom's code");
    return terms_.apply(expression.op == Operator::First ? ListOperator::Head : ListOperator::Tail,
                        left);
  }

  bool codedTest(const regmachine::Expression& test, const Effect& effect) {
    require(test.op == Operator::Equal || test.op == Operator::NotEqual,
            "the register machine compares codes by size");
    const regmachine::Expression& left = test.operands[0];
    const bool asksIfEven = left.isOperation() && left.op == Operator::Modulo &&
                            left.operands[1] == regmachine::Expression::of(Natural(2)) &&
                            test.operands[1] == regmachine::Expression::of(Natural(0));
    const ListTerm subject = codedValue(asksIfEven ? left.operands[0] : left, effect);
    const bool isEqual = asksIfEven ? !isAtom(subject)
                                    : isTrue(terms_.apply(ListOperator::Equal, subject,
                                                          codedValue(test.operands[1], effect)));
    return isEqual == (test.op == Operator::Equal);
  }

  /// Runs to the next entry. Only the start-up code may be empty.
  Effect runTarget(Label label) {
    Effect effect;
    for (std::size_t steps = 0; (steps == 0 && current_) || !flat_.entries.contains(label);
         ++steps) {
      poll();
      if (!landings_[label] && steps > 0) return {};
      require(steps <= target_.commands.size(),
              "the register machine loops within one command's stretch");
      const regmachine::Command& command = target_.commands[indexOf(label)];
      if (const auto* jump = std::get_if<flow::Goto>(&command)) {
        label = jump->to;
      } else if (const auto* branch = std::get_if<regmachine::Branch>(&command)) {
        label = codedTest(branch->test, effect) ? branch->then : branch->otherwise;
      } else if (const auto* assign = std::get_if<regmachine::Assign>(&command)) {
        const ListTerm value = codedValue(assign->value, effect);
        effect.written[assign->target] = value;
        label = next(label);
      } else {
        return {{}, codedValue(std::get<regmachine::Return>(command).value, effect)};
      }
    }
    effect.label = label;
    return effect;
  }

  void compare(const Effect& expected, const Effect& found) {
    const bool sourceFails =
        !expected.result && (!expected.label || !flat_.landings[*expected.label]);
    const bool targetFails = !found.result && (!found.label || !landings_[*found.label]);
    if (sourceFails)
      return require(targetFails, "the command is undefined where its stretch may not be");
    if (expected.result)
      return require(found.result == expected.result, "the stretch does not return this value");
    require(found.label == flat_.entries[*expected.label],
            "the stretch does not go on to the right command");
    for (const Effect* effect : {&expected, &found}) {
      for (const auto& [variable, unused] : effect->written) {
        if (isLive(variable, *expected.label) &&
            read(variable, expected) != read(variable, found)) {
          throw Unproved("the stretch leaves a different value in " +
                         flat_.names[indexOf(variable)]);
        }
      }
    }
  }

  FlatSource<listmachine::Language> flat_;
  const regmachine::Program& target_;
  flow::Landings landings_;
  Focus& focus_;
  std::vector<std::optional<Variable>> inFlat_;
  ListTerms terms_;
  /// Each variable's unknown value before the present command.
  std::vector<ListTerm> before_;
  Cases<ListTerm> cases_;
  /// The flat command that is being proved, unless it is the start-up code.
  std::optional<Label> current_;
};

}  // namespace

Proof prove(const listmachine::Program& source, const regmachine::Program& target,
            const SourceMap& map, Obligations*) {
  return attempt([&](Focus& focus) { Prover(source, target, map, focus).run(); });
}

}  // namespace ctchain::chain
