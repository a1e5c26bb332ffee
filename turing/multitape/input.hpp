// The tapes that a user types, as a machine starts with them.
//
// One word with the head on its first cell stays as it is. But a machine that a construction made
// cannot see where blanks at the ends of an input stop, or which cell is the first. For it,
//
//   on a one-way tape,   a_<head>b       becomes   <wall>a<notch><head>b
//   and on one tape,     a_<head>b, c    becomes   <skip><skip>a<gap>b<tape>c
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "turing/model/machine.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::turing {

/// The symbols that the constructions know by name.
namespace reserved {
/// Left of a one-way tape's first cell.
inline constexpr std::string_view wall = "wall";
/// A blank just left of the head, where the machine would otherwise build its wall.
inline constexpr std::string_view notch = "notch";
/// A blank within the input, or within the cells that are in use.
inline constexpr std::string_view gap = "gap";
/// Between the inputs of two tapes.
inline constexpr std::string_view tape = "tape";
/// Puts the head one cell further right.
inline constexpr std::string_view skip = "skip";
/// Any symbol that the construction was not told of, once the machine has had to copy it.
inline constexpr std::string_view other = "other";

inline constexpr std::string_view all[] = {wall, notch, gap, tape, skip, other};
}  // namespace reserved

/// One for each text, and at least one; if the layout joins them, just one. They keep the blanks
/// left of the head that were typed. New symbols are added to `alphabet`. Throws InputError.
std::vector<Tape> readTapes(std::span<const std::string> texts, Alphabet& alphabet,
                            bool starMarksHead, const InputLayout& layout);

}  // namespace ctchain::turing
