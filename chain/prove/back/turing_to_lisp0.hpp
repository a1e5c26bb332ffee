// Validates the way back, from a Turing machine to LISP0. It needs no source map.
#pragma once

#include "chain/prove/translations.hpp"
#include "turing/compile/to_lisp0.hpp"
#include "turing/model/machine.hpp"

namespace ctchain::chain {

/// `view` and `alphabet` are those by which the machine's data are written as lists. The alphabet
/// has a name for each of the machine's symbols, and may have more.
Proof prove(const turing::Machine& source, const lisp0::Program& target, turing::TapeView view,
            const turing::Alphabet& alphabet);

}  // namespace ctchain::chain
