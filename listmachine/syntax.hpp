// The list machine: flow charts over LISP0's data (report 3.4.1 and 9).
#pragma once

#include "core/flow/syntax.hpp"
#include "lisp0/datum.hpp"

namespace ctchain::listmachine {

enum class Operator { Head, Tail, Atom, Cons, Equal };

struct Language {
  using Operator = listmachine::Operator;
  using Value = lisp0::Datum;

  static Value initial() { return {}; }
  static bool isTrue(const Value& value) { return !value.isNil(); }
  /// Throws Undefined for HEAD or TAIL of an atom.
  static Value apply(Operator op, const Value& left, const Value& right);
};

using Expression = flow::Expression<Language>;
using Assign = flow::Assign<Language>;
using Return = flow::Return<Language>;
using Branch = flow::Branch<Expression>;
using Command = flow::Command<Language>;
using Program = flow::Program<Language>;

}  // namespace ctchain::listmachine
