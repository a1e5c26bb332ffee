#include "theory/pcp/usable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "core/run/outcome.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::pcp {
namespace {

// Stands for all symbols together, so that its count is a word's length.
constexpr char32_t anySymbol = 0;

// How many more of each symbol x has than y.
using Surplus = std::map<char32_t, std::int64_t>;

Surplus surplusOf(const Pair& pair) {
  Surplus surplus;
  for (const auto& [word, sign] : {std::pair(&pair.x, 1), std::pair(&pair.y, -1)}) {
    for (std::size_t at = 0; at < word->size(); surplus[anySymbol] += sign) {
      poll();
      surplus[nextCharacter(*word, at)] += sign;
    }
  }
  std::erase_if(surplus, [](const auto& entry) { return entry.second == 0; });
  return surplus;
}

struct Imbalance {
  char32_t symbol;
  bool xHasMore;
};

// A symbol of which one side sometimes has more, and the other side never.
std::optional<Imbalance> findImbalance(const std::vector<Surplus>& surpluses,
                                       const std::vector<std::uint32_t>& usable) {
  std::map<char32_t, std::pair<bool, bool>> sides;
  for (const std::uint32_t index : usable) {
    for (const auto& [symbol, surplus] : surpluses[index]) {
      poll();
      (surplus > 0 ? sides[symbol].first : sides[symbol].second) = true;
    }
  }
  for (const auto& [symbol, more] : sides) {
    if (more.first != more.second) return Imbalance{symbol, more.first};
  }
  return std::nullopt;
}

std::string describe(Imbalance imbalance) {
  const auto [more, less] =
      imbalance.xHasMore ? std::pair("first", "second") : std::pair("second", "first");
  if (imbalance.symbol == anySymbol)
    return fmt::format("no {} word is longer than its {}", less, more);
  return fmt::format("no {} word has more of {} than its {}", less,
                     describeCharacter(imbalance.symbol), more);
}

}  // namespace

std::vector<std::uint32_t> usablePairs(const Problem& problem) {
  std::vector<std::uint32_t> usable(problem.size());
  std::iota(usable.begin(), usable.end(), 0);
  std::vector<Surplus> surpluses;
  for (const Pair& pair : problem) surpluses.push_back(surplusOf(pair));
  const auto canStart = [&](std::uint32_t i) {
    return problem[i].x.starts_with(problem[i].y) || problem[i].y.starts_with(problem[i].x);
  };
  const auto canEnd = [&](std::uint32_t i) {
    return problem[i].x.ends_with(problem[i].y) || problem[i].y.ends_with(problem[i].x);
  };
  std::string argument;
  for (std::size_t round = 0;; ++round) {
    if (usable.empty()) throw Undefined(argument + "that leaves none");
    const std::string among = argument.empty() ? "" : argument + "of the others, ";
    if (std::ranges::none_of(usable, canStart)) {
      throw Undefined(among +
                      "no pair can come first, since neither of its words begins the other");
    }
    if (std::ranges::none_of(usable, canEnd)) {
      throw Undefined(among + "no pair can come last, since neither of its words ends the other");
    }
    const std::optional<Imbalance> imbalance = findImbalance(surpluses, usable);
    if (!imbalance) return usable;
    std::erase_if(usable,
                  [&](std::uint32_t i) { return surpluses[i].contains(imbalance->symbol); });
    if (round == 0)
      argument = describe(*imbalance) + ", which rules out the pairs where they differ; ";
    if (round == 1) argument += "counting other symbols rules out more; ";
  }
}

}  // namespace ctchain::pcp
