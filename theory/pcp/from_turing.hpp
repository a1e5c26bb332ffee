// A Turing machine and its tape to a correspondence problem that is solvable just when it halts.
//
// A solution spells the run as a row of snapshots, such as [ 1 <3> _ ], with the state just before
// the scanned cell. The y words keep one snapshot ahead of the x words:
//
//   the start          #           # [ first snapshot ]
//   a cell or bracket  a           a
//   a move right       <q> a       b <r>
//   a move left        c <q> a     <r> c b        and  [ <q> a    [ <r> _ b
//   more tape          <q> ]       <q> _ ]
//   the halt           <q> a       <halt>         which erases the cells to its right, becomes
//   the end            [ <done> ]  nothing        <done>, and erases those to its left
//
// A dot stands before each symbol of an x word and after each symbol of a y word, so that only the
// start can come first, and only the end, which adds a $, last.
#pragma once

#include "theory/pcp/syntax.hpp"
#include "turing/model/table.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::pcp {

/// Throws Exhausted if the problem would be too large to write.
Problem fromTuring(const turing::Table& table, const turing::Tape& tape);

}  // namespace ctchain::pcp
