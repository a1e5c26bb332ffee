// LOOP, WHILE and GOTO programs to μ-recursive functions (Kleene's normal form).
//
// Each line becomes a function of all the variables, which gives what the rest of the program
// gives. A LOOP is a recursion, whose value is the variables that its body changes, coded as one
// number. An IF sets a guard, and a line below it is a recursion of 0 turns or 1. So a LOOP program
// needs no minimisation. Any other is first given a single WHILE, which is a LOOP of 2^y turns, for
// the least y after which its test fails.
//
// A division by 0 has no value, so a program that may make one gets the minimisation too.
#pragma once

#include "core/source_map.hpp"
#include "regmachine/while/syntax.hpp"
#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

/// The function takes X1 to the last X.
Compiled<Program> fromWhile(const whilelang::Program& source);

}  // namespace ctchain::mu
