#include "theory/reductions/grammars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "theory/pcp/print.hpp"

namespace ctchain::reductions {
namespace {

// Each symbol, with its place in the order.
using Alphabet = std::map<std::string, std::size_t>;

Alphabet alphabetOf(const pcp::Problem& problem) {
  Alphabet alphabet;
  for (const pcp::Pair& pair : problem) {
    for (std::string& symbol : charactersOf(pair.x + pair.y))
      alphabet.emplace(std::move(symbol), 0);
  }
  std::size_t place = 0;
  for (auto& entry : alphabet) entry.second = place++;
  return alphabet;
}

std::string outside(const Alphabet& alphabet, const std::string& letter) {
  return alphabet.contains(letter) ? letter + "'" : letter;
}

Symbols operator+(Symbols left, const Symbols& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

}  // namespace

std::array<Grammar, 2> intersectionGrammars(const pcp::Problem& problem) {
  const Alphabet alphabet = alphabetOf(problem);
  const std::string c = outside(alphabet, "c");
  const std::string e = outside(alphabet, "E");
  const std::string f = outside(alphabet, "F");
  Grammar mirrored;
  for (const auto& [a, _] : alphabet) mirrored.push_back({outside(alphabet, "S"), {a, e, a}});
  mirrored.push_back({e, {c}});
  for (const auto& [a, _] : alphabet) mirrored.push_back({e, {a, e, a}});
  Grammar paired{{f, {c}}};
  for (const pcp::Pair& pair : problem) {
    Symbols x = charactersOf(pair.x);
    std::ranges::reverse(x);
    paired.push_back({f, x + Symbols{f} + charactersOf(pair.y)});
  }
  return {std::move(mirrored), std::move(paired)};
}

// Both grammars build the word from the outside in, so they go through the solution backwards.
std::array<Derivation, 2> commonWord(const pcp::Problem& problem, const pcp::Solution& solution) {
  const Alphabet alphabet = alphabetOf(problem);
  const Symbols word = charactersOf(pcp::wordOf(problem, solution));
  Derivation mirrored;
  for (std::size_t i = word.size(); i-- > 0;) {
    mirrored.push_back(alphabet.at(word[i]) + (mirrored.empty() ? 0 : alphabet.size() + 1));
  }
  mirrored.push_back(alphabet.size());
  Derivation paired;
  for (std::size_t i = solution.size(); i-- > 0;) paired.push_back(solution[i] + 1);
  paired.push_back(0);
  return {std::move(mirrored), std::move(paired)};
}

Grammar ambiguityGrammar(const pcp::Problem& problem) {
  const Alphabet alphabet = alphabetOf(problem);
  const std::string sides[] = {outside(alphabet, "X"), outside(alphabet, "Y")};
  Grammar grammar;
  for (const std::string& side : sides) grammar.push_back({outside(alphabet, "S"), {side}});
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const std::string mark = fmt::format("[{}]", i + 1);
    for (std::size_t side = 0; side < 2; ++side) {
      const Symbols word = charactersOf(side == 0 ? problem[i].x : problem[i].y);
      grammar.push_back({sides[side], word + Symbols{sides[side], mark}});
      grammar.push_back({sides[side], word + Symbols{mark}});
    }
  }
  return grammar;
}

std::array<Derivation, 2> twoDerivations(const pcp::Solution& solution) {
  std::array<Derivation, 2> derivations{{{0}, {1}}};
  for (std::size_t side = 0; side < 2; ++side) {
    for (const std::size_t index : solution) derivations[side].push_back(2 + 4 * index + 2 * side);
    ++derivations[side].back();
  }
  return derivations;
}

std::vector<Symbols> derive(const Grammar& grammar, const Derivation& derivation) {
  std::vector<Symbols> forms{{grammar.front().left}};
  for (const std::size_t index : derivation) {
    const Symbols& form = forms.back();
    poll(form.size());
    const auto place = std::ranges::find(form, grammar[index].left);
    forms.push_back(Symbols(form.begin(), place) + grammar[index].right +
                    Symbols(place + 1, form.end()));
  }
  return forms;
}

std::string_view separatorOf(const Grammar& grammar) {
  const auto isLong = [](const std::string& symbol) { return countCharacters(symbol) > 1; };
  const auto hasLong = [&](const Production& production) {
    return isLong(production.left) || std::ranges::any_of(production.right, isLong);
  };
  return std::ranges::any_of(grammar, hasLong) ? " " : "";
}

std::string print(const Grammar& grammar) {
  const std::string_view separator = separatorOf(grammar);
  std::string text;
  for (const Production& production : grammar) {
    poll();
    text += fmt::format("{} → {}\n", production.left, fmt::join(production.right, separator));
  }
  return text;
}

}  // namespace ctchain::reductions
