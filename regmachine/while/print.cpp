#include "regmachine/while/print.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "regmachine/full/print.hpp"

namespace ctchain::whilelang {
namespace {

// Past this, indenting would make the text grow quadratically.
constexpr std::size_t deepestIndent = 20;

bool needsSemicolon(Op op, const Command& following) {
  // Without it, the two would be read as one IF ... THEN GOTO.
  if (op == Op::If) return following.op == Op::Goto;
  return !opensBlock(op) && op != Op::Else && !isEnd(following.op) && following.op != Op::Else;
}

}  // namespace

std::string print(const Program& program, flow::Label label) {
  const Command& command = program.commands[indexOf(label)];
  if (isEnd(command.op)) return "END";
  constexpr const char* forms[] = {"{0} := {1}",           "LOOP {1} DO", "WHILE {1} DO",
                                   "IF {1} THEN",          "ELSE",        "GOTO {2}",
                                   "IF {1} THEN GOTO {2}", "HALT"};
  return fmt::format(fmt::runtime(forms[indexOf(command.op)]),
                     program.variables[indexOf(command.variable)],
                     regmachine::print(program.variables, command.value),
                     namesLabel(command.op) ? program.commands[indexOf(command.to)].label : "");
}

std::string print(const Program& program) {
  std::string text;
  std::size_t depth = 0;
  for (flow::Label label{}; label != program.end(); label = next(label)) {
    const Command& command = program.commands[indexOf(label)];
    if (isEnd(command.op) || command.op == Op::Else) --depth;
    text.append(2 * std::min(depth, deepestIndent), ' ');
    if (!command.label.empty()) text += command.label + ": ";
    text += print(program, label);
    const bool isLast = next(label) == program.end();
    text += !isLast && needsSemicolon(command.op, program.commands[indexOf(next(label))]) ? ";\n"
                                                                                          : "\n";
    if (opensBlock(command.op) || command.op == Op::Else) ++depth;
  }
  return text;
}

}  // namespace ctchain::whilelang
