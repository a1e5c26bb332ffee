// What the user may say of a machine, for a file that cannot say it.
#pragma once

#include <optional>
#include <string>

namespace ctchain::turing {

struct ReadOptions {
  /// The name of the state to start in, whatever the file says.
  std::optional<std::string> start = {};
  bool oneWay = false;
  /// Whether rules for the same state and symbols are all kept, as choices.
  bool nondeterministic = false;
  /// Whether the user has said that the file is a Turing machine.
  bool namesLanguage = false;
};

}  // namespace ctchain::turing
