// Times whole processes beside the yardstick, and ends with each figure against its target.
// Run it from the project's root. It takes Google Benchmark's flags, such as --benchmark_filter.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <chrono>
#include <filesystem>
#include <stdexcept>

#include "tests/bench/targets.hpp"
#include "tests/bench/yardstick.hpp"

namespace ctchain::bench {
namespace {

Measurement measureYardstick() {
  const auto start = std::chrono::steady_clock::now();
  const bool succeeded = runYardstick() == beaverSteps;
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  return {.seconds = taken.count(), .succeeded = succeeded};
}

Measurement measureWork(const Work& work) {
  Measurement result = measure(work.command);
  result.succeeded = result.succeeded && result.output.find(work.answer) != std::string::npos;
  result.output = {};
  return result;
}

struct Suite {
  Results best;
  bool hasFailed = false;

  void add(const std::string& name, int runs, const std::function<Measurement()>& once) {
    const auto body = [this, name, once](benchmark::State& state) {
      for ([[maybe_unused]] const auto run : state) {
        const Measurement result = once();
        if (!result.succeeded) {
          hasFailed = true;
          best.erase(name);
          return state.SkipWithError("it failed, or gave the wrong answer");
        }
        state.SetIterationTime(result.seconds);
        Measurement& least = best.try_emplace(name, result).first->second;
        if (result.seconds < least.seconds) least = result;
        state.counters["best_ms"] = least.seconds * 1000;
        state.counters["peak_MB"] = least.megabytes;
      }
    };
    benchmark::RegisterBenchmark(name.c_str(), body)
        ->UseManualTime()
        ->Iterations(runs)
        ->Unit(benchmark::kMillisecond);
  }
};

bool meetsTargets(const std::vector<Target>& targets, const Results& results) {
  bool meetsAll = true;
  fmt::print("\n{:<46}{:>9}{:>9}\n", "From the best run of each", "figure", "at most");
  for (const Target& target : targets) {
    try {
      const double figure = target.figure(results);
      meetsAll = meetsAll && figure <= target.atMost;
      fmt::print("{:<46}{:>9.{}f}{:>9}  {:<27}{}\n", target.what, figure, figure < 100 ? 2 : 0,
                 target.atMost, target.unit, figure <= target.atMost ? "met" : "MISSED");
    } catch (const std::out_of_range&) {
      fmt::print("{:<46}not measured\n", target.what);
    }
  }
  return meetsAll;
}

}  // namespace
}  // namespace ctchain::bench

// NOLINTNEXTLINE(bugprone-exception-escape): without its scratch folder there is nothing to do
int main(int count, char** words) {
  using namespace ctchain::bench;
  benchmark::Initialize(&count, words);
  if (benchmark::ReportUnrecognizedArguments(count, words)) return 2;
  const std::filesystem::path programs = std::filesystem::canonical("/proc/self/exe").parent_path();
  const std::filesystem::path scratch = programs.parent_path() / "bench";
  std::filesystem::create_directories(scratch);
  const std::string ctchain = programs / "ctchain";

  Suite suite;
  suite.add("yardstick", usualRuns, measureYardstick);
  for (const Work& work : allWork(ctchain, scratch)) {
    suite.add(work.name, work.runs, [work] { return measureWork(work); });
  }
  benchmark::RunSpecifiedBenchmarks();
  return meetsTargets(allTargets(ctchain), suite.best) && !suite.hasFailed ? 0 : 1;
}
