// Where chains of `goto` lead.
#pragma once

#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "core/flow/control.hpp"

namespace ctchain::flow {

/// For each label, and for the place past the last one, the first command reached that is not a
/// `goto`. There is none where the jumps go in a circle or the program runs off its end.
class Landings {
 public:
  template <class Command>
  explicit Landings(const std::vector<Command>& commands) : landings_(commands.size() + 1) {
    std::vector<bool> seen(commands.size());
    std::vector<std::size_t> chain;
    for (std::size_t start = 0; start < commands.size(); ++start) {
      std::size_t at = start;
      while (!seen[at]) {
        seen[at] = true;
        const auto* jump = std::get_if<Goto>(&commands[at]);
        if (jump == nullptr) {
          landings_[at] = idAt<Label>(at);
        } else {
          chain.push_back(std::exchange(at, indexOf(jump->to)));
        }
      }
      for (; !chain.empty(); chain.pop_back()) landings_[chain.back()] = landings_[at];
    }
  }

  std::optional<Label> operator[](Label label) const { return landings_[indexOf(label)]; }

 private:
  std::vector<std::optional<Label>> landings_;
};

}  // namespace ctchain::flow
