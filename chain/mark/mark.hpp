// `mark`: many programs against one reference.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "chain/mark/exercise.hpp"

namespace ctchain::mark {

enum class Verdict { Proved, Agree, Disagree, Inconclusive, Unreadable };
inline constexpr std::string_view verdictNames[] = {"proved", "agree", "disagree", "inconclusive",
                                                    "unreadable"};

struct Mark {
  std::string file;
  Verdict verdict = Verdict::Inconclusive;
  std::size_t passed = 0;
  std::size_t cases = 0;
  /// Whether the next three are set: for the smallest input found that fails, or else that gets no
  /// answer.
  bool hasInput = false;
  std::string input = {};
  std::string expected = {};
  std::string got = {};
  /// One line for the student. Empty if all is well.
  std::string message = {};
};

struct Judgement {
  Mark mark;
  /// Those of Mark::input.
  std::optional<chain::Inputs> inputs = {};
};

/// Throws InputError if the program takes none of the exercise's inputs.
Judgement judge(const Exercise& exercise, const chain::Program& program,
                const chain::Settings& settings);

struct Marks {
  /// One for each file, in their order.
  std::vector<Mark> marks;
  bool interrupted = false;
};

using Loader =
    std::function<chain::Program(const std::string& file, const chain::Settings& settings)>;

/// Each file is loaded and judged in a process of its own, on all cores.
Marks markFiles(const Exercise& exercise, std::span<const std::string> files, const Loader& load,
                const chain::Settings& settings);

}  // namespace ctchain::mark
