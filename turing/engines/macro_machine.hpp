// Marxen and Buntrock's macro machine. The tape is cut into words of `width` cells and kept as runs
// of equal words. The machine is run on a window of two words, the one behind the head and the one
// that it enters, until it leaves the window. If it leaves as it came, one word further on, it will
// do the same on every word of the run, so the whole run is crossed in one move.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "turing/engines/configuration.hpp"
#include "turing/engines/thresholds.hpp"

namespace ctchain::turing {

class MacroMachine {
 public:
  /// The leftmost cell is in the lowest bits.
  using Word = std::uint32_t;
  enum Side : std::uint8_t { LeftSide, RightSide };

  struct Repeat {
    Word word;
    Natural count;
    friend bool operator==(const Repeat&, const Repeat&) = default;
  };

  /// The head is on the first cell that it meets of the last word of sides[facing].
  struct Standing {
    State state{};
    Side facing = RightSide;
    Word behind = 0;
    /// Each from its outer end to the head, without outer blanks.
    std::array<std::vector<Repeat>, 2> sides;
    friend bool operator==(const Standing&, const Standing&) = default;
  };

  /// What one move does. The window's two words become `passed` and `behind`.
  struct Passage {
    State state{};
    Side facing = RightSide;
    Word behind = 0;
    /// It joins the side that the head now has at its back.
    Word passed = 0;
    /// Whether the head leaves as it came, and so does the same on the whole run ahead.
    bool crossesRun = false;
    Count steps = 0;
  };

  static Side opposite(Side side) { return side == LeftSide ? RightSide : LeftSide; }
  /// The widest word that holds cells of this table.
  static unsigned maxWidth(const Table& table);

  /// The table must outlive it. Throws Exhausted if a length cannot be divided by `width`.
  MacroMachine(const Table& table, const Configuration& start, unsigned width, Count maxSteps);

  /// Does about `work` moves' worth of work. Gives the run once it has ended.
  std::optional<Run> advance(std::uint64_t work);
  /// The table's transitions that the last advance() stood for, for each unit of its work.
  double gain() const { return transitions_ / static_cast<double>(work_); }

  /// At least the number of blocks in the configuration's tape, or else 2^48.
  std::uint64_t countRuns() const;
  Configuration configuration() &&;

  unsigned width() const { return static_cast<unsigned>(width_); }
  const Standing& standing() const { return now_; }
  const Steps& steps() const { return steps_; }
  /// The move that it would make from there into the word `ahead`. Gives nothing if that ends the
  /// run, or is very long. It does not look at the sides.
  std::optional<Passage> passage(const Standing& from, Word ahead);
  /// Goes on from a later moment of the same run.
  void skipTo(Standing standing, const Steps& steps);

 private:
  /// A moment with only blanks ahead, and the head's way since then, in words.
  struct Drift {
    Standing mark;
    /// How far it now is towards the blanks.
    std::int64_t advance = 0;
    /// How far it has been back.
    std::int64_t reach = 0;
  };

  struct Window {
    std::uint64_t cells;
    /// -1 or twice the width once the head has left.
    int head;
    State state;
    friend bool operator==(const Window&, const Window&) = default;
  };

  struct WindowHash {
    std::size_t operator()(const Window& window) const noexcept;
  };

  struct Crossing {
    Window end;
    Fate fate = Fate::Continue;
    /// Whether the head goes round and round within the window.
    bool isEndless = false;
    std::uint64_t transitions = 0;
    Count steps = 0;
  };

  Symbol cellOf(std::uint64_t cells, int index) const;
  bool isUniform(Word word) const;
  void pack(Side side, const std::vector<Block>& blocks);
  void unpack(Side side, std::vector<Block>& blocks, Count maxTurns) const;
  Tape tapeAround(const Window& window, Count maxTurns) const;
  std::vector<Phrase> phrasesAround(const Window& window) const;
  Run haltAt(const Window& window) const;

  Window enter() const;
  Window enter(const Standing& from, Word ahead) const;
  Passage passageOf(const Standing& from, const Crossing& crossing) const;
  void push(Side side, Word word, Natural count);
  Natural pop(bool wholeRun);
  const Crossing* cross(const Window& window, std::uint64_t maxWork);
  void count(const Crossing& crossing, const Natural& times);
  std::optional<Window> move(const Crossing& crossing);

  void watchForRepeat();
  void watchForDrift();
  void followDrift(Side towards, const Natural& words);
  /// Whether two sides are the same for that many words from the head.
  bool beginAlike(const std::vector<Repeat>& then, const std::vector<Repeat>& now,
                  std::uint64_t words);

  const Table* table_;
  int width_;
  int cellBits_;
  Count maxSteps_;
  Standing now_;
  Steps steps_;
  std::unordered_map<Window, Crossing, WindowHash> crossings_;

  std::uint64_t work_ = 1;
  double transitions_ = 0;

  std::optional<Standing> mark_;
  std::uint64_t period_ = engineThresholds.firstMarkMoves;
  std::uint64_t untilMark_ = period_;
  std::optional<Drift> drift_;
  bool wantsDriftMark_ = true;
};

}  // namespace ctchain::turing
