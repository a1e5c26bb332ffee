// How an operator is named in JSON and in prefix notation.
#pragma once

#include <cstddef>
#include <string_view>

namespace ctchain::flow {

struct OperatorName {
  std::string_view name;
  std::size_t operands;
  /// In a language with relations, every test is one, and they stand nowhere else.
  bool isRelation = false;
};

}  // namespace ctchain::flow
