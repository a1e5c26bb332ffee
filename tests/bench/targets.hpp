// What is measured, and what each figure should be.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "tests/bench/process.hpp"

namespace ctchain::bench {

inline constexpr int usualRuns = 20;

struct Work {
  std::string name;
  std::vector<std::string> command;
  /// The output must hold this, or the time does not count.
  std::string answer;
  int runs = usualRuns;
};

/// The best of each work's runs, by its name. There is also "yardstick".
using Results = std::map<std::string, Measurement>;

struct Target {
  std::string what;
  /// Throws std::out_of_range if something that it needs was not measured.
  std::function<double(const Results&)> figure;
  double atMost = 0;
  std::string unit;
};

/// `folder` takes inputs that are too long for a command line.
std::vector<Work> allWork(const std::string& ctchain, const std::string& folder);
std::vector<Target> allTargets(const std::string& ctchain);

}  // namespace ctchain::bench
