// Asks Coq many questions in one run, as starting it costs more than most of them.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "chain/languages/language.hpp"

namespace ctchain::chain::coq {

class Questions {
 public:
  /// Each has a name space of its own.
  void add(const std::string& definitions, const std::string& term);
  /// The verdict of the checker on `target` and its parent: "Accepted" or "Refused 3%N".
  void addCheck(const Program& target);

  /// The value of each term, on one line. `imports` comes first. Throws if Coq fails.
  std::vector<std::string> answers(const std::string& imports = {}) const;

 private:
  std::set<std::string> requires_;
  std::string text_;
  std::size_t count_ = 0;
};

/// The program that `fuzz` would make for this number.
Program randomProgram(const Language& language, std::uint64_t number);

}  // namespace ctchain::chain::coq
