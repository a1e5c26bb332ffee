#include <fmt/core.h>

#include <array>

#include "chain/languages/generate/generators.hpp"

namespace ctchain::chain {
namespace {

std::string action(Choices& choices) {
  constexpr std::array reads = {"any", "a", "b", "_", "any", "not a", "(a b)", "not (b _)"};
  constexpr std::array writes = {"", "/a", "/b", "", "/_"};
  constexpr std::array moves = {" R", " L", " S", " R"};
  std::string text = choices.among(reads);
  text += choices.among(writes);
  return text + choices.among(moves);
}

}  // namespace

std::string generateMultitape(Choices& choices) {
  const std::uint32_t tapes = 1 + choices.below(3);
  const std::uint32_t states = 1 + choices.below(4);
  const bool offersChoices = choices.oneIn(2);
  std::string text = fmt::format("machine\ntapes {}\nsymbols a b\nstart q0\n", tapes);
  if (choices.oneIn(3)) text += fmt::format("one-way {}\n", 1 + choices.below(tapes));
  if (!choices.oneIn(5)) text += fmt::format("accept q{}\n", states - choices.below(2));
  for (std::uint32_t rule = 0; rule < 10 && choices.below(8) != 0; ++rule) {
    const std::uint32_t from = rule % states;
    // Most rules lead onwards, so that most runs halt.
    const std::uint32_t to =
        choices.oneIn(3) ? choices.below(from + 1) : from + 1 + choices.below(states - from);
    text += fmt::format("q{} -> q{}: {}", from, to, action(choices));
    for (std::uint32_t tape = 1; tape < tapes; ++tape) text += ", " + action(choices);
    text += fmt::format(" rank {}\n", offersChoices ? choices.below(4) / 3 : rule);
  }
  return text;
}

}  // namespace ctchain::chain
