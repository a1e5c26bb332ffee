#include "regmachine/urm/to_register.hpp"

#include "core/flow/assembler.hpp"

namespace ctchain::urm {
namespace {

using regmachine::Assign;
using regmachine::Expression;
using regmachine::Operator;

regmachine::Command translate(const Instruction& instruction, flow::Label following,
                              flow::Label end) {
  const Expression first = Expression::of(instruction.first);
  switch (instruction.op) {
    case Op::Zero: return Assign{instruction.first, Expression::of(Natural())};
    case Op::Successor:
      return Assign{instruction.first,
                    Expression::of(Operator::Add, first, Expression::of(Natural(1)))};
    case Op::Transfer: return Assign{instruction.second, first};
    case Op::Halt: return flow::Goto{end};
    case Op::Jump: break;
  }
  if (instruction.first == instruction.second) return flow::Goto{instruction.to};
  return regmachine::Branch{
      Expression::of(Operator::Equal, first, Expression::of(instruction.second)), instruction.to,
      following};
}

}  // namespace

Compiled<regmachine::Program> toRegister(const Program& source) {
  flow::Assembler<regmachine::Command> code(source.instructions.size() + 1);
  for (flow::Label label{}; label != source.end(); label = next(label)) {
    code.place(label);
    code.setOrigin(numberOf(label));
    code.emit(translate(source.instructions[indexOf(label)], next(label), source.end()));
  }
  code.place(source.end());
  code.setOrigin(0);
  code.emit(regmachine::Return{Expression::of(answer)});
  Compiled<regmachine::Program> result{{source.variables, source.inputCount}};
  code.finish(result.program.commands, result.map.origins);
  return result;
}

}  // namespace ctchain::urm
