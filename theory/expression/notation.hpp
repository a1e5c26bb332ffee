// The words and operators of expressions, for the parser and the printer.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/flow/lexer.hpp"
#include "theory/value.hpp"

namespace ctchain::theory {

/// From the loosest to the tightest.
enum class Precedence { Whole, Or, And, Relation, Sum, Product, Power, Application, Atom };

constexpr Precedence tighterThan(Precedence precedence) {
  return idAt<Precedence>(indexOf(precedence) + 1);
}

/// Operators that stand for other expressions: `even(x)` is `x mod 2 = 0`, and `a and b` is
/// `if a then b else false`.
enum class Sugar { None, Even, Odd, Not, And, Or };

struct Notation {
  Sugar sugar = Sugar::None;
  Operator op{};
  std::size_t operands = 2;
  /// Application for an operator that is not written between its operands.
  Precedence precedence = Precedence::Application;
};

Notation notationOf(Operator op);
/// The operator that `token` stands for, unless the program has given the word its own meaning.
std::optional<Notation> notationOf(const flow::Token& token);

flow::Lexer lexerFor(const Source& source);
/// Whether `token` is a word that a program may use as a name.
bool isName(const flow::Token& token);
bool isName(const std::string& text);
/// `true`, `even`, `mod` and the like, which are names too.
bool isPredefined(const flow::Token& token);

}  // namespace ctchain::theory
