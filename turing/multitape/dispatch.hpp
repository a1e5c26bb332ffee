// A RuleTree as the engines use it: one look-up for each tape that matters.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "turing/model/multitape.hpp"

namespace ctchain::turing {

class Dispatch {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// Either a tape to look at and the row for its symbols, or with no tape the first Step.
  struct Link {
    std::uint32_t tape = none;
    std::uint32_t index = none;
  };
  /// What a rule does to a tape that it does not leave alone.
  struct Change {
    std::uint32_t tape;
    Symbol write;
    Move move;
  };
  struct Step {
    State next{};
    /// The root of `next`.
    Link root = {};
    std::uint32_t firstChange = 0;
    std::uint32_t changeCount = 0;
    /// Whether the next Step is another choice.
    bool hasRival = false;
  };

  /// The tapes hold no more than `symbolCount` different symbols. Throws Exhausted.
  Dispatch(const Multitape& machine, std::size_t symbolCount);

  Link rootOf(State state) const { return roots_[indexOf(state)]; }

  /// The index of the first Step that applies, or `none`. `scan` gives a tape's scanned symbol.
  template <class Scan>
  std::uint32_t find(Link link, const Scan& scan) const {
    while (link.tape != none) link = links_[link.index + indexOf(scan(link.tape))];
    return link.index;
  }

  const Step& operator[](std::uint32_t index) const { return steps_[index]; }
  std::span<const Change> changesOf(const Step& step) const {
    return {changes_.data() + step.firstChange, step.changeCount};
  }

 private:
  void addStep(const MultiRule& rule);

  std::vector<Link> roots_;
  std::vector<Link> links_;
  std::vector<Step> steps_;
  std::vector<Change> changes_;
};

}  // namespace ctchain::turing
