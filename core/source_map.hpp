// What a compiler records beside its output. No engine sees it, and the prover does not trust it.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace ctchain {

struct SourceMap {
  /// For each target instruction, the source instruction (in LISP0, the expression) that it came
  /// from, numbered from 1. Start-up and other shared code has 0.
  std::vector<std::uint32_t> origins;
  /// Hints for the prover, by name. Each compiler's header lists those that it gives.
  std::map<std::string, std::vector<std::uint32_t>> numberHints;
  std::map<std::string, std::string> textHints;
};

template <class Program>
struct Compiled {
  Program program;
  SourceMap map;
};

}  // namespace ctchain
