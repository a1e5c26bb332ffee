// Stack commands against equations: the net effect property of report 4.3.1.
//
// The code of an expression pushes its value and leaves all else as it was, or is undefined along
// with it. The code of an equation also drops its frame and returns. Each body and its code are run
// side by side on unknown arguments. A call is assumed to have the property, which is an induction
// on the length of the computation; it pushes a return, so endless calls keep the machine running.
// The machine may apply no operator but the one that the expression applies next, to the same
// values, so that either fails if the other does.
#include <map>
#include <set>
#include <tuple>

#include "chain/prove/stack/control.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::chain {
namespace {

using equations::ExpressionId;
using equations::Form;
using flow::Label;
using stack::Action;

/// A value or a frame, which may be unknown. Those that are made alike have one id.
enum class Term : std::uint32_t {};

class Prover {
 public:
  Prover(const equations::Program& source, const stack::Program& target, Focus& focus)
      : source_(source), target_(target), landings_(landingsOf(target)), focus_(focus) {}

  void run() {
    proveStart();
    while (!pending_.empty()) {
      const auto [equation, entry] = pending_.back();
      pending_.pop_back();
      label_ = entry;
      const equations::Equation& definition = source_.equations[equation];
      focus_.on(indexOf(definition.body), [&] { proveEquation(definition); });
    }
  }

 private:
  Term unknown() { return idAt<Term>(termCount_++); }

  template <class Key>
  Term named(std::map<Key, Term>& terms, const Key& key) {
    const auto [entry, isNew] = terms.try_emplace(key);
    if (isNew) entry->second = unknown();
    return entry->second;
  }

  Term operation(theory::Operator op, std::span<const Term> operands) {
    return named(operations_, {op, operands.front(), operands.back()});
  }

  Term frameOf(const std::vector<Term>& values) {
    const Term frame = named(framesByValues_, values);
    valuesByFrame_.try_emplace(frame, values);
    return frame;
  }

  std::vector<Term> unknowns(std::size_t count) {
    std::vector<Term> terms;
    while (terms.size() < count) terms.push_back(unknown());
    return terms;
  }

  /// Follows jumps to the next command that does something.
  Label landing() {
    require(landings_[label_].has_value(), "the stack commands go in a circle or off their end");
    return *landings_[label_];
  }

  const stack::Command& take() {
    poll();
    const Label here = landing();
    label_ = next(here);
    return target_[here];
  }

  /// What lies under `floor` belongs to an outer expression.
  std::vector<Term> pop(std::size_t count, std::size_t floor) {
    require(values_.size() >= floor + count, "the stack commands take a value that is not theirs");
    std::vector<Term> taken(values_.end() - static_cast<std::ptrdiff_t>(count), values_.end());
    values_.resize(values_.size() - count);
    return taken;
  }

  /// Runs commands that do not branch until `isThere`. An operator may only give `awaited`.
  template <class Goal>
  void runUntil(std::size_t floor, std::optional<Term> awaited, const char* otherwise,
                const Goal& isThere) {
    for (std::size_t steps = 0; !isThere(); ++steps) {
      require(steps <= target_.commands.size(), otherwise);
      const stack::Command& command = take();
      switch (command.action) {
        case Action::Push: values_.push_back(named(constants_, command.constant)); break;
        case Action::Fetch:
          require(!frames_.empty() && command.number <= valuesByFrame_[frames_.back()].size(),
                  "the stack commands fetch from a place that the frame may lack");
          values_.push_back(valuesByFrame_[frames_.back()][command.number - 1]);
          break;
        case Action::Do:
          values_.push_back(operation(command.op, pop(theory::operandCount(command.op), floor)));
          require(values_.back() == awaited, "the stack commands do a different operation");
          break;
        case Action::MakeFrame: frames_.push_back(frameOf(pop(command.number, floor))); break;
        case Action::PopBindings:
          require(!frames_.empty(), "the stack commands drop a frame that is not theirs");
          frames_.pop_back();
          break;
        case Action::PushReturn: returns_.push_back(command.to); break;
        default: throw Unproved(otherwise);
      }
    }
  }

  /// Runs into the callee, and goes on from where its net effect leaves the machine.
  void call(std::uint32_t callee, const std::vector<Term>& frames, std::size_t floor) {
    runUntil(floor, std::nullopt, "the stack commands do not make this call",
             [&] { return values_.size() == floor && frames_ == frames && returns_.size() == 1; });
    if (needed_.emplace(callee, landing()).second) pending_.emplace_back(callee, landing());
    label_ = returns_.back();
    returns_.pop_back();
    frames_.pop_back();
    values_.push_back(unknown());
  }

  void proveStart() {
    require(target_.inputs.size() == source_.equations.front().parameters.size(),
            "the programs take different numbers of inputs");
    require(take().action == Action::FirstFrame, "the stack commands do not read their inputs");
    const Term inputs = frameOf(unknowns(target_.inputs.size()));
    frames_ = {inputs};
    call(0, {inputs}, 0);
    require(take().action == Action::ReturnTop,
            "the stack commands do not give the first equation's value");
  }

  /// The three stacks hold only what lies above the caller's part of them.
  void proveEquation(const equations::Equation& equation) {
    arguments_ = unknowns(equation.parameters.size());
    frame_ = frameOf(arguments_);
    values_.clear();
    frames_ = {frame_};
    returns_.clear();
    evaluate(equation.body);
    constexpr const char* otherwise = "the stack commands do not drop their frame and return";
    runUntil(1, std::nullopt, otherwise,
             [&] { return values_.size() == 1 && frames_.empty() && returns_.empty(); });
    require(take().action == Action::ReturnJump, otherwise);
  }

  void evaluate(ExpressionId id) {
    const equations::Expression& expression = source_.expressions[id];
    if (expression.form == Form::Conditional) return evaluateConditional(id);
    const std::size_t floor = values_.size();
    for (const ExpressionId operand : expression.operands) deeper([&] { evaluate(operand); });
    focus_.moveTo(indexOf(id));
    const std::vector<Term> operands(values_.begin() + static_cast<std::ptrdiff_t>(floor),
                                     values_.end());
    if (expression.form == Form::Call)
      return call(expression.index, {frame_, frameOf(operands)}, floor);
    const Term value = expression.form == Form::Constant   ? named(constants_, expression.constant)
                       : expression.form == Form::Variable ? arguments_[expression.index]
                                                           : operation(expression.op, operands);
    runUntil(floor, value, "the stack commands do not push this value", [&] {
      return values_.size() == floor + 1 && values_.back() == value && frames_.size() == 1 &&
             frames_.back() == frame_ && returns_.empty();
    });
  }

  void evaluateConditional(ExpressionId id) {
    const std::vector<ExpressionId>& operands = source_.expressions[id].operands;
    deeper([&] { evaluate(operands[0]); });
    focus_.moveTo(indexOf(id));
    const stack::Command& test = take();
    require(test.action == Action::FalseJump, "the stack commands do not make this test");
    const auto endOf = [&](ExpressionId branch, Label start) {
      values_.pop_back();  // the test's value, and then the first branch's
      label_ = start;
      deeper([&] { evaluate(branch); });
      focus_.moveTo(indexOf(id));
      return landing();
    };
    const Label join = endOf(operands[1], label_);
    require(endOf(operands[2], test.to) == join, "the stack commands' branches do not meet again");
    values_.back() = unknown();
  }

  const equations::Program& source_;
  const stack::Program& target_;
  flow::Landings landings_;
  Focus& focus_;
  /// Each equation that is called, with the label at which that call enters it.
  std::set<std::pair<std::uint32_t, Label>> needed_;
  std::vector<std::pair<std::uint32_t, Label>> pending_;

  std::size_t termCount_ = 0;
  std::map<theory::Value, Term> constants_;
  std::map<std::tuple<theory::Operator, Term, Term>, Term> operations_;
  std::map<std::vector<Term>, Term> framesByValues_;
  std::map<Term, std::vector<Term>> valuesByFrame_;

  std::vector<Term> arguments_;
  Term frame_{};
  Label label_{};
  std::vector<Term> values_;
  std::vector<Term> frames_;
  std::vector<Label> returns_;
};

}  // namespace

Proof prove(const equations::Program& source, const stack::Program& target, const SourceMap&,
            Obligations*) {
  return attempt([&](Focus& focus) { Prover(source, target, focus).run(); });
}

}  // namespace ctchain::chain
