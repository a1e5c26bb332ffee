// Lists that are partly unknown. Equal terms have one id, so comparing them is trivial.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "listmachine/syntax.hpp"

namespace ctchain::chain {

enum class ListTerm : std::uint32_t {};

/// Says that `subject` is not NIL, or with `isNegated` that it is. With no subject, it is a plain
/// truth, or with `isNegated` a falsehood.
struct ListCondition {
  std::optional<ListTerm> subject;
  bool isNegated = false;
};

class ListTerms {
 public:
  ListTerm unknown();
  ListTerm constant(const lisp0::Datum& datum);
  /// Works out what it can. A unary operator ignores `right`.
  ListTerm apply(listmachine::Operator op, ListTerm left, ListTerm right = {});

  bool isSurelyPair(ListTerm term) const;
  /// "`term` is not NIL", in a form that does not depend on how the test was put.
  ListCondition conditionOf(ListTerm term) const;

 private:
  struct Node {
    std::optional<lisp0::Datum> constant;
    std::optional<listmachine::Operator> op;
    ListTerm left{};
    ListTerm right{};
  };

  const Node& operator[](ListTerm term) const { return nodes_[indexOf(term)]; }
  ListTerm add(Node node);
  std::optional<ListTerm> workOut(listmachine::Operator op, ListTerm left, ListTerm right);

  std::vector<Node> nodes_;
  std::map<std::uint64_t, ListTerm> constants_;
  std::map<std::tuple<listmachine::Operator, ListTerm, ListTerm>, ListTerm> operations_;
};

}  // namespace ctchain::chain
