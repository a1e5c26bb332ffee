#include "regmachine/while/to_register.hpp"

#include "core/flow/assembler.hpp"

namespace ctchain::whilelang {
namespace {

using flow::Goto;
using regmachine::Assign;
using regmachine::Branch;
using regmachine::Operator;
using Code = flow::Assembler<regmachine::Command>;

void countDown(Code& code, const Command& end, flow::Label following) {
  const auto with = [&](Operator op, std::uint64_t constant) {
    return Expression::of(op, Expression::of(end.variable), Expression::of(Natural(constant)));
  };
  const flow::Label again = code.fresh();
  code.emit(Branch{with(Operator::Equal, 0), following, again});
  code.place(again);
  code.emit(Assign{end.variable, with(Operator::Subtract, 1)});
  code.emit(Goto{end.to});
}

void translate(Code& code, const Command& command, flow::Label following) {
  switch (command.op) {
    case Op::Assign: return code.emit(Assign{command.variable, command.value});
    case Op::Loop:
      code.emit(Assign{command.variable, command.value});
      return code.emit(Goto{command.to});
    case Op::While:
    case Op::If: return code.emit(Branch{command.value, following, command.to});
    case Op::IfGoto: return code.emit(Branch{command.value, command.to, following});
    case Op::EndLoop: return countDown(code, command, following);
    case Op::EndIf: return code.emit(Goto{following});
    default: return code.emit(Goto{command.to});
  }
}

}  // namespace

Compiled<regmachine::Program> toRegister(const Program& source) {
  Code code(source.commands.size() + 1);
  for (flow::Label label{}; label != source.end(); label = next(label)) {
    code.place(label);
    code.setOrigin(numberOf(label));
    translate(code, source.commands[indexOf(label)], next(label));
  }
  code.place(source.end());
  code.setOrigin(0);
  code.emit(regmachine::Return{Expression::of(source.answer())});
  Compiled<regmachine::Program> result{{source.variables, source.inputCount}};
  code.finish(result.program.commands, result.map.origins);
  return result;
}

}  // namespace ctchain::whilelang
