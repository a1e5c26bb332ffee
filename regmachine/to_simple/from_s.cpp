#include "regmachine/to_simple/from_s.hpp"

#include "core/run/budget.hpp"

#include "core/limits.hpp"

namespace ctchain::simple {
namespace {

Command translate(const slang::Instruction& instruction, flow::Label following) {
  switch (instruction.op) {
    case slang::Op::Increment: return Increment{instruction.variable};
    case slang::Op::Decrement: return Decrement{instruction.variable};
    case slang::Op::Dummy: return flow::Goto{following};
    case slang::Op::Branch: break;
  }
  return IfZero{instruction.variable, following, instruction.to};
}

}  // namespace

Compiled<Program> fromS(const slang::Program& source) {
  if (source.instructions.size() >= maxProgramSize) {
    throw Exhausted(Resource::Size,
                    "that takes over " + std::to_string(maxProgramSize) + " commands");
  }
  Program program{source.variables, source.inputCount, {}};
  SourceMap map;
  for (flow::Label label{}; label != source.end(); label = next(label)) {
    poll();
    program.commands.push_back(translate(source.instructions[indexOf(label)], next(label)));
    map.origins.push_back(numberOf(label));
  }
  program.commands.emplace_back(Return{source.output()});
  map.origins.push_back(0);
  std::string& pairs = map.textHints["variables"];
  for (const std::string& name : source.variables) {
    pairs.append(pairs.empty() ? "" : " ").append(name).append("=").append(name);
  }
  return {std::move(program), std::move(map)};
}

}  // namespace ctchain::simple
