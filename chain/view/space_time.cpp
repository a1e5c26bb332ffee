#include "chain/view/space_time.hpp"

#include <algorithm>

#include "turing/engines/stepper.hpp"

namespace ctchain::view {
namespace {

constexpr std::size_t mostRows = 600;
constexpr std::size_t mostPixelsAcross = 600;
constexpr std::uint64_t mostCells = 100'000;
constexpr std::uint64_t mostMoves = 100'000'000;
constexpr unsigned colours = 8;
constexpr std::size_t shades = 8;
/// An unobserved engine takes a move or two more than it is asked for, which shows in fewer.
constexpr std::uint64_t longestExactStride = 32;

struct Sample {
  Count steps;
  std::int64_t head;
  std::int64_t leftEnd;
  /// 0 for a blank, and otherwise a colour from 1.
  std::vector<std::uint8_t> cells;
};

Natural lengthOf(const std::vector<turing::Block>& side) {
  Natural length;
  for (const turing::Block& block : side) length = length + block.length;
  return length;
}

bool isDrawable(const turing::Tape& tape) {
  const auto isShort = [](const turing::Block& block) { return block.length <= mostCells; };
  return std::ranges::all_of(tape.left, isShort) && std::ranges::all_of(tape.right, isShort) &&
         lengthOf(tape.left) + lengthOf(tape.right) <= mostCells;
}

Sample sampleOf(const turing::Configuration& configuration, std::int64_t head) {
  const turing::Tape& tape = configuration.tape;
  Sample sample{configuration.steps.count, head,
                head - static_cast<std::int64_t>(lengthOf(tape.left).small())};
  const auto add = [&](const turing::Block& block) {
    const unsigned colour =
        block.symbol == turing::blank ? 0 : (indexOf(block.symbol) - 1) % colours + 1;
    sample.cells.insert(sample.cells.end(), block.length.small(),
                        static_cast<std::uint8_t>(colour));
  };
  std::for_each(tape.left.rbegin(), tape.left.rend(), add);
  add({tape.scanned, 1});
  std::ranges::for_each(tape.right, add);
  return sample;
}

// Tells whether the run has ended.
bool takeSamples(const turing::Table& table, const turing::Tape& start, Count maxSteps,
                 std::vector<Sample>& samples) {
  turing::Options options{.maxSteps = maxSteps, .observer = [](const turing::Snapshot&) {}};
  turing::Stepper stepper(table, options);
  stepper.load({table.start, start, {}});
  std::optional<turing::Run> ended;
  for (std::uint64_t stride = 1, moves = 0; moves <= mostMoves; moves += stride) {
    const turing::Configuration configuration = stepper.configuration();
    if (!isDrawable(configuration.tape)) break;
    samples.push_back(sampleOf(configuration, stepper.cells().position()));
    if (ended) return ended->outcome != Outcome::Unknown;
    if (samples.size() > mostRows) {
      for (std::size_t index = 1; 2 * index < samples.size(); ++index)
        samples[index] = std::move(samples[2 * index]);
      samples.resize(mostRows / 2 + 1);
      stride *= 2;
    }
    if (stride > longestExactStride) options.observer = nullptr;
    ended = stepper.advance(stride);
  }
  return false;
}

SpaceTime::Row rowOf(const Sample& sample, std::int64_t leftEnd, const SpaceTime& picture) {
  poll(1 + sample.cells.size() / 64);
  const std::size_t scale = picture.cellsPerPixel;
  const std::size_t width = (picture.cells + scale - 1) / scale;
  std::vector<std::size_t> marks(width);
  std::vector<std::uint8_t> lastColour(width);
  auto cell = static_cast<std::size_t>(sample.leftEnd - leftEnd);
  for (const std::uint8_t colour : sample.cells) {
    const std::size_t pixel = cell++ / scale;
    if (colour == 0) continue;
    ++marks[pixel];
    lastColour[pixel] = colour;
  }
  SpaceTime::Row row{sample.steps, static_cast<std::size_t>(sample.head - leftEnd) / scale,
                     std::string(width, '0')};
  for (std::size_t pixel = 0; pixel < width; ++pixel) {
    if (marks[pixel] == 0) continue;
    const std::size_t shade = (marks[pixel] * shades + scale - 1) / scale;
    row.pixels[pixel] = static_cast<char>('0' + shades * (lastColour[pixel] - 1) + shade);
  }
  return row;
}

}  // namespace

std::optional<SpaceTime> drawSpaceTime(const turing::Table& table, const turing::Tape& start,
                                       Count maxSteps) {
  if (!isDrawable(start)) return std::nullopt;
  std::vector<Sample> samples;
  SpaceTime picture{.isWhole = takeSamples(table, start, maxSteps, samples)};
  std::int64_t leftEnd = 0;
  std::int64_t rightEnd = 0;
  for (const Sample& sample : samples) {
    leftEnd = std::min(leftEnd, sample.leftEnd);
    rightEnd = std::max(rightEnd, sample.leftEnd + std::ssize(sample.cells));
  }
  picture.cells = static_cast<std::size_t>(rightEnd - leftEnd);
  picture.cellsPerPixel = (picture.cells + mostPixelsAcross - 1) / mostPixelsAcross;
  for (const Sample& sample : samples) picture.rows.push_back(rowOf(sample, leftEnd, picture));
  return picture;
}

void writeJson(JsonWriter& json, const SpaceTime& picture) {
  json.beginObject().key("whole").boolean(picture.isWhole);
  json.key("cells").integer(static_cast<std::int64_t>(picture.cells));
  json.key("rows").beginArray();
  for (const SpaceTime::Row& row : picture.rows) {
    json.beginObject().key("steps").integer(static_cast<std::int64_t>(row.steps));
    json.key("head").integer(static_cast<std::int64_t>(row.head));
    json.key("pixels").string(row.pixels).end();
  }
  json.end().end();
}

}  // namespace ctchain::view
