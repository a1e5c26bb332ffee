// A program of S as a flow chart.
#pragma once

#include "core/figure/figure.hpp"
#include "core/text/source.hpp"
#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

/// With the `source` that it was read from, each macro is drawn as it was written.
figure::Figure draw(const Program& program, const Source* source);

}  // namespace ctchain::slang
