#include "turing/model/print.hpp"

#include "core/flow/print_control.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/parse.hpp"

namespace ctchain::turing {
namespace {

std::string printSymbol(const std::string& name) {
  if (isBareSymbol(name)) return name;
  std::string text = "\"";
  for (std::size_t at = 0; at < name.size();) {
    const char32_t character = nextCharacter(name, at);
    if (plainCharacter(character) == '"') text += '"';
    appendCharacter(text, character);
  }
  return text + '"';
}

}  // namespace

std::string print(const Program& program, flow::Label label) {
  const auto name = [&](Symbol symbol) { return printSymbol(program.alphabet[indexOf(symbol)]); };
  return std::visit(Overloaded{
                        [](flow::Goto jump) { return flow::printGoto(jump); },
                        [&](const IfSymbol& branch) {
                          return flow::printBranch(name(branch.test), branch.then,
                                                   branch.otherwise);
                        },
                        [](Left) { return std::string("Left"); },
                        [](Right) { return std::string("Right"); },
                        [&](Print command) { return "Print " + name(command.symbol); },
                        [](Halt halt) { return std::string(wordFor(halt)); },
                    },
                    program.commands[indexOf(label)]);
}

std::string print(const Program& program) {
  return flow::printChart(program.inputs, program.commands.size(),
                          [&](flow::Label label) { return print(program, label); });
}

}  // namespace ctchain::turing
