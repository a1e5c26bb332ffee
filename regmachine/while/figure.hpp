// A LOOP, WHILE or GOTO program as a flow chart.
#pragma once

#include "core/figure/figure.hpp"
#include "regmachine/while/syntax.hpp"

namespace ctchain::whilelang {

figure::Figure draw(const Program& program);

}  // namespace ctchain::whilelang
