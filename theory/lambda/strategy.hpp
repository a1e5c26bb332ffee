// The orders in which a term's reductions can be made (report 3.2.3 and 3.2.4).
#pragma once

#include <string_view>

namespace ctchain::lambda {

/// The first three stop at an abstraction. Normal order goes on inside it, to the normal form.
enum class Strategy { ByNeed, ByName, ByValue, Normal };

/// In the order of Strategy.
inline constexpr std::string_view strategyNames[] = {"need", "name", "value", "normal"};

}  // namespace ctchain::lambda
