// A URM program as a flow chart.
#pragma once

#include "core/figure/figure.hpp"
#include "regmachine/urm/syntax.hpp"

namespace ctchain::urm {

figure::Figure draw(const Program& program);

}  // namespace ctchain::urm
