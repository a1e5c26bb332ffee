#include "tests/bench/yardstick.hpp"

#include <benchmark/benchmark.h>

#include <vector>

namespace ctchain::bench {

std::uint64_t runYardstick() {
  constexpr int states = 5;
  struct Rule {
    int write;
    int move;
    int next;
  };
  Rule table[states][2];
  for (int state = 0; state < states; ++state) {
    for (int symbol = 0; symbol < 2; ++symbol) {
      const std::string_view rule = beaver.substr(state * 7 + symbol * 3, 3);
      table[state][symbol] = {rule[0] - '0', rule[1] == 'R' ? 1 : -1, rule[2] - 'A'};
    }
  }
  benchmark::DoNotOptimize(table);

  std::vector<unsigned char> tape(1 << 16);
  std::size_t head = tape.size() / 2;
  std::uint64_t steps = 0;
  for (int state = 0; state < states; ++steps) {
    const Rule& rule = table[state][tape[head]];
    tape[head] = rule.write;
    head += rule.move;
    state = rule.next;
  }
  return steps;
}

}  // namespace ctchain::bench
