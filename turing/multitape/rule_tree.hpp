// A machine's rules as decision trees, which look at one tape at a time.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "turing/model/multitape.hpp"

namespace ctchain::turing {

struct RuleTree {
  /// It comes after the nodes that it leads to.
  struct Node {
    State state{};
    /// The tape to look at, or none in a leaf.
    std::optional<std::uint32_t> tape = {};
    std::vector<std::pair<Symbol, std::uint32_t>> branches = {};
    std::uint32_t otherwise = 0;
    /// In a leaf, the indices of the state's rules that apply, in order.
    std::vector<std::uint32_t> rules = {};
  };

  std::vector<Node> nodes;
  /// For each state.
  std::vector<std::uint32_t> roots;
};

/// What an action writes, or Imported::keep if that is sure to be what it reads.
inline Symbol changeMadeBy(const TapeAction& action) {
  return action.read == SymbolSet{{action.write}, false} ? Imported::keep : action.write;
}

/// Throws Exhausted.
RuleTree treeOf(const Multitape& machine);

}  // namespace ctchain::turing
