// The source of randomness for made-up inputs and programs.
//
// It records what it chose and can replay a record. Generators make the simplest thing from a
// choice of 0, so whatever they make can be shrunk by shrinking its record (as Hypothesis does).
#pragma once

#include <cstdint>
#include <iterator>
#include <vector>

namespace ctchain::chain {

class Choices {
 public:
  /// Each pair of numbers gives its own stream, the same on every machine.
  Choices(std::uint64_t seed, std::uint64_t index);
  /// Replays `record`, and chooses 0 after its end.
  explicit Choices(std::vector<std::uint32_t> record)
      : script_(std::move(record)), replays_(true) {}

  std::uint32_t below(std::size_t bound);
  bool oneIn(std::uint32_t times) { return below(times) == times - 1; }
  template <class Items>
  const auto& among(const Items& items) {
    return items[below(std::size(items))];
  }

  const std::vector<std::uint32_t>& record() const { return record_; }

 private:
  std::uint64_t state_ = 0;
  std::vector<std::uint32_t> script_;
  bool replays_ = false;
  std::vector<std::uint32_t> record_;
};

}  // namespace ctchain::chain
