// The text of a Turing machine (report 11), with the control syntax of 3.4.1.
//
//   command ::= move [ power ] [ "," ] | "Print" symbol | "halt" | "accept" | "reject"
//   move    ::= "Right" [ "(" symbol ")" ] | "Left" [ "(" symbol ")" ] | "Shift"
//   power   ::= "²" | "³" | ... | "^" number
//   test    ::= [ "not" ] symbol
//   symbol  ::= a word or number | any other character | a name in quotes
//
// `Right(a)` moves at least once, and on until it scans an `a`. Symbols keep their case.
#pragma once

#include <string_view>

#include "core/text/lines.hpp"
#include "core/text/source.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::turing {

/// Throws InputError.
Program parse(const Source& source, Lines* lines = nullptr);

const char* wordFor(Halt halt);

/// Whether a symbol of this name can be written without quotes.
bool isBareSymbol(std::string_view name);

}  // namespace ctchain::turing
