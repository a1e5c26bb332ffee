// Answers questions about unknown values in every possible way, one way to a trial.
#pragma once

#include <utility>
#include <vector>

#include "chain/prove/attempt.hpp"

namespace ctchain::chain {

/// Different questions get their answers independently, so some trials may be of cases that cannot
/// arise. Those can only make a proof fail.
template <class Question>
class Cases {
 public:
  bool answer(const Question& question) {
    for (const auto& [asked, given] : answers_) {
      if (asked == question) return given;
    }
    require(answers_.size() < maxQuestions, "the target makes too many tests here");
    answers_.emplace_back(question, false);
    return false;
  }

  bool nextTrial() {
    while (!answers_.empty() && answers_.back().second) answers_.pop_back();
    if (!answers_.empty()) answers_.back().second = true;
    return !answers_.empty();
  }

 private:
  static constexpr std::size_t maxQuestions = 12;
  std::vector<std::pair<Question, bool>> answers_;
};

}  // namespace ctchain::chain
