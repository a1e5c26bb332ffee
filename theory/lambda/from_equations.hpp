// Equations to one lambda term, which means the same under every strategy (report 3.3).
//
// One equation becomes a fixed point, by the form of Y that call by value can use:
//
//   f(x) = e       (λh. (λx. h (λv. x x v)) (λx. h (λv. x x v))) (λf. λx. e)
//
// Several go in a table, which gives the i-th when it is applied to i. Each is passed the table,
// and calls the others through it:
//
//   f(x) = g(x + 1)     (λall. all 1 all)
//   g(y) = e              (λi. if i < 2 then λall. λx. all 2 all (x + 1) else λall. λy. e)
//
// Equations evaluate their arguments even if they do not use them. So where a parameter y might not
// be evaluated otherwise, its body becomes `if y = y then e else false`.
#pragma once

#include "core/source_map.hpp"
#include "theory/equations/syntax.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

Compiled<Program> fromEquations(const equations::Program& source);

}  // namespace ctchain::lambda
