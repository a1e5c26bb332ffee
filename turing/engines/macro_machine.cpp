#include "turing/engines/macro_machine.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace ctchain::turing {
namespace {

constexpr unsigned wordBits = 32;
// What things cost, where a move of the macro machine costs 1.
constexpr std::uint64_t workPerNewCrossing = 4;
constexpr std::uint64_t transitionsPerWork = 4;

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

bool MacroMachine::isUniform(Word word) const {
  const std::uint64_t allButLast = (std::uint64_t{1} << ((width_ - 1) * cellBits_)) - 1;
  return word >> cellBits_ == (word & allButLast);
}

void MacroMachine::pack(Side side, const std::vector<Block>& blocks) {
  std::vector<Repeat> outwards;
  Word word = 0;
  int filled = 0;
  const auto add = [&](Symbol symbol) {
    word |= indexOf(symbol) << ((side == RightSide ? filled : width_ - 1 - filled) * cellBits_);
    if (++filled < width_) return;
    outwards.push_back({std::exchange(word, 0), 1});
    filled = 0;
  };
  const Natural width = static_cast<std::uint64_t>(width_);
  for (const Block& block : blocks) {
    poll();
    Natural length = block.length;
    for (; filled > 0 && !length.isZero(); length = length - 1) add(block.symbol);
    if (const Natural words = length / width; !words.isZero()) {
      for (int cell = 0; cell < width_; ++cell) add(block.symbol);
      outwards.back().count = words;
    }
    for (Count rest = *toCount(length % width); rest > 0; --rest) add(block.symbol);
  }
  while (filled > 0) add(blank);
  for (; !outwards.empty(); outwards.pop_back()) {
    push(side, outwards.back().word, std::move(outwards.back().count));
  }
}

void MacroMachine::unpack(Side side, std::vector<Block>& blocks) const {
  std::for_each(now_.sides[side].rbegin(), now_.sides[side].rend(), [&](const Repeat& repeat) {
    poll();
    if (isUniform(repeat.word)) {
      return extend(blocks, cellOf(repeat.word, 0),
                    repeat.count * static_cast<std::uint64_t>(width_));
    }
    for (Count turns = *toCount(repeat.count); turns > 0; --turns) {
      poll();
      for (int cell = 0; cell < width_; ++cell) {
        extend(blocks, cellOf(repeat.word, side == RightSide ? cell : width_ - 1 - cell), 1);
      }
    }
  });
}

std::uint64_t MacroMachine::countRuns() const {
  constexpr std::uint64_t most = std::uint64_t{1} << 48;
  const auto width = static_cast<std::uint64_t>(width_);
  std::uint64_t runs = 2 * width;
  for (const std::vector<Repeat>& side : now_.sides) {
    for (const Repeat& repeat : side) {
      const Count turns = std::min<Count>(toCount(repeat.count).value_or(most), most);
      runs += isUniform(repeat.word) ? 1 : static_cast<std::uint64_t>(turns) * width;
      runs = std::min(runs, most);
    }
  }
  return runs;
}

// The window's words must not be on the sides any more.
Tape MacroMachine::tapeAround(const Window& window) const {
  if (const std::uint64_t maxRuns = engineThresholds.maxRuns; countRuns() > maxRuns) {
    throw Exhausted(Resource::Size,
                    fmt::format("the tape is too long to write out: over {} runs", maxRuns));
  }
  Tape tape{.scanned = cellOf(window.cells, window.head)};
  for (int cell = window.head; cell-- > 0;) extend(tape.left, cellOf(window.cells, cell), 1);
  for (int cell = window.head; ++cell < 2 * width_;) {
    extend(tape.right, cellOf(window.cells, cell), 1);
  }
  unpack(LeftSide, tape.left);
  unpack(RightSide, tape.right);
  trim(tape);
  return tape;
}

Configuration MacroMachine::configuration() && {
  const Window window = enter();
  pop(false);
  return {now_.state, tapeAround(window), steps_};
}

MacroMachine::Window MacroMachine::enter() const {
  const std::vector<Repeat>& side = now_.sides[now_.facing];
  const std::uint64_t ahead = side.empty() ? 0 : side.back().word;
  const std::uint64_t behind = now_.behind;
  const int shift = width_ * cellBits_;
  if (now_.facing == RightSide) return {behind | ahead << shift, width_, now_.state};
  return {ahead | behind << shift, width_ - 1, now_.state};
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
      now_.state = at.state;
      throw Undefined(repeatsItself);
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

// Gives the final tape if the machine halts.
std::optional<Tape> MacroMachine::move(const Crossing& crossing) {
  const Window& end = crossing.end;
  const bool inside = end.head >= 0 && end.head < 2 * width_;
  const Side exit = end.head < 0 ? LeftSide : RightSide;
  const int shift = width_ * cellBits_;
  const std::array<Word, 2> words = {
      static_cast<Word>(end.cells & ((std::uint64_t{1} << shift) - 1)),
      static_cast<Word>(end.cells >> shift)};
  const bool asItCame = crossing.fate == Fate::Continue && exit == now_.facing &&
                        end.state == now_.state && words[exit] == now_.behind;

  Natural times = pop(asItCame);
  count(crossing, times);
  now_.state = end.state;
  requireDefined(crossing.fate);
  if (inside) return tapeAround(end);

  const Side back = exit == LeftSide ? RightSide : LeftSide;
  followDrift(exit, times);
  push(back, words[back], std::move(times));
  now_.behind = words[exit];
  now_.facing = exit;
  if (crossing.fate == Fate::Halt) return std::move(*this).configuration().tape;
  return std::nullopt;
}

std::optional<Run> MacroMachine::advance(std::uint64_t work) {
  Run run;
  std::optional<Tape> last;
  transitions_ = 0;
  recordEnding(run, [&] {
    for (work_ = 1; work_ < work; ++work_) {
      poll();
      reportSteps(steps_);
      const Crossing* crossing = cross(enter(), work);
      if (crossing == nullptr) return;
      last = move(*crossing);
      if (last) return;
      watchForRepeat();
      watchForDrift();
    }
  });
  if (!last && run.outcome == Outcome::Value) return std::nullopt;
  if (last) run.value = std::move(*last);
  run.steps = steps_;
  run.place = placeOf(*table_, now_.state);
  return run;
}

}  // namespace ctchain::turing
