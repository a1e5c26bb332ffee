// The literal engine: one command of section 11 at a time. The other engines are tested against it.
#pragma once

#include "turing/engines/engine.hpp"

namespace ctchain::turing {

Run runCommands(const Program& program, const Tape& tape, const Options& options = {});

}  // namespace ctchain::turing
