#include "regmachine/s/from_simple.hpp"

#include <fmt/core.h>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "regmachine/s/names.hpp"

namespace ctchain::slang {
namespace {

using flow::Label;
using flow::Variable;

class Compiler {
 public:
  // The source's variables keep their order, with Y put in after the inputs and the jumps' Z last.
  explicit Compiler(const simple::Program& source)
      : source_(source),
        output_(idAt<Variable>(source.inputCount)),
        jumper_(idAt<Variable>(source.variables.size() + 1)),
        pastEnd_(idAt<Label>(source.commands.size())),
        exit_(next(pastEnd_)) {}

  Compiled<Program> compile() {
    mentionUnusedVariables();
    for (Label label{}; label != pastEnd_; label = next(label)) {
      origin_ = numberOf(label);
      starts_.push_back(draft_.end());
      std::visit([&](const auto& command) { translate(command, next(label)); },
                 source_.commands[indexOf(label)]);
    }
    origin_ = 0;
    starts_.push_back(draft_.end());
    const simple::Command& last = source_.commands.back();
    if (std::holds_alternative<simple::Increment>(last) ||
        std::holds_alternative<simple::Decrement>(last)) {
      jump(pastEnd_);
    }
    starts_.push_back(draft_.end());
    for (const std::size_t index : pending_) {
      draft_.instructions[index].to = starts_[indexOf(draft_.instructions[index].to)];
    }
    return named();
  }

 private:
  // A program of S has no `read` line: its variables are those that it mentions.
  void mentionUnusedVariables() {
    std::vector<bool> isUsed(source_.variables.size());
    for (const simple::Command& command : source_.commands) {
      std::visit(Overloaded{[](flow::Goto) {},
                            [&](simple::IfZero branch) { isUsed[indexOf(branch.test)] = true; },
                            [&](auto other) { isUsed[indexOf(other.variable)] = true; }},
                 command);
    }
    for (std::size_t index = 0; index < isUsed.size(); ++index) {
      if (!isUsed[index]) emit(Op::Dummy, image(idAt<Variable>(index)));
    }
  }

  void translate(flow::Goto command, Label /*following*/) { jump(command.to); }
  void translate(simple::Increment command, Label /*following*/) {
    emit(Op::Increment, image(command.variable));
  }
  void translate(simple::Decrement command, Label /*following*/) {
    emit(Op::Decrement, image(command.variable));
  }

  void translate(simple::IfZero command, Label following) {
    branch(image(command.test), command.otherwise);
    if (command.then != following) jump(command.then);
  }

  void translate(simple::Return command, Label following) {
    const Variable answer = image(command.variable);
    emit(Op::Increment, answer);
    const Label loop = draft_.end();
    emit(Op::Decrement, answer);
    emit(Op::Increment, output_);
    emit(Op::Branch, answer, loop);
    emit(Op::Decrement, output_);
    if (following != pastEnd_) jump(exit_);
  }

  void jump(Label sourceLabel) {
    usesJumper_ = true;
    emit(Op::Decrement, jumper_);
    emit(Op::Increment, jumper_);
    branch(jumper_, sourceLabel);
  }

  void branch(Variable tested, Label sourceLabel) {
    pending_.push_back(draft_.instructions.size());
    emit(Op::Branch, tested, sourceLabel);
  }

  void emit(Op op, Variable variable, Label to = {}) {
    poll();
    if (draft_.instructions.size() == maxProgramSize) {
      throw Exhausted(Resource::Size,
                      fmt::format("that takes over {} instructions", maxProgramSize));
    }
    draft_.instructions.push_back({op, variable, to});
    map_.origins.push_back(origin_);
  }

  Variable image(Variable variable) const {
    return variable < output_ ? variable : idAt<Variable>(indexOf(variable) + 1);
  }

  Compiled<Program> named() {
    if (source_.inputCount > maxInputs) {
      throw InputError(fmt::format("a program of S has at most {} inputs", maxInputs));
    }
    draft_.variables.assign(indexOf(jumper_) + (usesJumper_ ? 1 : 0), {});
    for (std::size_t index = 0; index < source_.inputCount; ++index) {
      draft_.variables[index] = fmt::format("X{}", index + 1);
    }
    draft_.variables[indexOf(output_)] = "Y1";
    Program program = withNames(std::move(draft_));
    std::string& pairs = map_.textHints["variables"];
    for (std::size_t index = 0; index < source_.variables.size(); ++index) {
      pairs += fmt::format("{}{}={}", index == 0 ? "" : " ", source_.variables[index],
                           program.variables[indexOf(image(idAt<Variable>(index)))]);
    }
    return {std::move(program), std::move(map_)};
  }

  const simple::Program& source_;
  const Variable output_;
  const Variable jumper_;
  /// Two labels after the source's own.
  const Label pastEnd_;
  const Label exit_;
  Program draft_;
  SourceMap map_;
  std::uint32_t origin_ = 0;
  bool usesJumper_ = false;
  /// Where each source label's instructions begin.
  std::vector<Label> starts_;
  /// The branches whose `to` is still a source label.
  std::vector<std::size_t> pending_;
};

}  // namespace

Compiled<Program> fromSimple(const simple::Program& source) { return Compiler(source).compile(); }

}  // namespace ctchain::slang
