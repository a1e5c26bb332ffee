// Tapes as text: one character a cell, `<name>` for a symbol with a longer name, and `1^{n}` for a
// long run, where n is any number that we print. `(10)^{n}` repeats a word, and so does `{10}^{n}`,
// which is for a tape that may hold parentheses.
#pragma once

#include <string>
#include <string_view>

#include "core/text/source.hpp"
#include "turing/model/phrases.hpp"

namespace ctchain::turing {

/// In the text of a starting tape, it may stand before the head's cell.
inline constexpr std::string_view headCellMark = "<head>";

/// The head is on the first cell, unless it is marked. A space or `_` is a blank unless the
/// alphabet has it as a symbol. Symbols that are new are added to `alphabet`. If `starMarksHead`, a
/// `*` may stand before the head's cell. Throws InputError.
Tape parseTape(const Source& source, Alphabet& alphabet, bool starMarksHead = false);
/// The same with the blanks that the text begins with, as a one-way tape needs them.
Tape parseOneWayTape(const Source& source, Alphabet& alphabet, bool starMarksHead = false);

/// Without outer blanks, and with `blankText` for an inner one. Runs of up to a million cells are
/// written out. Throws Exhausted.
std::string printTape(const Tape& tape, const Alphabet& alphabet, std::string_view blankText = "_");
/// The same text as for a Tape with these cells.
std::string printPhrases(std::span<const Phrase> phrases, const Alphabet& alphabet,
                         std::string_view blankText = "_");

/// For traces: `11_[1]1^{500}`, with the head's cell in brackets, and `…` where a side has more
/// than about `reach` characters.
std::string printAroundHead(const Tape& tape, const Alphabet& alphabet, std::size_t reach = 500);

}  // namespace ctchain::turing
