#include "turing/model/machine.hpp"

#include "core/run/budget.hpp"

namespace ctchain::turing {

const Alphabet& alphabetOf(const Machine& machine) {
  const auto* program = std::get_if<Program>(&machine);
  return program ? program->alphabet : std::get<Imported>(machine).table.alphabet;
}

Table tableOf(const Program& program, const Alphabet& alphabet) {
  if (alphabet == program.alphabet) return fold(program);
  return fold({.alphabet = alphabet, .commands = program.commands});
}

Table tableOf(const Imported& machine, const Alphabet& alphabet) {
  const Table& own = machine.table;
  Table table{.alphabet = alphabet, .start = own.start, .names = own.names};
  table.transitions.reserve(checkTableSize(own.stateCount(), alphabet.size()));
  for (std::size_t state = 0; state < own.stateCount(); ++state) {
    poll(alphabet.size());
    for (std::size_t index = 0; index < alphabet.size(); ++index) {
      const auto symbol = idAt<Symbol>(index);
      Transition transition = index < own.alphabet.size() ? own.at(idAt<State>(state), symbol)
                                                          : machine.otherwise[state];
      if (transition.write == Imported::keep) transition.write = symbol;
      table.transitions.push_back(transition);
    }
  }
  return table;
}

}  // namespace ctchain::turing
