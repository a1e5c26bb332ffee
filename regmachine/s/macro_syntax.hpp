// S as it is written, before its macros are expanded.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/natural/natural.hpp"
#include "core/text/source.hpp"
#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

struct Definition;

struct Term {
  enum class Kind {
    Constant,
    Variable,
    Call,
    Operator,  ///< a call of a standard function, whatever else has that name
  };

  Kind kind = Kind::Constant;
  Natural constant;
  flow::Variable variable{};
  /// As it was typed.
  std::string function;
  std::vector<Term> arguments;
  Span span;
  std::size_t depth = 0;
  /// Set by linking.
  const Definition* callee = nullptr;
};

struct Statement {
  enum class Kind { Increment, Decrement, Dummy, Assign, Goto, IfNonZero, IfZero };

  Kind kind = Kind::Dummy;
  /// What is changed.
  flow::Variable variable{};
  /// What is assigned or tested.
  Term term;
  /// The statement that is jumped to, or their number for a jump that halts.
  std::uint32_t to = 0;
  /// The label that a jump names, if that is one of the textbook's.
  LabelName target = unlabelled;
  LabelName label = unlabelled;
  Span span;
  /// Where its first label is, under whatever name.
  Span labelSpan;
};

/// A program, seen as the function that it computes.
struct Definition {
  std::string name;
  const Source* source = nullptr;
  /// Canonical names. An input's is X1, X2, ..., also if it was declared under another.
  std::vector<std::string> variables;
  /// The number of parameters if they are declared, and otherwise the last input that is mentioned.
  std::size_t inputCount = 0;
  bool declaresParameters = false;
  std::vector<Statement> statements;
};

struct File {
  /// What stands outside every DEFINE.
  Definition program;
  std::vector<Definition> definitions;
};

}  // namespace ctchain::slang
