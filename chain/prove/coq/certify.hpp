// `prove --certify`: Coq's verdict on a route, in place of the prover's.
#pragma once

#include "chain/prove/coq/workshop.hpp"
#include "chain/prove/proof_report.hpp"

namespace ctchain::chain::coq {

/// Afterwards `report`, which is about `levels`, is proved only if Coq accepted the theorem with no
/// assumptions. A translation that was refuted stays so. The limits are for Coq's whole work.
void certify(ProofReport& report, std::span<const Level> levels, Workshop& workshop,
             const Settings& settings);

}  // namespace ctchain::chain::coq
