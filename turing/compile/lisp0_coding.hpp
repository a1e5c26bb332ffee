// The data that a Turing machine takes and gives once it is a LISP0 program (report 12).
#pragma once

#include <optional>
#include <vector>

#include "lisp0/datum.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::turing {

/// The longest number or tape that is written as a list.
inline constexpr std::uint64_t maxListedCells = 20'000'000;

/// `(1 1 1)` for 3. Throws Exhausted past maxListedCells.
lisp0::Datum listOfOnes(const Natural& number);
/// The length of a list of 1s.
std::optional<Natural> countOnes(lisp0::Datum list);

/// `ACCEPTED` or `REJECTED`, which a machine that decides puts before its answer.
lisp0::Datum atomOf(Decision decision);

/// The atom for each symbol: `*` for the blank, and else its name in upper case, or its character's
/// code as in `U28` if that is no atom. If an earlier symbol has the atom, a number is added.
std::vector<lisp0::Datum> atomsOf(const Alphabet& alphabet);

/// The scanned cell and those to its right. Cells to its left, if there are any, come first as one
/// list, the nearest first. The symbols after the first `own` are only the tape's: each is its own
/// atom if that is free, and else its code. Throws Exhausted past maxListedCells.
lisp0::Datum listOfTape(const Tape& tape, const Alphabet& alphabet, std::size_t own);
/// The tape with these cells, the head on the first, if they are all symbols. Those that are only
/// the tape's are added to `alphabet`.
std::optional<Tape> tapeOfList(lisp0::Datum list, Alphabet& alphabet);

}  // namespace ctchain::turing
