#include "chain/data/choices.hpp"

namespace ctchain::chain {
namespace {

// Steele, Lea and Flood's SplitMix64. The standard distributions differ between libraries.
std::uint64_t nextRandom(std::uint64_t& state) {
  std::uint64_t bits = state += 0x9E3779B97F4A7C15;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31);
}

}  // namespace

Choices::Choices(std::uint64_t seed, std::uint64_t index) {
  index ^= nextRandom(seed);
  state_ = nextRandom(index);
}

std::uint32_t Choices::below(std::size_t bound) {
  std::uint64_t bits = 0;
  if (!replays_) {
    bits = nextRandom(state_);
  } else if (record_.size() < script_.size()) {
    bits = script_[record_.size()];
  }
  return record_.emplace_back(bits % bound);
}

}  // namespace ctchain::chain
