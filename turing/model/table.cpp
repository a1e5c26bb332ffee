#include "turing/model/table.hpp"

#include <fmt/core.h>

#include <limits>

#include "core/run/budget.hpp"

namespace ctchain::turing {
namespace {

constexpr State noState{std::numeric_limits<std::uint32_t>::max()};
// Weights that no remembered transition has.
constexpr std::uint32_t unseen = 0;
constexpr std::uint32_t onPath = std::numeric_limits<std::uint32_t>::max();

/// Follows the commands from a label to the next move. What they do from a label on a symbol is
/// remembered, so each command is visited once for each symbol.
class Folder {
 public:
  explicit Folder(const Program& program)
      : commands_(program.commands), stateAt_(commands_.size(), noState) {
    table_.alphabet = program.alphabet;
    for (std::size_t at = 0; at < commands_.size(); ++at) {
      if (!beginsState(at)) continue;
      stateAt_[at] = idAt<State>(table_.labels.size());
      table_.labels.push_back(idAt<flow::Label>(at));
    }
  }

  Table fold() && {
    const std::size_t symbols = table_.alphabet.size();
    memos_.resize(checkTableSize(commands_.size(), symbols));
    table_.transitions.reserve(table_.labels.size() * symbols);
    for (const flow::Label label : table_.labels) {
      for (std::size_t symbol = 0; symbol < symbols; ++symbol) {
        Transition found = follow(indexOf(label), idAt<Symbol>(symbol));
        if (found.next == noState) found.next = stateAt_[indexOf(label)];
        table_.transitions.push_back(found);
      }
    }
    return std::move(table_);
  }

 private:
  bool isMove(std::size_t at) const {
    return std::holds_alternative<Left>(commands_[at]) ||
           std::holds_alternative<Right>(commands_[at]);
  }

  bool beginsState(std::size_t at) const {
    const auto* jump = std::get_if<flow::Goto>(&commands_[at]);
    return at == 0 || at + 1 == commands_.size() || isMove(at - 1) ||
           std::holds_alternative<Halt>(commands_[at]) || (jump && indexOf(jump->to) == at);
  }

  Transition follow(std::size_t at, Symbol scanned) {
    Transition end = walk(at, scanned);
    for (; !path_.empty(); path_.pop_back()) {
      ++end.weight;
      *path_.back() = end;
    }
    return end;
  }

  // Gives what happens after the commands that it adds to the path.
  Transition walk(std::size_t at, Symbol scanned) {
    for (;; poll()) {
      if (at == commands_.size()) return {scanned, Move::Stay, Fate::FallOff, stateAt_.back()};
      const Command& command = commands_[at];
      Transition& memo = memos_[at * table_.alphabet.size() + indexOf(scanned)];
      if (memo.weight == onPath) return {scanned, Move::Stay, Fate::Stuck, stateAt_[at]};
      if (memo.weight != unseen) return memo;
      memo.weight = onPath;
      path_.push_back(&memo);

      if (const auto* jump = std::get_if<flow::Goto>(&command)) {
        at = indexOf(jump->to);
      } else if (const auto* branch = std::get_if<IfSymbol>(&command)) {
        at = indexOf(branch->test == scanned ? branch->then : branch->otherwise);
      } else if (const auto* print = std::get_if<Print>(&command)) {
        scanned = print->symbol;
        ++at;
      } else if (std::holds_alternative<Halt>(command)) {
        return {scanned, Move::Stay, Fate::Halt, stateAt_[at]};
      } else {
        const Move move = std::holds_alternative<Left>(command) ? Move::Left : Move::Right;
        if (at + 1 == commands_.size()) return {scanned, move, Fate::FallOff, stateAt_[at]};
        return {scanned, move, Fate::Continue, stateAt_[at + 1]};
      }
    }
  }

  const std::vector<Command>& commands_;
  std::vector<State> stateAt_;
  std::vector<Transition> memos_;
  std::vector<Transition*> path_;
  Table table_;
};

}  // namespace

std::size_t checkTableSize(std::size_t rows, std::size_t symbols) {
  if (rows * symbols > maxTableEntries) {
    throw Exhausted(Resource::Size,
                    fmt::format("a table of {} rows by {} symbols has more than {} entries", rows,
                                symbols, maxTableEntries));
  }
  requireMemory(rows * symbols * sizeof(Transition));
  return rows * symbols;
}

Table fold(const Program& program) { return Folder(program).fold(); }

}  // namespace ctchain::turing
