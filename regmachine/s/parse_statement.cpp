#include "regmachine/s/parse_statement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "core/limits.hpp"
#include "core/run/deep.hpp"
#include "regmachine/s/names.hpp"

namespace ctchain::slang {
namespace {

using Kind = Statement::Kind;

bool isConstant(const Term& term, std::uint64_t value) {
  return term.kind == Term::Kind::Constant && term.constant == value;
}

bool isVariable(const Term& term, flow::Variable variable) {
  return term.kind == Term::Kind::Variable && term.variable == variable;
}

// The three assignments that are instructions look like macros.
Kind kindOfAssignment(flow::Variable target, const Term& value) {
  if (isVariable(value, target)) return Kind::Dummy;
  if (value.kind != Term::Kind::Operator || value.function == "times" ||
      !isVariable(value.arguments[0], target) || !isConstant(value.arguments[1], 1)) {
    return Kind::Assign;
  }
  return value.function == "plus" ? Kind::Increment : Kind::Decrement;
}

/// The value of a term that has only numbers and operators, unless it has none.
std::optional<Natural> valueOf(const Term& term) {
  if (term.kind == Term::Kind::Constant) return term.constant;
  if (term.kind != Term::Kind::Operator) return std::nullopt;
  const auto left = deeper([&] { return valueOf(term.arguments[0]); });
  const auto right = deeper([&] { return valueOf(term.arguments[1]); });
  if (!left || !right || (term.function == "minus" && *left < *right)) return std::nullopt;
  if (term.function == "plus") return *left + *right;
  return term.function == "times" ? *left * *right : *left - *right;
}

class StatementParser {
 public:
  StatementParser(LineLexer& lexer, flow::VariableTable& variables)
      : lexer_(lexer), variables_(variables) {}

  // statement ::= goto | "IF" test [ "THEN" ] goto | assignment
  ParsedStatement statement() {
    if (acceptGoto()) return {{.kind = Kind::Goto}, label()};
    if (!lexer_.accept("if")) return {assignment(), {}};
    Statement branch = test();
    lexer_.accept("then");
    if (!acceptGoto()) lexer_.failExpecting("GOTO");
    return {std::move(branch), label()};
  }

 private:
  bool acceptPair(std::string_view first, std::string_view second) {
    return lexer_.peek().is(first) &&
           lexer_.tryReading([&] { return lexer_.accept(first) && lexer_.accept(second); });
  }

  bool acceptGoto() { return lexer_.accept("goto") || acceptPair("go", "to"); }

  flow::Token label() {
    const char* closer = lexer_.accept("[") ? "]" : lexer_.accept("(") ? ")" : nullptr;
    flow::Token name = lexer_.takeName("a label");
    if (closer != nullptr) lexer_.expect(closer);
    return name;
  }

  // assignment ::= variable ( "++" | "--" | "←" sum )
  Statement assignment() {
    if (!lexer_.peek().isWord()) lexer_.failExpecting("an instruction");
    const flow::Token word = lexer_.peek();
    const flow::Variable target = parseVariable(lexer_, variables_);
    if (acceptPair("+", "+")) return {.kind = Kind::Increment, .variable = target};
    if (acceptPair("-", "-")) return {.kind = Kind::Decrement, .variable = target};
    if (!lexer_.accept(":=") && !lexer_.accept("=") && !lexer_.accept("<=") &&
        !acceptPair("<", "-")) {
      const std::string keywords[] = {"GOTO", "IF", "DEFINE"};
      if (const auto close = closestSpelling(word.text, keywords); close && word.text.size() > 1) {
        lexer_.fail(word.span, "this is not an instruction",
                    fmt::format("did you mean {}?", *close));
      }
      lexer_.failExpecting("'←' or '<-'", hintAfter(word));
    }
    Term value = sum();
    const Kind kind = kindOfAssignment(target, value);
    return {
        .kind = kind, .variable = target, .term = kind == Kind::Assign ? std::move(value) : Term{}};
  }

  std::string hintAfter(const flow::Token& word) {
    if (lexer_.peek().is("+") && lexer_.peek().span.begin == word.span.end && word.text.size() == 2)
      return "in a scheme, a subscript such as m+1 stands for a number: write that number";
    if (!lexer_.peek().isWord()) return "";
    std::size_t words = 0;
    lexer_.tryReading([&] {
      while (words < 3 && lexer_.take().isWord()) ++words;
      return false;
    });
    return words == 3 ? "a sentence is no part of a program: begin it with '#'"
                      : "a label is written [A] or A:";
  }

  // test ::= sum [ relation sum ] | "(" test ")"
  Statement test() {
    Statement enclosed;
    const bool isEnclosed = lexer_.tryReading([&] {
      if (!lexer_.accept("(")) return false;
      Term left = sum();
      if (lexer_.peek().is(")")) return false;
      enclosed = comparison(std::move(left));
      lexer_.expect(")");
      return true;
    });
    return isEnclosed ? std::move(enclosed) : comparison(sum());
  }

  // Every relation comes down to whether some difference is 0.
  Statement comparison(Term left) {
    flow::Token sign = lexer_.peek();
    // In TeX's fonts, the stroke of ≠ has the code of a 6.
    const bool hasStroke = sign.is("6") && lexer_.tryReading([&] {
      lexer_.take();
      return lexer_.peek().is("=") && lexer_.peek().span.begin == sign.span.end;
    });
    if (hasStroke) sign.text = "!=";
    const bool isEquality = sign.is("=") || sign.is("!=");
    const bool swaps = sign.is("<") || sign.is(">=");
    if (!isEquality && !swaps && !sign.is(">") && !sign.is("<=")) {
      if (left.kind == Term::Kind::Call) return {.kind = Kind::IfNonZero, .term = std::move(left)};
      lexer_.failExpecting("'≠' or '!='");
    }
    lexer_.take();
    Term right = sum();
    if (swaps) std::swap(left, right);
    const Kind kind = sign.text.ends_with('=') && !sign.is("!=") ? Kind::IfZero : Kind::IfNonZero;
    if (isConstant(right, 0)) return {.kind = kind, .term = std::move(left)};
    return {.kind = kind,
            .term = operation(isEquality ? "distance" : "monus", sign.span, std::move(left),
                              std::move(right))};
  }

  // sum ::= product { ( "+" | "-" | "∸" ) product }
  Term sum() {
    Term left = product();
    while (true) {
      const Span span = lexer_.peek().span;
      const char* function = acceptMonus()        ? "monus"
                             : lexer_.accept("-") ? "minus"
                             : lexer_.accept("+") ? "plus"
                                                  : nullptr;
      if (function == nullptr) return left;
      left = operation(function, span, std::move(left), product());
    }
  }

  bool acceptMonus() {
    return lexer_.accept("∸") || acceptPair("-", ".") || acceptPair(".", "-") ||
           acceptPair("-", "\u0307");
  }

  // product ::= factor { "×" factor }
  Term product() {
    Term left = factor();
    while (lexer_.peek().is("*")) {
      const Span span = lexer_.take().span;
      left = operation("times", span, std::move(left), factor());
    }
    return left;
  }

  // factor ::= operand [ "^" factor ]
  Term factor() {
    Term left = operand();
    if (!lexer_.peek().is("**")) return left;
    const Span span = lexer_.take().span;
    requireDepth(span, ++parentheses_);
    const auto exponent = valueOf(deeper([&] { return factor(); }));
    --parentheses_;
    const auto base = valueOf(left);
    if (!base || !exponent) {
      lexer_.fail(span, "a power must be of two numbers", "write X × X, or DEFINE a function");
    }
    // A constant takes several instructions for each of its bits.
    if (*base > 1 && *exponent > maxProgramSize) {
      lexer_.fail(
          span, fmt::format("this number takes more than {} instructions to make", maxProgramSize));
    }
    return {.constant = power(*base, *exponent)};
  }

  // operand ::= number | variable | function "(" [ sum { "," sum } ] ")" | "(" sum ")"
  Term operand() {
    const flow::Token token = lexer_.peek();
    if (token.isNumber()) return {.constant = fromDecimal(lexer_.take().text)};
    if (lexer_.accept("(")) {
      Term inside = nested(token.span);
      lexer_.expect(")");
      return inside;
    }
    if (!token.isWord()) lexer_.failExpecting("a variable or a number");
    if (!acceptCallOf(token)) {
      const flow::Variable variable = parseVariable(lexer_, variables_);
      return {.kind = Term::Kind::Variable, .variable = variable, .span = token.span};
    }
    Term call{.kind = Term::Kind::Call, .function = token.text, .span = token.span};
    if (lexer_.accept(")")) return call;
    do {
      addArgument(call, nested(token.span));
    } while (lexer_.accept(","));
    lexer_.expect(")");
    return call;
  }

  // In `Y ← X (3)`, what follows X is the line's number.
  bool acceptCallOf(const flow::Token& name) {
    return lexer_.tryReading([&] {
      lexer_.take();
      const bool touches = lexer_.peek().span.begin == name.span.end;
      const std::string canonical = canonicalName(name.text);
      const auto hasLetter = [&](char letter) {
        return subscriptOf(canonical, letter).has_value();
      };
      return lexer_.accept("(") && (touches || std::ranges::none_of("XYZ", hasLetter));
    });
  }

  Term nested(Span span) {
    requireDepth(span, ++parentheses_);
    Term term = deeper([&] { return sum(); });
    --parentheses_;
    return term;
  }

  Term operation(const char* function, Span span, Term left, Term right) {
    Term term{.kind = Term::Kind::Operator, .function = function, .span = span};
    addArgument(term, std::move(left));
    addArgument(term, std::move(right));
    return term;
  }

  void addArgument(Term& call, Term argument) {
    call.depth = std::max(call.depth, argument.depth + 1);
    requireDepth(call.span, call.depth);
    call.arguments.push_back(std::move(argument));
  }

  void requireDepth(Span span, std::size_t depth) const {
    if (depth <= maxNesting) return;
    lexer_.fail(span, fmt::format("this expression is nested more than {} deep", maxNesting));
  }

  LineLexer& lexer_;
  flow::VariableTable& variables_;
  std::size_t parentheses_ = 0;
};

}  // namespace

ParsedStatement parseStatement(LineLexer& lexer, flow::VariableTable& variables) {
  const std::uint32_t begin = lexer.peek().span.begin;
  ParsedStatement parsed = StatementParser(lexer, variables).statement();
  parsed.statement.span = {begin, lexer.offset()};
  return parsed;
}

flow::Variable parseVariable(LineLexer& lexer, flow::VariableTable& variables) {
  if (!lexer.peek().isWord()) lexer.failExpecting("a variable");
  const flow::Token name = lexer.takeName("a variable");
  if (auto fault = faultInVariable(name.text)) lexer.fail(name.span, std::move(*fault));
  return variables.intern(name.text);
}

}  // namespace ctchain::slang
