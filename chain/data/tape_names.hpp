// How a machine's tapes are written, as the words of a data coding. Any comment can hold them: a
// byte that is no letter or digit is `%` and two hex digits.
//
//   words ::= [ "*" ] name { name } [ "input" tape ]
#pragma once

#include <string>
#include <string_view>

#include "turing/model/syntax.hpp"

namespace ctchain::chain {

struct TapeNames {
  turing::Alphabet alphabet;
  bool starMarksHead = false;
};

/// An `input` that is not empty is the tape that the machine runs on if it is given none.
std::string wordsOf(const TapeNames& names, std::string_view input = {});

/// Throws InputError.
TapeNames tapeNamesIn(std::string_view words);
std::string inputIn(std::string_view words);

}  // namespace ctchain::chain
