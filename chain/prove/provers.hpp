// Which translations can be proved, in one table.
#pragma once

#include "chain/prove/translations.hpp"
#include "chain/routes/translation.hpp"

namespace ctchain::chain {

bool hasProver(const Translation& translation);

/// Proves `target` against its parent. The proof fails where there is no prover.
Proof proveTranslation(const Program& target, Obligations* obligations = nullptr);

}  // namespace ctchain::chain
