// How a machine's tapes are written, as the words of a data coding. Any comment can hold them: a
// byte that is no letter or digit is `%` and two hex digits.
//
//   words ::= [ "+" tapes "/" walls "/" joined ] [ "*" ] name { name } [ "input" tape ]
#pragma once

#include <string>
#include <string_view>

#include "chain/data/coding.hpp"
#include "turing/model/machine.hpp"

namespace ctchain::chain {

struct TapeNames {
  turing::Alphabet alphabet;
  bool starMarksHead = false;
  turing::InputLayout layout = {};
};

/// An `input` that is not empty is the tape that the machine runs on if it is given none.
std::string wordsOf(const TapeNames& names, std::string_view input = {});

/// Throws InputError.
TapeNames tapeNamesIn(std::string_view words);
std::string inputIn(std::string_view words);

/// A `tape` or `symbols` coding, whose count is the number of tapes that can be typed.
Coding codingWith(const CodingRule& rule, std::string words);

}  // namespace ctchain::chain
