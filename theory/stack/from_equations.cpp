#include "theory/stack/from_equations.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "core/flow/parse_control.hpp"
#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::stack {
namespace {

using equations::Form;

// A flow chart's names ignore case, and have other keywords.
std::vector<std::string> inputNames(const std::vector<std::string>& parameters) {
  std::vector<std::string> names;
  std::set<std::string> usable;
  for (const std::string& parameter : parameters) {
    names.push_back(toUpper(parameter));
    if (flow::isWord(names.back()) && !flow::isControlWord(parameter)) usable.insert(names.back());
  }
  if (usable.size() == names.size()) return names;
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = fmt::format("X{}", i + 1);
  return names;
}

class Translator {
 public:
  explicit Translator(const equations::Program& source) : source_(source) {}

  Compiled<Program> translate() {
    out_.program.inputs = inputNames(source_.equations.front().parameters);
    emit({Action::FirstFrame}, 0);
    call(0, 0);
    emit({Action::ReturnTop}, 0);
    std::vector<flow::Label> entries;
    for (const equations::Equation& equation : source_.equations) {
      entries.push_back(here());
      code(equation.body);
      emit({Action::PopBindings}, indexOf(equation.body) + 1);
      emit({Action::ReturnJump}, indexOf(equation.body) + 1);
    }
    for (const auto& [jump, equation] : calls_) aim(jump, entries[equation]);
    return std::move(out_);
  }

 private:
  flow::Label here() const { return idAt<flow::Label>(out_.program.commands.size()); }
  void aim(flow::Label jump, flow::Label to) { out_.program.commands[indexOf(jump)].to = to; }

  flow::Label emit(Command command, std::uint32_t origin) {
    poll();
    const flow::Label label = here();
    if (indexOf(label) == maxProgramSize) {
      throw Exhausted(Resource::Size, fmt::format("that takes over {} commands", maxProgramSize));
    }
    out_.program.commands.push_back(std::move(command));
    out_.map.origins.push_back(origin);
    return label;
  }

  void call(std::uint32_t equation, std::uint32_t origin) {
    const flow::Label pushReturn = emit({Action::PushReturn}, origin);
    calls_.emplace_back(emit({Action::Goto}, origin), equation);
    aim(pushReturn, here());
  }

  void code(equations::ExpressionId id) {
    const equations::Expression& expression = source_.expressions[id];
    const std::uint32_t origin = indexOf(id) + 1;
    const auto operand = [&](std::size_t i) { deeper([&] { code(expression.operands[i]); }); };
    if (expression.form == Form::Conditional) {
      operand(0);
      const flow::Label falseJump = emit({Action::FalseJump}, origin);
      operand(1);
      const flow::Label exit = emit({Action::Goto}, origin);
      aim(falseJump, here());
      operand(2);
      return aim(exit, here());
    }
    const auto count = static_cast<std::uint32_t>(expression.operands.size());
    for (std::size_t i = 0; i < count; ++i) operand(i);
    switch (expression.form) {
      case Form::Constant:
        emit({.action = Action::Push, .constant = expression.constant}, origin);
        break;
      case Form::Variable: emit({Action::Fetch, expression.index + 1}, origin); break;
      case Form::Operation: emit({.action = Action::Do, .op = expression.op}, origin); break;
      default: emit({Action::MakeFrame, count}, origin); call(expression.index, origin);
    }
  }

  const equations::Program& source_;
  Compiled<Program> out_;
  /// Each call's jump, and the equation that it goes to.
  std::vector<std::pair<flow::Label, std::uint32_t>> calls_;
};

}  // namespace

Compiled<Program> fromEquations(const equations::Program& source) {
  return Translator(source).translate();
}

}  // namespace ctchain::stack
