// Numbers that are partly unknown. Equal terms have one id, so comparing them is trivial.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "regmachine/full/syntax.hpp"

namespace ctchain::chain {

enum class NumberTerm : std::uint32_t {};

class NumberTerms {
 public:
  NumberTerm unknown();
  NumberTerm constant(const Natural& value);
  /// Works out relations and pairs of constants, and the parts of pairs. A unary operator ignores
  /// `right`. Throws Undefined for a part of the constant 0.
  NumberTerm apply(regmachine::Operator op, NumberTerm left, NumberTerm right);

  std::optional<Natural> valueOf(NumberTerm term) const { return nodes_[indexOf(term)].constant; }
  bool isPair(NumberTerm term) const {
    return nodes_[indexOf(term)].op == regmachine::Operator::Pair;
  }

 private:
  struct Node {
    std::optional<Natural> constant;
    std::optional<regmachine::Operator> op;
    NumberTerm left{};
    NumberTerm right{};
  };

  NumberTerm add(Node node);

  std::vector<Node> nodes_;
  std::map<std::uint64_t, NumberTerm> constants_;
  std::map<std::tuple<regmachine::Operator, NumberTerm, NumberTerm>, NumberTerm> operations_;
};

}  // namespace ctchain::chain
