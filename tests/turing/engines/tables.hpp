// Tables of states for tests, and the plainest way to run one.
#pragma once

#include <optional>
#include <random>
#include <string>

#include "turing/formats/read.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::turing {

inline Table beaver(const std::string& text) { return readBbchallenge(Source("bb", text)).table; }

// It never halts.
inline Table randomTable(std::mt19937_64& random, std::size_t states, std::size_t symbols) {
  Table table{.alphabet = Alphabet(symbols), .names = std::vector<std::string>(states)};
  while (table.transitions.size() < states * symbols) {
    table.transitions.push_back({idAt<Symbol>(random() % symbols),
                                 random() % 2 == 0 ? Move::Left : Move::Right, Fate::Continue,
                                 idAt<State>(random() % states), 1});
  }
  return table;
}

// Steps with no watch and no threshold. Gives the final tape and the steps, if it halts in time.
inline std::optional<std::pair<Tape, Count>> stepPlainly(const Table& table, const Tape& tape,
                                                         int steps) {
  std::vector<Symbol> cells(2 * (countCells(tape) + steps));
  std::size_t head = cells.size() / 2;
  cells[head] = tape.scanned;
  for (const auto& [side, direction] : {std::pair(&tape.left, -1), {&tape.right, 1}}) {
    std::size_t at = head;
    for (const Block& block : *side) {
      for (auto n = block.length.small(); n > 0; --n) cells[at += direction] = block.symbol;
    }
  }
  State state = table.start;
  for (int step = 1; step <= steps; ++step) {
    const Transition& transition = table.at(state, cells[head]);
    cells[head] = transition.write;
    head += static_cast<int>(transition.move);
    state = transition.next;
    if (transition.fate != Fate::Halt) continue;
    Tape last{.scanned = cells[head]};
    for (std::size_t at = head; at-- > 0;) extend(last.left, cells[at], 1);
    for (std::size_t at = head; ++at < cells.size();) extend(last.right, cells[at], 1);
    trim(last);
    return std::pair(last, step);
  }
  return std::nullopt;
}

}  // namespace ctchain::turing
