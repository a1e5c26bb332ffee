// A state table as a flow chart. Each state tests for the symbols that it treats specially:
//
//   q:  if a goto A else next ... else OTHER
//   A:  Print b; Right; goto q'
#include <fmt/core.h>

#include "core/budget.hpp"
#include "core/utf8.hpp"
#include "turing/alphabet.hpp"
#include "turing/assembler.hpp"
#include "turing/machine.hpp"

namespace ctchain::turing {
namespace {

Alphabet flowChartNames(Alphabet alphabet) {
  for (std::string& name : alphabet) {
    if (name != "*" && isSymbolName(name)) continue;
    std::size_t at = 0;
    name = fmt::format("U{:02X}", static_cast<std::uint32_t>(nextCharacter(name, at)));
  }
  alphabet.front() = "*";
  return alphabet;
}

void addTransition(Assembler& code, const Transition& transition, Symbol scanned,
                   const std::vector<Assembler::Place>& states) {
  if (transition.fate == Fate::Halt) return code.add(Halt{});
  if (transition.write != scanned) code.add(Print{transition.write});
  if (transition.move == Move::Left) code.add(Left{});
  if (transition.move == Move::Right) code.add(Right{});
  code.jump(states[indexOf(transition.next)]);
}

bool actsAs(Transition transition, Symbol scanned, const Transition& otherwise) {
  if (transition.fate == Fate::Halt) return otherwise.fate == Fate::Halt;
  if (otherwise.write == Imported::keep && transition.write == scanned) {
    transition.write = Imported::keep;
  }
  return transition == otherwise;
}

}  // namespace

Program unfold(const Imported& machine) {
  const Table& table = machine.table;
  Assembler code;
  std::vector<Assembler::Place> states(table.stateCount());
  for (Assembler::Place& place : states) place = code.newPlace();
  if (table.start != State{0}) code.jump(states[indexOf(table.start)]);
  for (std::size_t state = 0; state < states.size(); ++state) {
    poll(table.alphabet.size());
    code.put(states[state]);
    for (std::size_t index = 0; index < table.alphabet.size(); ++index) {
      const auto symbol = idAt<Symbol>(index);
      const Transition& transition = table.at(idAt<State>(state), symbol);
      if (actsAs(transition, symbol, machine.otherwise[state])) continue;
      const Assembler::Place other = code.newPlace();
      code.jumpUnless(symbol, other);
      addTransition(code, transition, symbol, states);
      code.put(other);
    }
    addTransition(code, machine.otherwise[state], Imported::keep, states);
  }
  return {.alphabet = flowChartNames(table.alphabet), .commands = std::move(code).finish()};
}

}  // namespace ctchain::turing
