#include "turing/model/rules.hpp"

#include <algorithm>

#include "core/run/budget.hpp"

namespace ctchain::turing {
namespace {

Transition on(Symbol scanned, Transition transition) {
  if (transition.write == Imported::keep) transition.write = scanned;
  return transition;
}

void addIfDifferent(Row& row, Symbol read, const Transition& transition) {
  if (on(read, transition) != on(read, row.otherwise)) row.rules.push_back({read, transition});
}

/// Copies the reachable states of a folded flow chart whose last symbol stands for any other.
class FoldedRules {
 public:
  explicit FoldedRules(const Program& program)
      : program_(program),
        other_(idAt<Symbol>(program.alphabet.size())),
        rules_{.alphabet = program.alphabet, .decides = decides(program)} {
    Alphabet wider = program.alphabet;
    wider.emplace_back();
    table_ = tableOf(program, wider);
    copies_.resize(table_.stateCount());
  }

  Rules rules() && {
    rules_.start = copyOf(table_.start);
    for (std::size_t next = 0; next < queue_.size();) {
      poll(rules_.alphabet.size());
      const State state = queue_[next++];  // the queue grows meanwhile
      Row row{.name = rules_[*copies_[indexOf(state)]].name, .otherwise = convert(state, other_)};
      for (std::size_t symbol = 0; symbol < rules_.alphabet.size(); ++symbol) {
        addIfDifferent(row, idAt<Symbol>(symbol), convert(state, idAt<Symbol>(symbol)));
      }
      rules_[*copies_[indexOf(state)]] = std::move(row);
    }
    return std::move(rules_);
  }

 private:
  State copyOf(State state) {
    const Transition& any = table_.at(state, other_);
    if (any.fate == Fate::Halt && any.next == state) return halted(state);
    std::optional<State>& copy = copies_[indexOf(state)];
    if (!copy) {
      copy = rules_.addState("q" + std::to_string(numberOf(table_.labels[indexOf(state)])));
      queue_.push_back(state);
    }
    return *copy;
  }

  State halted(State at) {
    const Command& command = program_.commands[indexOf(table_.labels[indexOf(at)])];
    const bool rejects = rules_.decides && std::get<Halt>(command).decision != Decision::Accepted;
    std::optional<State>& end = rejects ? rejected_ : halted_;
    if (!end) end = rules_.addState(rejects ? "reject" : rules_.decides ? "accept" : "halt");
    rules_[*end].accepting = !rejects;
    return *end;
  }

  State undefined() {
    if (!undefined_) undefined_ = rules_.addState("undefined");
    rules_[*undefined_].otherwise = stepTo(*undefined_);
    return *undefined_;
  }

  Transition convert(State state, Symbol scanned) {
    const Transition& folded = table_.at(state, scanned);
    const Symbol write = folded.write == other_ ? Imported::keep : folded.write;
    if (folded.fate == Fate::Continue) return stepTo(copyOf(folded.next), write, folded.move);
    return folded.fate == Fate::Halt ? stepTo(halted(folded.next), write) : stepTo(undefined());
  }

  const Program& program_;
  Symbol other_;
  Table table_;
  Rules rules_;
  std::vector<std::optional<State>> copies_;
  std::vector<State> queue_;
  std::optional<State> halted_;
  std::optional<State> rejected_;
  std::optional<State> undefined_;
};

}  // namespace

bool Row::isFinal() const {
  return otherwise.fate == Fate::Halt &&
         std::all_of(rules.begin(), rules.end(),
                     [](const Rule& rule) { return rule.transition.fate == Fate::Halt; });
}

bool Row::hasHaltingRule() const {
  return std::ranges::any_of(rules,
                             [](const Rule& rule) { return rule.transition.fate == Fate::Halt; });
}

State Rules::addState(std::string name) {
  poll();
  const auto state = idAt<State>(rows.size());
  rows.push_back({.name = std::move(name), .otherwise = haltIn(state)});
  return state;
}

Rules rulesOf(const Imported& machine) {
  const Table& table = machine.table;
  Rules rules{.alphabet = table.alphabet, .start = table.start, .decides = machine.decides};
  for (std::size_t state = 0; state < table.stateCount(); ++state) {
    poll(table.alphabet.size());
    Row row{table.names[state], machine.accepting[state], {}, machine.otherwise[state]};
    for (std::size_t symbol = 0; symbol < table.alphabet.size(); ++symbol) {
      addIfDifferent(row, idAt<Symbol>(symbol), table.at(idAt<State>(state), idAt<Symbol>(symbol)));
    }
    rules.rows.push_back(std::move(row));
  }
  return rules;
}

Rules rulesOf(const Program& program) { return FoldedRules(program).rules(); }

Imported tabulate(const Rules& rules, Format format) {
  Imported machine{{.format = format, .decides = rules.decides},
                   {.alphabet = rules.alphabet, .start = rules.start}};
  std::vector<Transition>& transitions = machine.table.transitions;
  transitions.reserve(checkTableSize(rules.rows.size(), rules.alphabet.size()));
  machine.isNamed.resize(rules.alphabet.size());
  const auto markNamed = [&](Symbol symbol) {
    if (symbol != Imported::keep) machine.isNamed[indexOf(symbol)] = true;
  };
  markNamed(blank);
  for (const Row& row : rules.rows) {
    poll(rules.alphabet.size());
    markNamed(row.otherwise.write);
    const std::size_t first = transitions.size();
    for (std::size_t symbol = 0; symbol < rules.alphabet.size(); ++symbol) {
      transitions.push_back(on(idAt<Symbol>(symbol), row.otherwise));
    }
    for (const Rule& rule : row.rules) {
      transitions[first + indexOf(rule.read)] = on(rule.read, rule.transition);
      markNamed(rule.read);
      markNamed(rule.transition.write);
    }
    machine.table.names.push_back(row.name);
    machine.otherwise.push_back(row.otherwise);
    machine.accepting.push_back(row.accepting);
  }
  return machine;
}

}  // namespace ctchain::turing
