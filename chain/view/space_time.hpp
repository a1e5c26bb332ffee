// A picture of a Turing machine's run: the tape across, and time downwards.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/json/json.hpp"
#include "turing/model/table.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::view {

struct SpaceTime {
  struct Row {
    Count steps = 0;
    /// The head's pixel.
    std::size_t head = 0;
    /// A blank pixel is `0`. Any other is '0' + 8 * colour + the eighths of it that are marked.
    std::string pixels;
  };

  std::vector<Row> rows;
  std::size_t cells = 0;
  std::size_t cellsPerPixel = 1;
  /// Whether the last row is the end of the run.
  bool isWhole = false;
};

/// Takes every step, and samples the tape ever more rarely. Gives nothing for a tape too long to
/// draw.
std::optional<SpaceTime> drawSpaceTime(const turing::Table& table, const turing::Tape& start,
                                       Count maxSteps);

void writeJson(JsonWriter& json, const SpaceTime& picture);

}  // namespace ctchain::view
