// The constructions behind the unsolvability of halting (report 8 and 13).
//
// Each puts one new function in front of the given program. The given functions keep their names,
// and the new one gets a number if its own is taken.
#pragma once

#include "lisp0/syntax.hpp"

namespace ctchain::reductions {

/// `decider` claims to tell whether a program halts on itself. It is wrong about the result, r, or
/// gives no answer:
///
///     ((DEFINE R (P) = (IF (SH P) = 'T THEN (R P) ELSE 'T)) (DEFINE SH ...) ...)
lisp0::Program diagonal(const lisp0::Program& decider);

/// f(p), which halts on NIL just when p halts on p:
///
///     ((DEFINE Q (Y) = (HEAD (CONS 'T (P 'p)))) (DEFINE P ...) ...)
lisp0::Program haltNil(const lisp0::Program& program);

/// ANY, which gives T for every input. So f(p) computes the same function just when p halts on p.
lisp0::Program alwaysTrue();

}  // namespace ctchain::reductions
