#include "theory/pcp/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "theory/pcp/usable.hpp"
#include "theory/step_counter.hpp"

namespace ctchain::pcp {
namespace {

// One half of a search from both ends, breadth first. All that matters of a partial solution is
// its *lead*: what one side has spelt beyond the other.
class HalfSearch {
 public:
  HalfSearch(Problem problem, const std::vector<std::uint32_t>& usable)
      : problem_(std::move(problem)), usable_(usable), partials_{{"x", 0, 0}} {}

  bool isExhausted() const { return next_ == partials_.size(); }
  std::size_t size() const { return partials_.size(); }
  std::size_t length() const { return length_; }

  /// Makes the partial solutions one pair longer. Gives a solution, from this half's end, as soon
  /// as one is complete or meets one of `other`.
  std::optional<Solution> lengthen(const HalfSearch& other, theory::StepCounter& steps) {
    for (const std::size_t end = partials_.size(); next_ < end; ++next_) {
      steps.step();
      for (const std::uint32_t index : usable_) {
        std::optional<std::string> state = extend(partials_[next_].state, problem_[index]);
        if (!state || places_.contains(*state)) continue;
        const std::optional<std::size_t> rest = other.complementOf(*state);
        partials_.push_back({std::move(*state), next_, index});
        places_.emplace(partials_.back().state, partials_.size() - 1);
        if (!rest) continue;
        Solution solution;
        appendBackwards(partials_.size() - 1, solution);
        std::ranges::reverse(solution);
        other.appendBackwards(*rest, solution);
        return solution;
      }
    }
    ++length_;
    return std::nullopt;
  }

 private:
  struct Partial {
    /// The side that leads, `x` or `y`, and then its lead.
    std::string state;
    std::size_t before;
    std::uint32_t last;
  };

  static std::optional<std::string> extend(std::string_view state, const Pair& pair) {
    poll();
    const bool xLeads = state.front() == 'x';
    const std::string_view lead = state.substr(1);
    const std::string_view behind = xLeads ? pair.y : pair.x;
    if (!lead.starts_with(behind) && !behind.starts_with(lead)) return std::nullopt;
    poll((lead.size() + behind.size()) / 64);
    const std::string ahead = std::string(lead) + (xLeads ? pair.x : pair.y);
    if (ahead.starts_with(behind)) return state.front() + ahead.substr(behind.size());
    if (!behind.starts_with(ahead)) return std::nullopt;
    return (xLeads ? "y" : "x") + std::string(behind.substr(ahead.size()));
  }

  // The partial solution here that makes up for a lead at the other end.
  std::optional<std::size_t> complementOf(const std::string& state) const {
    if (state.size() == 1) return 0;
    const auto found = places_.find((state.front() == 'x' ? "y" : "x") +
                                    std::string(state.rbegin(), state.rend() - 1));
    return found == places_.end() ? std::nullopt : std::optional(found->second);
  }

  void appendBackwards(std::size_t partial, Solution& indices) const {
    for (; partial != 0; partial = partials_[partial].before)
      indices.push_back(partials_[partial].last);
  }

  Problem problem_;
  const std::vector<std::uint32_t>& usable_;
  std::deque<Partial> partials_;
  std::unordered_map<std::string_view, std::size_t> places_;
  std::size_t next_ = 0;
  std::size_t length_ = 0;
};

Problem backwards(Problem problem) {
  for (Pair& pair : problem) {
    std::ranges::reverse(pair.x);
    std::ranges::reverse(pair.y);
  }
  return problem;
}

// One direction is often far harder than the other, so the half that has found less goes on.
Solution search(const Problem& problem, theory::StepCounter& steps) {
  const std::vector<std::uint32_t> usable = usablePairs(problem);
  HalfSearch start(problem, usable);
  HalfSearch end(backwards(problem), usable);
  try {
    while (!start.isExhausted() && !end.isExhausted()) {
      if (start.size() <= end.size()) {
        if (const auto solution = start.lengthen(end, steps)) return *solution;
      } else if (const auto solution = end.lengthen(start, steps)) {
        return {solution->rbegin(), solution->rend()};
      }
    }
  } catch (const Exhausted& limit) {
    throw Exhausted(limit.resource, fmt::format("{}; there is no solution of length {} or less",
                                                limit.what(), start.length() + end.length()));
  }
  throw Undefined(fmt::format("every way to {} gets stuck or repeats itself",
                              start.isExhausted() ? "start" : "end"));
}

}  // namespace

Result<Solution> solve(const Problem& problem, Count maxSteps) {
  Result<Solution> result;
  theory::StepCounter steps(maxSteps);
  recordEnding(result, [&] { result.value = search(problem, steps); });
  result.steps.count = steps.count();
  return result;
}

}  // namespace ctchain::pcp
