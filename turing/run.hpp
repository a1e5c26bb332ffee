// Runs a Turing machine on the engine that suits it.
#pragma once

#include "turing/engines/engine.hpp"
#include "turing/model/machine.hpp"

namespace ctchain::turing {

/// The tape may hold symbols past the end of the machine's alphabet.
Run run(const Program& program, const Tape& tape, const Options& options = {});
Run run(const Imported& machine, const Tape& tape, const Options& options = {});
Run run(const Machine& machine, const Tape& tape, const Options& options = {});

}  // namespace ctchain::turing
