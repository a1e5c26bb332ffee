// Short ways to make and run machines in tests.
#pragma once

#include <random>
#include <string>

#include "turing/model/parse.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/run.hpp"

namespace ctchain::turing {

inline Program programOf(const std::string& text) { return parse(Source("a.tm", text)); }

/// The final tape, or why there is none. For an imported machine, `STATE STEPS TAPE`.
inline std::string answerOf(const Machine& machine, const std::string& input,
                            const Options& options = {.maxSteps = 1'000'000}) {
  Alphabet alphabet = machine.alphabet();
  const Run result = run(
      machine, parseTape(Source("tape", input), alphabet, machine.conventions().starMarksHead()),
      options);
  if (result.outcome != Outcome::Value) return result.reason;
  std::string tape = printTape(result.value, alphabet);
  if (!machine.conventions().format) return tape;
  return machine.nameOf(*result.place) + " " + toString(result.steps) + " " + tape;
}

/// Over `*`, `1` and the first letters. It sweeps often, so that runs are long.
inline Program randomProgram(std::mt19937_64& random, std::size_t symbols) {
  Program program;
  while (program.alphabet.size() < symbols) {
    program.alphabet.emplace_back(1, static_cast<char>('a' + program.alphabet.size() - 2));
  }
  const std::size_t size = 3 + random() % 24;
  const auto anywhere = [&] { return idAt<flow::Label>(random() % size); };
  const auto symbol = [&] { return idAt<Symbol>(random() % symbols); };
  while (program.commands.size() < size) {
    const std::size_t at = program.commands.size();
    const auto kind = random() % 16;
    if (kind < 7) program.commands.push_back(kind % 2 == 0 ? Command(Left{}) : Command(Right{}));
    if (kind < 3 && at + 2 < size) {
      IfSymbol test{symbol(), idAt<flow::Label>(at), idAt<flow::Label>(at + 2)};
      if (random() % 2 == 0) test = {blank, test.otherwise, test.then};
      program.commands.emplace_back(test);
    }
    if (kind >= 7 && kind < 11) program.commands.emplace_back(Print{symbol()});
    if (kind >= 11 && kind < 14) {
      program.commands.emplace_back(IfSymbol{symbol(), anywhere(), anywhere()});
    }
    if (kind == 14) program.commands.emplace_back(flow::Goto{anywhere()});
    if (kind == 15) program.commands.emplace_back(Halt{});
  }
  if (random() % 8 != 0) program.commands.back() = Halt{};
  return program;
}

inline Tape randomTape(std::mt19937_64& random, std::size_t symbols) {
  Tape tape{.scanned = idAt<Symbol>(random() % symbols)};
  for (auto blocks = random() % 8; blocks > 0; --blocks) {
    std::vector<Block>& side = random() % 3 == 0 ? tape.left : tape.right;
    const auto symbol = idAt<Symbol>(random() % symbols);
    extend(side, symbol, random() % 30);
  }
  trim(tape);
  return tape;
}

}  // namespace ctchain::turing
