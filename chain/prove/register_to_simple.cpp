// The simple machine against the register machine. Between stretches, each live variable has its
// value and every other counter is 0. With its loops solved, a stretch must keep that so, and end
// just when its command is defined.
#include "chain/prove/counter_stretch.hpp"
#include "chain/prove/flat_source.hpp"
#include "core/run/outcome.hpp"
#include "regmachine/full/parse.hpp"
#include "regmachine/full/print.hpp"
#include "regmachine/simple/graph.hpp"

namespace ctchain::chain {
namespace {

using flow::Label;
using flow::Variable;
using regmachine::Expression;
using regmachine::Operator;
using solver::Counter;
using solver::Term;
using Exit = CounterStretch::Exit;

/// What a command does on one way through its stretch. With no label and no result, it is
/// undefined.
struct Effect {
  std::optional<Label> label;
  std::optional<Term> result;
  std::optional<std::pair<Variable, Term>> assigned;
};

class Prover {
 public:
  Prover(const regmachine::Program& source, const simple::Program& target, const SourceMap& map,
         Obligations* obligations, Focus& focus)
      : flat_(source, regmachine::parse(Source("hint", textHint(map, "flat"))), target, map, focus),
        target_(target),
        graph_(simple::graphOf(target)),
        landings_(target.commands),
        scripts_(obligations, "register-to-simple"),
        focus_(focus) {}

  void run() {
    std::vector<Variable> inputs;
    while (inputs.size() < target_.inputCount) inputs.push_back(idAt<Variable>(inputs.size()));
    proveStretch(std::nullopt, inputs);
    for (std::size_t index = 0; index < flat_.program.commands.size(); ++index) {
      const auto label = idAt<Label>(index);
      focus_.on(flat_.placeOf(index), [&] { proveStretch(label, flat_.liveness.before(label)); });
    }
  }

 private:
  Counter counterOf(Variable variable) const {
    return idAt<Counter>(indexOf(flat_.inTarget[indexOf(variable)]));
  }

  /// The stretch of the command at `label`, or else the start-up code.
  void proveStretch(std::optional<Label> label, const std::vector<Variable>& live) {
    const Label start = label ? flat_.entries[*label] : Label{};
    stretch_.emplace(graph_, idAt<solver::NodeId>(indexOf(start)), flat_.entries, !label);
    live_ = &live;
    if (label) {
      std::visit(
          Overloaded{[](const flow::Goto&) {},
                     [&](const regmachine::Branch& branch) { includeVariables(branch.test); },
                     [&](const regmachine::Return& stop) { includeVariables(stop.value); },
                     [&](const regmachine::Assign& assign) {
                       includeVariables(assign.value);
                       stretch_->include(counterOf(assign.target));
                     }},
          flat_.program.commands[indexOf(*label)]);
    }
    startsZero_.assign(stretch_->counters().size(), true);
    for (const Variable variable : live) {
      if (const auto counter = stretch_->find(counterOf(variable)))
        startsZero_[indexOf(*counter)] = false;
    }
    const std::string title = label ? regmachine::print(flat_.program, *label) : "Start-up";
    scripts_.collect(label ? numberOf(start) : 0, title, [&](SmtScript* script) {
      stretch_->explore(startsZero_, script, [&](const Exit& exit) {
        compare(label ? runSource(*label, exit) : Effect{Label{}}, exit);
      });
    });
  }

  void includeVariables(const Expression& expression) {
    if (expression.isVariable()) stretch_->include(counterOf(expression.variable));
    for (const Expression& operand : expression.operands) includeVariables(operand);
  }

  Term valueAtStart(Counter counter, const Exit& exit) const {
    return startsZero_[indexOf(counter)] ? solver::zero : exit.algebra.variable(counter);
  }

  Term valueOf(const Expression& expression, const Exit& exit) const {
    solver::Algebra& algebra = exit.algebra;
    if (expression.isConstant()) return algebra.constant(expression.constant);
    if (expression.isVariable())
      return valueAtStart(*stretch_->find(counterOf(expression.variable)), exit);
    const Term a = valueOf(expression.operands.front(), exit);
    const Term b = expression.operands.size() == 2 ? valueOf(expression.operands.back(), exit) : a;
    const auto positive = [&](Term term) {
      if (!exit.holds(algebra.plus(term, -1))) throw Undefined("an operand is 0");
      return term;
    };
    const auto atLeast = [&](Term one, Term other) {
      return exit.holds(algebra.subtract(one, other));
    };
    const auto truth = [&](bool value) { return algebra.integer(value ? 1 : 0); };
    switch (expression.op) {
      case Operator::Add: return algebra.add(a, b);
      case Operator::Subtract: return atLeast(a, b) ? algebra.subtract(a, b) : solver::zero;
      case Operator::Multiply: return algebra.multiply(a, b);
      case Operator::Divide: return algebra.quotient(a, positive(b));
      case Operator::Modulo: return algebra.remainder(a, positive(b));
      case Operator::Power: return algebra.power(algebra.integer(1), a, b);
      case Operator::Pair:
        return algebra.power(algebra.plus(algebra.scale(a, 2), 1), algebra.integer(2), b);
      case Operator::First: return algebra.first(positive(a));
      case Operator::Second: return algebra.second(positive(a));
      case Operator::Equal: return truth(atLeast(a, b) && atLeast(b, a));
      case Operator::NotEqual: return truth(!atLeast(a, b) || !atLeast(b, a));
      case Operator::Less: return truth(!atLeast(a, b));
      case Operator::LessOrEqual: return truth(atLeast(b, a));
      case Operator::Greater: return truth(!atLeast(b, a));
      default: return truth(atLeast(a, b));
    }
  }

  Effect runSource(Label label, const Exit& exit) const {
    try {
      return std::visit(
          Overloaded{
              [](const flow::Goto& jump) { return Effect{jump.to}; },
              [&](const regmachine::Branch& branch) {
                const Label to =
                    valueOf(branch.test, exit) != solver::zero ? branch.then : branch.otherwise;
                return to == label ? Effect{} : Effect{to};  // the state would repeat
              },
              [&](const regmachine::Assign& assign) {
                return Effect{next(label), {}, {{assign.target, valueOf(assign.value, exit)}}};
              },
              [&](const regmachine::Return& stop) {
                return Effect{{}, valueOf(stop.value, exit)};
              }},
          flat_.program.commands[indexOf(label)]);
    } catch (const Undefined&) {
      return {};
    }
  }

  void compare(const Effect& expected, const Exit& exit) const {
    const std::optional<Label> reached =
        exit.node ? std::optional(idAt<Label>(indexOf(*exit.node))) : std::nullopt;
    if (!expected.result && (!expected.label || !flat_.landings[*expected.label])) {
      return require(!reached || !landings_[*reached],
                     "the command is undefined where its stretch may not be");
    }
    require(reached.has_value(), "the stretch may never end where the command is defined");
    if (expected.result) {
      require(!exit.isAtEntry, "the stretch does not return");
      const Variable returned =
          std::get<simple::Return>(target_.commands[indexOf(*reached)]).variable;
      const std::optional<Counter> counter = stretch_->find(idAt<Counter>(indexOf(returned)));
      return require(
          counter && exit.areEqual(exit.path.counters[indexOf(*counter)], *expected.result),
          "the stretch does not return this value");
    }
    require(exit.isAtEntry && reached == flat_.entries[*expected.label],
            "the stretch does not go on to the right command");
    compareCounters(expected, exit);
  }

  void compareCounters(const Effect& expected, const Exit& exit) const {
    const auto fail = [&](Counter counter) {
      throw Unproved("the stretch may leave a wrong value in " + flat_.names[indexOf(counter)]);
    };
    for (const Variable variable : *live_) {
      const bool mustBeCleared = !flat_.liveness.isLive(variable, *expected.label);
      if (mustBeCleared && !stretch_->find(counterOf(variable))) fail(counterOf(variable));
    }
    std::vector<Term> values(startsZero_.size(), solver::zero);
    for (const Variable variable : flat_.liveness.before(*expected.label)) {
      const std::optional<Counter> counter = stretch_->find(counterOf(variable));
      if (!counter) continue;
      const bool isAssigned = expected.assigned && expected.assigned->first == variable;
      values[indexOf(*counter)] =
          isAssigned ? expected.assigned->second : valueAtStart(*counter, exit);
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
      if (!exit.areEqual(exit.path.counters[index], values[index]))
        fail(stretch_->counters()[index]);
    }
  }

  FlatSource<regmachine::Language> flat_;
  const simple::Program& target_;
  solver::Graph graph_;
  flow::Landings landings_;
  SmtFiles scripts_;
  Focus& focus_;

  // The stretch that is being proved.
  std::optional<CounterStretch> stretch_;
  const std::vector<Variable>* live_ = nullptr;
  std::vector<bool> startsZero_;
};

}  // namespace

Proof prove(const regmachine::Program& source, const simple::Program& target, const SourceMap& map,
            Obligations* obligations) {
  return attempt([&](Focus& focus) { Prover(source, target, map, obligations, focus).run(); });
}

}  // namespace ctchain::chain
