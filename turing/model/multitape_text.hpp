// The text of a Multitape, with one setting or rule a line.
//
//   text    ::= "machine" { setting | rule }
//   setting ::= "tapes" number | "one-way" number | "blank" name | "symbols" { name }
//             | "start" name | "accept" { name } | "input" name | "star"
//             | "inputs" number | "walls" number | "joined"
//   rule    ::= name "->" name ":" action { "," action } [ "rank" number ]
//   action  ::= read [ "/" name ] ( "L" | "R" | "S" )
//   read    ::= "any" | [ "not" ] ( name | "(" { name } ")" )
//
// A name in double quotes may hold anything, with `\x0A` for a byte.
#pragma once

#include <string>
#include <vector>

#include "core/text/source.hpp"
#include "turing/model/multitape.hpp"

namespace ctchain::turing {

/// Whether its first line, comments aside, is the word `machine`.
bool looksLikeMultitape(const Source& source);
/// Throws InputError.
Multitape parseMultitape(const Source& source);

std::string print(const Multitape& machine);
/// What a rule does with the tapes: `a/b R, any S`.
std::string printRule(const Multitape& machine, const MultiRule& rule);
/// A state and its rules, on one line.
std::string printRules(const Multitape& machine, State state);

/// The states' names, with primes after those that an earlier state has too.
std::vector<std::string> distinctNamesOf(const Multitape& machine);

}  // namespace ctchain::turing
