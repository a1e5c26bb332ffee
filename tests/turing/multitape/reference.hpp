// Random machines, and a simulator for them that is short enough to check by eye.
#pragma once

#include <deque>
#include <map>
#include <random>
#include <set>
#include <string>

#include "turing/model/multitape.hpp"

namespace ctchain::turing {

/// Over `_`, `1` and `a`.
inline Multitape randomMultitape(std::mt19937_64& random, bool offersChoices) {
  Multitape machine;
  machine.alphabet = {"_", "1", "a"};
  machine.decides = random() % 5 != 0;
  machine.tapeCount = 1 + random() % 3;
  machine.oneWayTapes = random() % 2 == 0 ? random() % (machine.tapeCount + 1) : 0;
  const std::size_t states = 2 + random() % 3;
  while (machine.rows.size() < states) {
    machine[machine.addState("q" + std::to_string(machine.rows.size()))].accepting =
        random() % 3 == 0;
  }
  const auto symbol = [&] { return idAt<Symbol>(random() % 3); };
  for (std::uint32_t count = 3 + random() % 8; count > 0; --count) {
    MultiRule rule{{}, idAt<State>(random() % states), offersChoices ? count / 8 : count};
    while (rule.tapes.size() < machine.tapeCount) {
      const SymbolSet reads[] = {
          {}, SymbolSet::of({symbol(), symbol()}), SymbolSet::allBut({symbol()})};
      rule.tapes.push_back({reads[random() % 3], random() % 2 == 0 ? symbol() : Imported::keep,
                            static_cast<Move>(static_cast<int>(random() % 3) - 1)});
    }
    machine.rows[random() % (states - 1)].rules.push_back(rule);
  }
  return machine;
}

/// With blanks anywhere, and now and then the head further on.
inline std::vector<std::string> randomTexts(std::mt19937_64& random, std::size_t most) {
  std::vector<std::string> texts(1 + random() % most);
  for (std::string& text : texts) {
    for (auto cells = random() % 5; cells > 0; --cells) text += "_1a1a"[random() % 5];
    if (random() % 3 == 0) text.insert(random() % (text.size() + 1), "<head>");
  }
  return texts;
}

struct Instant {
  State state{};
  std::vector<int> heads;
  /// Without the blanks.
  std::vector<std::map<int, char>> tapes;
  std::size_t steps = 0;

  bool operator<(const Instant& other) const {
    return std::tie(state, heads, tapes) < std::tie(other.state, other.heads, other.tapes);
  }

  char at(std::size_t tape, int cell) const {
    return tapes[tape].contains(cell) ? tapes[tape].at(cell) : '_';
  }
  void put(std::size_t tape, int cell, char symbol) {
    tapes[tape][cell] = symbol;
    if (symbol == '_') tapes[tape].erase(cell);
  }
  std::string text(std::size_t tape) const {
    std::string cells;
    if (tapes[tape].empty()) return cells;
    for (int cell = tapes[tape].begin()->first; cell <= tapes[tape].rbegin()->first; ++cell) {
      cells += at(tape, cell);
    }
    return cells;
  }
};

inline Instant startOf(const Multitape& machine, std::vector<std::string> texts) {
  Instant start{machine.start, {}, std::vector<std::map<int, char>>(machine.tapeCount)};
  texts.resize(machine.tapeCount);
  for (std::string& text : texts) {
    const std::size_t mark = text.find("<head>");
    if (mark != std::string::npos) text.erase(mark, 6);
    int cell = 0;
    for (const char symbol : text) start.put(start.heads.size(), cell++, symbol);
    start.heads.push_back(mark == std::string::npos ? 0 : static_cast<int>(mark));
  }
  return start;
}

inline std::vector<Instant> successorsOf(const Multitape& machine, const Instant& now) {
  std::map<std::uint32_t, std::vector<Instant>> byRank;
  for (const MultiRule& rule : machine[now.state].rules) {
    Instant next{rule.next, now.heads, now.tapes, now.steps + 1};
    bool matches = true;
    for (std::size_t tape = 0; tape < machine.tapeCount; ++tape) {
      const auto& [read, write, move] = rule.tapes[tape];
      int& head = next.heads[tape];
      matches = matches && read.contains(idAt<Symbol>(std::string("_1a").find(now.at(tape, head))));
      if (write != Imported::keep) next.put(tape, head, "_1a"[indexOf(write)]);
      head += static_cast<int>(move);
      if (tape < machine.oneWayTapes) head = std::max(head, 0);
    }
    if (matches) byRank[rule.rank].push_back(next);
  }
  return byRank.empty() ? std::vector<Instant>() : byRank.begin()->second;
}

struct Expected {
  /// "accepted", "rejected", "halted", "undefined", or empty if the search was given up.
  std::string verdict;
  Instant end;
};

inline Expected simulate(const Multitape& machine, const std::vector<std::string>& texts,
                         std::size_t mostConfigurations) {
  const Instant start = startOf(machine, texts);
  std::set<Instant> seen = {start};
  std::vector<Instant> halted;
  for (std::deque<Instant> queue = {start}; !queue.empty(); queue.pop_front()) {
    if (seen.size() > mostConfigurations) return {};
    const Instant now = queue.front();
    const std::vector<Instant> successors = successorsOf(machine, now);
    if (successors.empty() && !machine.decides) return {"halted", now};
    if (successors.empty() && machine[now.state].accepting) return {"accepted", now};
    if (successors.empty()) halted.push_back(now);
    for (const Instant& next : successors) {
      if (seen.insert(next).second) queue.push_back(next);
    }
  }
  if (!halted.empty()) return {"rejected", halted.front()};
  return {machine.decides && !isDeterministic(machine) ? "rejected" : "undefined", start};
}

}  // namespace ctchain::turing
