#include "regmachine/urm/from_simple.hpp"

#include <fmt/core.h>

#include "core/flow/assembler.hpp"

namespace ctchain::urm {
namespace {

using flow::Label;
using flow::Variable;
using Emitted = std::variant<flow::Goto, Instruction>;

Variable registerOf(Variable variable) { return idAt<Variable>(indexOf(variable) + 1); }

class Compiler {
 public:
  explicit Compiler(const simple::Program& source)
      : source_(source),
        code_(source.commands.size() + 1),
        exit_(code_.fresh()),
        lower_(idAt<Variable>(source.variables.size() + 1)),
        upper_(registerOf(lower_)) {}

  Compiled<Program> run() && {
    if (indexOf(upper_) > lastRegister)
      throw Exhausted(Resource::Size, fmt::format("that takes over {} registers", lastRegister));
    Label label{};
    for (const simple::Command& command : source_.commands) {
      code_.place(label);
      code_.setOrigin(numberOf(label));
      label = next(label);
      std::visit([&](const auto& own) { translate(own, label); }, command);
    }
    code_.place(label);
    code_.setOrigin(0);
    const simple::Command& last = source_.commands.back();
    if (std::holds_alternative<simple::Increment>(last) ||
        std::holds_alternative<simple::Decrement>(last))
      jump(label);
    code_.place(exit_);
    emit({Op::Halt});
    return finish();
  }

 private:
  void translate(flow::Goto command, Label /*following*/) { jump(command.to); }
  void translate(simple::Increment command, Label /*following*/) {
    emit({Op::Successor, registerOf(command.variable)});
  }

  void translate(simple::Decrement command, Label following) {
    const Variable own = registerOf(command.variable);
    const Label found = code_.fresh();
    emit({Op::Jump, own, lower_, following});
    emit({Op::Successor, upper_});
    const Label loop = code_.here();
    emit({Op::Jump, own, upper_, found});
    emit({Op::Successor, lower_});
    emit({Op::Successor, upper_});
    jump(loop);
    code_.place(found);
    emit({Op::Transfer, lower_, own});
    emit({Op::Zero, lower_});
    emit({Op::Zero, upper_});
  }

  void translate(simple::IfZero command, Label following) {
    emit({Op::Jump, registerOf(command.test), lower_, command.then});
    if (command.otherwise != following) jump(command.otherwise);
  }

  void translate(simple::Return command, Label /*following*/) {
    emit({Op::Transfer, registerOf(command.variable), registerOf(answer)});
    jump(exit_);
  }

  void jump(Label to) { code_.emit(flow::Goto{to}); }
  void emit(Instruction instruction) { code_.emit(instruction); }

  Compiled<Program> finish() {
    std::vector<Emitted> emitted;
    SourceMap map;
    code_.finish(emitted, map.origins);
    // The HALT only gave the exit a place.
    emitted.pop_back();
    map.origins.pop_back();
    std::vector<Instruction> instructions;
    instructions.reserve(emitted.size());
    const Overloaded instructionOf{[](flow::Goto jump) {
                                     return Instruction{Op::Jump, registerOf(answer),
                                                        registerOf(answer), jump.to};
                                   },
                                   [](Instruction own) { return own; }};
    for (const Emitted& one : emitted) instructions.push_back(std::visit(instructionOf, one));
    std::string& pairs = map.textHints["variables"];
    for (std::size_t index = 0; index < source_.variables.size(); ++index)
      pairs += fmt::format("{}{}=R{}", index == 0 ? "" : " ", source_.variables[index], index + 1);
    return {withRegisters(std::move(instructions)), std::move(map)};
  }

  const simple::Program& source_;
  flow::Assembler<Emitted> code_;
  const Label exit_;
  /// A decrement counts up in these, with `upper_` one ahead.
  const Variable lower_;
  const Variable upper_;
};

}  // namespace

Compiled<Program> fromSimple(const simple::Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::urm
