// What a run gives, in any language.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "chain/data/value.hpp"
#include "core/run/outcome.hpp"

namespace ctchain::chain {

/// Something more that a language says about a run, such as a Turing machine's final state.
struct Detail {
  std::string name;
  std::string text = {};
  /// If there are any, it is this list instead of `text`.
  std::vector<std::string> items = {};
};

struct Answer : Result<Value> {
  std::vector<Detail> details;
  /// What a person should be told beside the value, if anything.
  std::string remark = {};
  /// Of a program that decides. It is part of the answer, beside the value.
  std::optional<Decision> result = {};
};

template <class Kind>
Answer answerOf(Result<Kind> result) {
  return {{result, std::move(result.value)}};
}

}  // namespace ctchain::chain
