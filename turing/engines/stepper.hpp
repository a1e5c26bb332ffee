// The literal engine for tables: it takes every transition, on a tape that is written out.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "turing/engines/cells.hpp"
#include "turing/engines/configuration.hpp"

namespace ctchain::turing {

class Stepper {
 public:
  /// The table and the options must outlive it.
  Stepper(const Table& table, const Options& options);
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;

  /// Throws Exhausted if the tape is too long to write out.
  void load(const Configuration& configuration);
  /// Takes about `moves` transitions. Gives the run once it has ended.
  std::optional<Run> advance(std::uint64_t moves);

  Configuration configuration() const { return {state_, cells_.tape(), {steps_}}; }
  const Cells& cells() const { return cells_; }

 private:
  enum class Kind : std::uint8_t { Right, Left, SweepRight, SweepLeft, Stay, End };

  /// A transition as the inner loop wants it.
  struct Entry {
    const Entry* nextRow;
    std::uint32_t weight;
    Symbol write;
    Kind kind;
  };

  bool step();
  bool stepWatching(std::uint64_t moves);
  bool stepQuickly(std::uint64_t moves);
  std::uint64_t dash(std::uint64_t moves);

  const Table& table_;
  const Options& options_;
  std::vector<Entry> entries_;
  std::uint32_t heaviest_ = 1;
  Cells cells_;
  State state_{};
  Count steps_ = 0;
};

Run runStepByStep(const Table& table, const Tape& tape, const Options& options = {});

}  // namespace ctchain::turing
