#include "chain/check/search.hpp"

#include <algorithm>
#include <bit>

#include "chain/choices.hpp"

namespace ctchain::chain {
namespace {

constexpr double secondsForSearch = 4;
constexpr double secondsForTrial = 0.25;
constexpr std::size_t mostTrials = 400;
constexpr unsigned largestSize = 12;

// A search must not spend itself on one input that makes a program run for ever.
Settings forTrials(Settings settings) {
  double& seconds = settings.limits.seconds;
  seconds = seconds == 0 ? secondsForTrial : std::min(seconds, secondsForTrial);
  settings.onProgress = nullptr;
  return settings;
}

}  // namespace

RandomInputs::RandomInputs(const Program& program, std::uint64_t seed)
    : domain_(&domainOf(program)), count_(arityOf(program).usual), seed_(seed) {
  if (program.language->constants != nullptr && domain_ == &program.language->domain(program)) {
    constants_ = program.language->constants(program);
  }
}

Inputs RandomInputs::operator[](std::size_t index) const {
  Choices choices(seed_, index);
  const unsigned size = std::min<unsigned>(std::bit_width(index), largestSize);
  Inputs inputs;
  while (inputs.size() < count_) {
    const bool repeats = !inputs.empty() && choices.oneIn(10);
    inputs.push_back(repeats ? choices.among(inputs) : domain_->random(choices, size, constants_));
  }
  return inputs;
}

Inputs shrink(std::span<const Level> levels, Inputs inputs, const Settings& settings) {
  const Budget clock(Limits{0, 0});
  const Settings trial = forTrials(settings);
  const auto shrinkOne = [&](std::size_t which) {
    Inputs candidate = inputs;
    for (Value& smaller : smallerThan(inputs[which])) {
      if (clock.elapsedSeconds() > secondsForSearch) break;
      candidate[which] = std::move(smaller);
      if (!differOn(levels, candidate, trial)) continue;
      inputs = std::move(candidate);
      return true;
    }
    return false;
  };
  for (bool shrank = true; shrank;) {
    shrank = false;
    for (std::size_t which = 0; which < inputs.size(); ++which) shrank |= shrinkOne(which);
  }
  return inputs;
}

std::optional<Inputs> findDifference(std::span<const Level> levels, const Settings& settings) {
  const Budget clock(Limits{0, 0});
  const Settings trial = forTrials(settings);
  const RandomInputs inputs(levels.front().program, 0);
  for (std::size_t i = 0; i < mostTrials && clock.elapsedSeconds() < secondsForSearch; ++i) {
    if (differOn(levels, inputs[i], trial)) return shrink(levels, inputs[i], settings);
  }
  return std::nullopt;
}

}  // namespace ctchain::chain
