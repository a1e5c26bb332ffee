// Post's correspondence problem reduced to questions about context-free grammars (report 14).
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "theory/pcp/syntax.hpp"

namespace ctchain::reductions {

/// A symbol of the problem is one character. Any other whose letter is among those gets a prime.
using Symbols = std::vector<std::string>;

struct Production {
  std::string left;
  Symbols right;
};

/// The first production is the start symbol's.
using Grammar = std::vector<Production>;
/// The indices of the productions used, in order.
using Derivation = std::vector<std::size_t>;

/// G1 and G2, whose languages share a word just when the problem has a solution:
///
///     G1:  S → a E a,  E → c,  E → a E a     for each symbol a
///     G2:  F → c,  F → xi reversed F yi      for each pair
std::array<Grammar, 2> intersectionGrammars(const pcp::Problem& problem);
/// The word of a solution, derived in each.
std::array<Derivation, 2> commonWord(const pcp::Problem& problem, const pcp::Solution& solution);

/// A grammar that is ambiguous just when the problem has a solution. The marks [i] say which pairs
/// were used, so that neither X nor Y is ambiguous by itself:
///
///     S → X,  X → xi X [i],  X → xi [i]
///     S → Y,  Y → yi Y [i],  Y → yi [i]
Grammar ambiguityGrammar(const pcp::Problem& problem);
/// The two derivations of a solution's word.
std::array<Derivation, 2> twoDerivations(const pcp::Solution& solution);

/// The start symbol, and what each production makes of it. Throws Exhausted.
std::vector<Symbols> derive(const Grammar& grammar, const Derivation& derivation);

/// What stands between symbols in print: nothing if each is one character, else a space.
std::string_view separatorOf(const Grammar& grammar);
/// One production a line.
std::string print(const Grammar& grammar);

}  // namespace ctchain::reductions
