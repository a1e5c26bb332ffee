#include "turing/model/machine.hpp"

#include <fmt/core.h>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "turing/model/multitape_text.hpp"
#include "turing/model/print.hpp"
#include "turing/model/rules.hpp"

namespace ctchain::turing {
namespace {

Conventions conventionsOf(const Program& chart) {
  Conventions conventions{.decides = decides(chart),
                          .isNamed = std::vector<bool>(chart.alphabet.size(), true)};
  conventions.isNamed[indexOf(one)] =
      std::ranges::any_of(chart.commands, [](const Command& command) {
        const auto* branch = std::get_if<IfSymbol>(&command);
        return command == Command(Print{one}) || (branch != nullptr && branch->test == one);
      });
  return conventions;
}

// A constructed machine has many symbols, and treats most of them alike.
std::string printRow(const Imported& machine, State state) {
  const Table& table = machine.table;
  Transition usual = machine.otherwise[indexOf(state)];
  const bool hasWildcard = machine.layout.tapes > 0 && usual.fate == Fate::Continue;
  const bool keeps = usual.write == Imported::keep;
  std::string rules;
  const auto add = [&](std::string_view change, const Transition& rule) {
    rules +=
        fmt::format("  {} {} {};", change, letterOf(rule.move), table.names[indexOf(rule.next)]);
  };
  for (std::size_t symbol = 0; symbol < table.alphabet.size(); ++symbol) {
    const Transition& rule = table.at(state, idAt<Symbol>(symbol));
    if (keeps) usual.write = idAt<Symbol>(symbol);
    if (hasWildcard && rule == usual) continue;
    if (rule.fate == Fate::Continue) {
      add(table.alphabet[symbol] + "→" + table.alphabet[indexOf(rule.write)], rule);
    } else if (hasWildcard) {
      rules += fmt::format("  {} halts;", table.alphabet[symbol]);
    }
  }
  if (hasWildcard) add(keeps ? "else" : "else→" + table.alphabet[indexOf(usual.write)], usual);
  if (!rules.empty()) rules.pop_back();
  return table.names[indexOf(state)] + ":" + (rules.empty() ? "  halt" : rules);
}

}  // namespace

Machine::Machine(Program chart) : shared_(std::make_shared<Shared>()) {
  shared_->conventions = conventionsOf(chart);
  shared_->form = std::move(chart);
}

Machine::Machine(Imported table) : shared_(std::make_shared<Shared>()) {
  shared_->conventions = static_cast<const Conventions&>(table);
  shared_->form = std::move(table);
}

Machine::Machine(Multitape machine) : shared_(std::make_shared<Shared>()) {
  shared_->conventions = static_cast<const Conventions&>(machine);
  shared_->multitape = std::make_shared<const Multitape>(std::move(machine));
}

void Machine::requirePlain() const {
  const Multitape* machine = multitape();
  if (machine == nullptr) return;
  throw InputError(
      fmt::format("this needs a deterministic machine with one two-way tape, but this one {}",
                  machine->tapeCount > 1     ? fmt::format("has {} tapes", machine->tapeCount)
                  : machine->oneWayTapes > 0 ? "has a one-way tape"
                                             : "is nondeterministic"),
      "'ctchain compile --to turing --plain' makes one");
}

const Conventions& Machine::conventions() const { return shared_->conventions; }

const Alphabet& Machine::alphabet() const {
  if (multitape() != nullptr) return multitape()->alphabet;
  return *visit(Overloaded{[](const Program& chart) { return &chart.alphabet; },
                           [](const Imported& form) { return &form.table.alphabet; }});
}

std::size_t Machine::inputCount() const {
  if (multitape() != nullptr) return 0;
  return visit(Overloaded{[](const Program& chart) { return chart.inputs.size(); },
                          [](const Imported&) { return std::size_t{0}; }});
}

std::size_t Machine::size() const {
  if (multitape() != nullptr) return multitape()->rows.size();
  return visit(Overloaded{[](const Program& chart) { return chart.commands.size(); },
                          [](const Imported& form) { return form.table.stateCount(); }});
}

std::string Machine::nameOf(std::uint32_t place) const {
  if (multitape() != nullptr) return multitape()->rows[place].name;
  return visit(Overloaded{[&](const Program&) { return std::to_string(place + 1); },
                          [&](const Imported& form) { return form.table.names[place]; }});
}

std::string Machine::print(std::uint32_t place) const {
  if (multitape() != nullptr) return printRules(*multitape(), idAt<State>(place));
  return visit(Overloaded{
      [&](const Program& chart) { return turing::print(chart, idAt<flow::Label>(place)); },
      [&](const Imported& form) { return printRow(form, idAt<State>(place)); }});
}

std::optional<Decision> Machine::decisionAt(std::uint32_t place) const {
  if (!conventions().decides) return std::nullopt;
  const bool accepts =
      multitape() != nullptr
          ? multitape()->rows[place].accepting
          : visit(Overloaded{[&](const Program& chart) {
                               return chart.commands[place] == Command(Halt{Decision::Accepted});
                             },
                             [&](const Imported& form) -> bool { return form.accepting[place]; }});
  return accepts ? Decision::Accepted : Decision::Rejected;
}

Table Machine::table(const Alphabet& alphabet) const {
  return visit([&](const auto& form) { return tableOf(form, alphabet); });
}

Rules Machine::rules() const {
  return visit([](const auto& form) { return rulesOf(form); });
}

const Program& Machine::chart() const {
  requirePlain();
  if (const auto* own = std::get_if<Program>(&shared_->form)) return *own;
  if (!shared_->unfolded) shared_->unfolded = unfold(std::get<Imported>(shared_->form));
  return *shared_->unfolded;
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
