#include "turing/engines/macro_machine.hpp"

#include <algorithm>
#include <bit>

namespace ctchain::turing {
namespace {

constexpr unsigned wordBits = 32;
// What things cost, where a move of the macro machine costs 1.
constexpr std::uint64_t workPerNewCrossing = 4;
constexpr std::uint64_t transitionsPerWork = 4;
/// A passage thus has fewer than 2^48 steps, since a transition has fewer than 2^32.
constexpr std::uint64_t maxWorkOfPassage = 1 << 13;

unsigned cellBitsOf(const Table& table) {
  return static_cast<unsigned>(std::bit_width(table.alphabet.size() - 1));
}

}  // namespace

unsigned MacroMachine::maxWidth(const Table& table) { return wordBits / cellBitsOf(table); }

MacroMachine::MacroMachine(const Table& table, const Configuration& start, unsigned width,
                           Count maxSteps)
    : table_(&table),
      width_(static_cast<int>(width)),
      cellBits_(static_cast<int>(cellBitsOf(table))),
      maxSteps_(maxSteps),
      now_{.state = start.state},
      steps_(start.steps) {
  std::vector<Block> ahead = {{start.tape.scanned, 1}};
  ahead.insert(ahead.end(), start.tape.right.begin(), start.tape.right.end());
  pack(RightSide, ahead);
  pack(LeftSide, start.tape.left);
  now_.facing = LeftSide;
  now_.behind = now_.sides[LeftSide].empty() ? 0 : now_.sides[LeftSide].back().word;
  pop(false);
  now_.facing = RightSide;
}

std::size_t MacroMachine::WindowHash::operator()(const Window& window) const noexcept {
  return window.cells * 0x9E3779B97F4A7C15 + std::uint64_t{indexOf(window.state)} * 128 +
         static_cast<std::uint64_t>(window.head);
}

Symbol MacroMachine::cellOf(std::uint64_t cells, int index) const {
  return idAt<Symbol>((cells >> (index * cellBits_)) & ((1U << cellBits_) - 1));
}

MacroMachine::Window MacroMachine::enter() const {
  const std::vector<Repeat>& side = now_.sides[now_.facing];
  return enter(now_, side.empty() ? 0 : side.back().word);
}

MacroMachine::Window MacroMachine::enter(const Standing& from, Word ahead) const {
  const int shift = width_ * cellBits_;
  if (from.facing == RightSide)
    return {from.behind | std::uint64_t{ahead} << shift, width_, from.state};
  return {ahead | std::uint64_t{from.behind} << shift, width_ - 1, from.state};
}

void MacroMachine::push(Side side, Word word, Natural count) {
  std::vector<Repeat>& words = now_.sides[side];
  if (!words.empty() && words.back().word == word) {
    words.back().count = words.back().count + count;
  } else if (!words.empty() || word != 0) {
    words.push_back({word, std::move(count)});
  }
}

// Takes the word ahead, or its whole run, and gives the number of words.
Natural MacroMachine::pop(bool wholeRun) {
  std::vector<Repeat>& words = now_.sides[now_.facing];
  if (words.empty()) {
    if (wholeRun) throw Undefined(runsAway);
    return 1;
  }
  Natural& count = words.back().count;
  if (!wholeRun && count != 1) {
    count = count - 1;
    return 1;
  }
  Natural taken = std::move(count);
  words.pop_back();
  return taken;
}

// Gives nothing if the work would pass `maxWork`.
const MacroMachine::Crossing* MacroMachine::cross(const Window& window, std::uint64_t maxWork) {
  if (const auto known = crossings_.find(window); known != crossings_.end()) return &known->second;
  work_ += workPerNewCrossing;
  Crossing crossing{.end = window};
  Window& at = crossing.end;
  Window mark = at;
  while (at.head >= 0 && at.head < 2 * width_ && crossing.fate == Fate::Continue) {
    const Symbol scanned = cellOf(at.cells, at.head);
    const Transition& transition = table_->at(at.state, scanned);
    at.cells ^= std::uint64_t{indexOf(scanned) ^ indexOf(transition.write)}
                << (at.head * cellBits_);
    at.head += static_cast<int>(transition.move);
    at.state = transition.next;
    crossing.fate = transition.fate;
    crossing.steps += transition.weight;
    if (at == mark && crossing.fate == Fate::Continue) {
      crossing.isEndless = true;
      break;
    }
    if (std::has_single_bit(++crossing.transitions)) mark = at;
    if (crossing.transitions % transitionsPerWork == 0) {
      poll();
      if (++work_ > maxWork) return nullptr;
    }
  }
  if (crossings_.size() == engineThresholds.maxCrossings) crossings_.clear();
  return &crossings_.emplace(window, crossing).first->second;
}

void MacroMachine::count(const Crossing& crossing, const Natural& times) {
  const Count turns = times.isSmall() ? times.small() : toCount(times).value_or(maxExactSteps + 1);
  transitions_ += static_cast<double>(crossing.transitions) * static_cast<double>(turns);
  Count more = 0;
  if (__builtin_mul_overflow(turns, crossing.steps, &more) || more > maxExactSteps - steps_.count) {
    steps_ = {maxExactSteps, false, std::max(steps_.towerHeight, towerHeight(times - 1))};
  } else {
    steps_.count += more;
  }
  if (maxSteps_ != 0 && (steps_.count > maxSteps_ || !steps_.exact)) {
    steps_ = {std::min(maxSteps_, steps_.count)};
    throwOutOfSteps(maxSteps_);
  }
}

// The sides and words mean nothing if the head is still in the window.
MacroMachine::Passage MacroMachine::passageOf(const Standing& from,
                                              const Crossing& crossing) const {
  const Window& end = crossing.end;
  const Side exit = end.head < 0 ? LeftSide : RightSide;
  const int shift = width_ * cellBits_;
  const std::array<Word, 2> words = {
      static_cast<Word>(end.cells & ((std::uint64_t{1} << shift) - 1)),
      static_cast<Word>(end.cells >> shift)};
  const bool asItCame = crossing.fate == Fate::Continue && exit == from.facing &&
                        end.state == from.state && words[exit] == from.behind;
  return {end.state, exit, words[exit], words[opposite(exit)], asItCame, crossing.steps};
}

std::optional<MacroMachine::Passage> MacroMachine::passage(const Standing& from, Word ahead) {
  const std::uint64_t work = work_;
  const Crossing* crossing = cross(enter(from, ahead), work + maxWorkOfPassage);
  work_ = work;
  if (crossing == nullptr || crossing->isEndless || crossing->fate != Fate::Continue ||
      crossing->transitions > maxWorkOfPassage * transitionsPerWork)
    return std::nullopt;
  return passageOf(from, *crossing);
}

void MacroMachine::skipTo(Standing standing, const Steps& steps) {
  now_ = std::move(standing);
  steps_ = steps;
  drift_.reset();  // it has not followed the head
}

// Gives the last window if the machine halts.
std::optional<MacroMachine::Window> MacroMachine::move(const Crossing& crossing) {
  const Window& end = crossing.end;
  if (crossing.isEndless) {
    now_.state = end.state;
    throw Undefined(repeatsItself);
  }
  const Passage way = passageOf(now_, crossing);
  Natural times = pop(way.crossesRun);
  count(crossing, times);
  now_.state = way.state;
  requireDefined(crossing.fate);
  if (end.head >= 0 && end.head < 2 * width_) return end;

  followDrift(way.facing, times);
  push(opposite(way.facing), way.passed, std::move(times));
  now_.behind = way.behind;
  now_.facing = way.facing;
  if (crossing.fate != Fate::Halt) return std::nullopt;
  const Window last = enter();
  pop(false);
  return last;
}

std::optional<Run> MacroMachine::advance(std::uint64_t work) {
  Run run;
  std::optional<Window> last;
  transitions_ = 0;
  recordEnding(run, [&] {
    for (work_ = 1; work_ < work; ++work_) {
      poll();
      reportSteps(steps_);
      const Crossing* crossing = cross(enter(), work);
      if (crossing == nullptr) return;
      last = move(*crossing);
      if (last) {
        run = haltAt(*last);
        return;
      }
      watchForRepeat();
      watchForDrift();
    }
  });
  if (!last && run.outcome == Outcome::Value) return std::nullopt;
  run.steps = steps_;
  run.place = placeOf(*table_, now_.state);
  return run;
}

}  // namespace ctchain::turing
