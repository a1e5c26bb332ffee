// Variables that a compiler adds to a program.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/flow/control.hpp"

namespace ctchain::flow {

/// A numbered family such as T1, T2, ... Each is added when first used, under a name that is free.
class Temporaries {
 public:
  Temporaries(std::vector<std::string>& variables, std::string prefix)
      : variables_(variables), prefix_(std::move(prefix)) {}

  Variable operator[](std::size_t index) {
    while (made_.size() <= index) {
      std::string name = prefix_ + std::to_string(++lastSuffix_);
      if (std::find(variables_.begin(), variables_.end(), name) != variables_.end()) continue;
      made_.push_back(idAt<Variable>(variables_.size()));
      variables_.push_back(std::move(name));
    }
    return made_[index];
  }

 private:
  std::vector<std::string>& variables_;
  std::string prefix_;
  std::vector<Variable> made_;
  std::size_t lastSuffix_ = 0;
};

}  // namespace ctchain::flow
