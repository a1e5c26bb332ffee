// The names of the list machine's operators.
#pragma once

#include "core/flow/operator_name.hpp"

namespace ctchain::listmachine {

/// In the order of Operator.
inline constexpr flow::OperatorName operatorNames[] = {
    {"head", 1}, {"tail", 1}, {"atom", 1}, {"cons", 2}, {"equal", 2}};

}  // namespace ctchain::listmachine
