// Each side of a tape is a stack, and equal stacks are one and the same. So branches share their
// tapes, a step costs the same however long they are, and a configuration is a few numbers that are
// equal only if it is.
#include "turing/multitape/search.hpp"

#include <algorithm>

#include "core/run/outcome.hpp"

namespace ctchain::turing {
namespace {

/// Gives each different row of `width` numbers an index, from 0.
class Rows {
 public:
  explicit Rows(std::size_t width) : width_(width), slots_(16, empty) {}

  std::uint32_t size() const { return size_; }
  std::span<const std::uint32_t> operator[](std::uint32_t index) const {
    return {numbers_.data() + index * width_, width_};
  }

  std::uint32_t intern(std::span<const std::uint32_t> row) {
    std::uint32_t& slot = slotOf(row);
    if (slot != empty) return slot;
    numbers_.insert(numbers_.end(), row.begin(), row.end());
    slot = size_++;
    if (2 * std::size_t{size_} == slots_.size()) grow();
    return size_ - 1;
  }

 private:
  static constexpr std::uint32_t empty = UINT32_MAX;
  static constexpr std::uint32_t most = 1U << 30;

  std::uint32_t& slotOf(std::span<const std::uint32_t> row) {
    std::uint64_t hash = 0;
    for (const std::uint32_t number : row) {
      hash = (hash + number) * 0x9E3779B97F4A7C15;
      hash ^= hash >> 32;
    }
    for (auto at = static_cast<std::size_t>(hash);; ++at) {
      std::uint32_t& slot = slots_[at & (slots_.size() - 1)];
      if (slot == empty || std::ranges::equal(row, (*this)[slot])) return slot;
    }
  }

  void grow() {
    if (size_ == most) throw Exhausted(Resource::Size, "there are too many configurations");
    requireMemory((2 * slots_.size() + numbers_.size()) * sizeof(std::uint32_t));
    numbers_.reserve(2 * numbers_.size());
    slots_.assign(2 * slots_.size(), empty);
    for (std::uint32_t index = 0; index < size_; ++index) {
      poll();
      slotOf((*this)[index]) = index;
    }
  }

  std::size_t width_;
  std::uint32_t size_ = 0;
  std::vector<std::uint32_t> numbers_;
  std::vector<std::uint32_t> slots_;
};

/// Stack 0 is a blank on top of itself, so endless blanks need no special case.
class Stacks {
 public:
  Stacks() { push(blank, 0); }

  std::uint32_t push(Symbol symbol, std::uint32_t rest) {
    const std::uint32_t row[] = {indexOf(symbol), rest};
    return rows_.intern(row);
  }
  Symbol top(std::uint32_t stack) const { return idAt<Symbol>(rows_[stack][0]); }
  std::uint32_t rest(std::uint32_t stack) const { return rows_[stack][1]; }

  /// From the bottom up.
  template <class Iterator>
  std::uint32_t of(Iterator begin, const Iterator& end) {
    std::uint32_t stack = 0;
    for (; begin != end; ++begin, poll()) stack = push(*begin, stack);
    return stack;
  }

 private:
  Rows rows_{2};
};

/// A configuration is these for each tape, and then the state.
enum Part { LeftStack, Scanned, RightStack, Position, partCount };

class Search {
 public:
  Search(const Multitape& machine, const Dispatch& dispatch, std::span<const Head> heads)
      : machine_(machine), dispatch_(dispatch), configurations_(partCount * heads.size() + 1) {
    for (const Head& head : heads) {
      const std::span<const Symbol> left = head.left();
      const std::span<const Symbol> right = head.right();
      next_.insert(next_.end(), {stacks_.of(left.begin(), left.end()), indexOf(head.read()),
                                 stacks_.of(right.rbegin(), right.rend()),
                                 static_cast<std::uint32_t>(head.position())});
    }
    next_.push_back(indexOf(machine.start));
    configurations_.intern(next_);
    arrivals_.emplace_back();
  }

  // The configurations are numbered as they are found, so their table is also the queue.
  std::optional<std::vector<std::uint32_t>> branch(Count maxSteps, SearchProgress& progress) {
    std::optional<std::uint32_t> firstHalt;
    for (std::uint32_t at = 0, deeperFrom = 1; at < configurations_.size(); ++at) {
      progress.configurations = configurations_.size();
      if (at == deeperFrom) {
        if (maxSteps != 0 && progress.depth == maxSteps) throwOutOfSteps(maxSteps);
        reportSteps({++progress.depth});
        deeperFrom = configurations_.size();
      }
      if (expand(at)) continue;
      const auto state = idAt<State>(configurations_[at].back());
      if (!machine_.decides || machine_[state].accepting) return branchTo(at);
      if (!firstHalt) firstHalt = at;
    }
    return firstHalt ? std::optional(branchTo(*firstHalt)) : std::nullopt;
  }

 private:
  struct Arrival {
    std::uint32_t from = 0;
    std::uint32_t step = 0;
  };

  /// Tells whether any rule applies.
  bool expand(std::uint32_t at) {
    const std::span<const std::uint32_t> now = configurations_[at];
    std::uint32_t step = dispatch_.find(dispatch_.rootOf(idAt<State>(now.back())), [&](auto tape) {
      return idAt<Symbol>(now[partCount * tape + Scanned]);
    });
    if (step == Dispatch::none) return false;
    do {
      poll(machine_.tapeCount);
      std::ranges::copy(configurations_[at], next_.begin());  // the table may have moved
      for (const Dispatch::Change& change : dispatch_.changesOf(dispatch_[step])) make(change);
      next_.back() = indexOf(dispatch_[step].next);
      if (configurations_.intern(next_) == arrivals_.size()) arrivals_.push_back({at, step});
    } while (dispatch_[step++].hasRival);
    return true;
  }

  void make(const Dispatch::Change& change) {
    std::uint32_t* tape = &next_[partCount * std::size_t{change.tape}];
    if (change.write != Imported::keep) tape[Scanned] = indexOf(change.write);
    const bool isLeft = change.move == Move::Left;
    const bool isAtWall = change.tape < machine_.oneWayTapes && tape[Position] == 0;
    if (change.move == Move::Stay || (isLeft && isAtWall)) return;
    std::uint32_t& ahead = tape[isLeft ? LeftStack : RightStack];
    std::uint32_t& behind = tape[isLeft ? RightStack : LeftStack];
    behind = stacks_.push(idAt<Symbol>(tape[Scanned]), behind);
    tape[Scanned] = indexOf(stacks_.top(ahead));
    ahead = stacks_.rest(ahead);
    tape[Position] += static_cast<std::uint32_t>(change.move);
  }

  std::vector<std::uint32_t> branchTo(std::uint32_t at) const {
    std::vector<std::uint32_t> steps;
    for (; at != 0; at = arrivals_[at].from) steps.push_back(arrivals_[at].step);
    std::ranges::reverse(steps);
    return steps;
  }

  const Multitape& machine_;
  const Dispatch& dispatch_;
  Stacks stacks_;
  Rows configurations_;
  std::vector<Arrival> arrivals_;
  std::vector<std::uint32_t> next_;
};

}  // namespace

std::optional<std::vector<std::uint32_t>> search(const Multitape& machine, const Dispatch& dispatch,
                                                 std::span<const Head> heads, Count maxSteps,
                                                 SearchProgress& progress) {
  return Search(machine, dispatch, heads).branch(maxSteps, progress);
}

}  // namespace ctchain::turing
