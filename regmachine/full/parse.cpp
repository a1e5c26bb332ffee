#include "regmachine/full/parse.hpp"

#include <fmt/core.h>

#include <optional>

#include "core/flow/parse_program.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/full/operators.hpp"

namespace ctchain::regmachine {
namespace {

class ExpressionParser {
 public:
  ExpressionParser(flow::Lexer& lexer, flow::VariableTable& variables)
      : lexer_(lexer), variables_(variables), builder_(lexer) {}

  Expression value() {
    Built built = sum();
    if (const auto relation = acceptInfix(Precedence::Relation)) {
      if (relation->op == Operator::Equal && lexer_.peekSecond().is(":=")) {
        lexer_.fail(relation->span, "this says what a macro stands for",
                    "give only one side of the '='");
      }
      lexer_.fail(relation->span, "a relation can only be a test",
                  "write: if ... then X := 1 else X := 0");
    }
    return std::move(built.tree);
  }

  Expression test() {
    const std::size_t enclosing = takeEnclosingParentheses();
    Built left = sum();
    const auto relation = acceptInfix(Precedence::Relation);
    if (!relation) lexer_.failExpecting("a relation, one of = ≠ < ≤ > ≥");
    Built whole = builder_.operation(relation->span, relation->op, std::move(left), sum());
    for (std::size_t i = 0; i < enclosing; ++i) lexer_.expect(")");
    return std::move(whole.tree);
  }

 private:
  using Built = flow::ExpressionBuilder<Language>::Built;

  struct Sign {
    Operator op;
    Span span;
  };

  // In `(x + 1) = y` the parenthesis belongs to an operand, and in `(x + 1 = y)` to the test. Those
  // of the test are still open at its relation.
  std::size_t takeEnclosingParentheses() {
    if (!lexer_.peek().is("(")) return 0;
    const std::uint32_t start = lexer_.offset();
    std::size_t open = 0;
    while (!acceptInfix(Precedence::Relation)) {
      const flow::Token token = lexer_.take();
      open += token.is("(") ? 1 : 0;
      open -= token.is(")") ? 1 : 0;
      if (token.isEnd() || flow::isControlWord(token.text)) open = 0;
      if (open == 0) break;
    }
    lexer_.seek(start);
    std::size_t taken = 0;
    while (taken < open && lexer_.accept("(")) ++taken;
    return taken;
  }

  // sum ::= product { ( "+" | "-" ) product }
  Built sum() { return chain(Precedence::Sum, &ExpressionParser::product); }

  // product ::= power { ( "*" | "DIV" | "MOD" ) power }
  Built product() {
    Built built = chain(Precedence::Product, &ExpressionParser::power);
    if (lexer_.peek().is("/")) lexer_.failExpecting("an operator", "division is written DIV");
    if (lexer_.peek().is("%")) lexer_.failExpecting("an operator", "a remainder is written MOD");
    return built;
  }

  Built chain(Precedence precedence, Built (ExpressionParser::*parseOperand)()) {
    Built left = (this->*parseOperand)();
    while (const auto sign = acceptInfix(precedence)) {
      left = builder_.operation(sign->span, sign->op, std::move(left), (this->*parseOperand)());
    }
    return left;
  }

  // power ::= operand [ "**" power ]
  Built power() {
    std::vector<std::pair<Built, Span>> bases;
    Built result = operand();
    while (bases.size() <= maxNesting && lexer_.peek().is("**")) {
      bases.emplace_back(std::move(result), lexer_.take().span);
      result = operand();
    }
    for (; !bases.empty(); bases.pop_back()) {
      auto& [base, span] = bases.back();
      result = builder_.operation(span, Operator::Power, std::move(base), std::move(result));
    }
    return result;
  }

  // operand ::= number | variable | function "(" sum [ "," sum ] ")" | "(" sum ")"
  Built operand() {
    const flow::Token& token = lexer_.peek();
    if (token.isNumber()) return number();
    if (token.is("(")) return builder_.parenthesised([&] { return sum(); });
    if (token.is("["))
      lexer_.failExpecting("an expression", "[ and ] group commands; here write ( and )");
    if (token.is("-")) lexer_.failExpecting("an expression", "there are no negative numbers");
    if (!token.isWord() || flow::isControlWord(token.text)) lexer_.failExpecting("an expression");
    if (lexer_.peekSecond().is("(")) return call();
    return {Expression::of(variables_.parseUse(lexer_))};
  }

  Built number() {
    const flow::Token digits = lexer_.take();
    const flow::Token& next = lexer_.peek();
    const bool isName = next.isWord() && !flow::isControlWord(next.text) && !next.is("div") &&
                        !next.is("mod") && !next.is("return");
    if (next.span.begin == digits.span.end && (isName || next.is("("))) {
      lexer_.failExpecting("an operator", "a product is written with *");
    }
    return {Expression::of(fromDecimal(digits.text))};
  }

  Built call() {
    const flow::Token name = lexer_.take();
    const Operator op = functionNamed(name);
    return builder_.parenthesised([&] {
      Built left = sum();
      if (op != Operator::Pair) return builder_.operation(name.span, op, std::move(left));
      lexer_.expect(",");
      return builder_.operation(name.span, op, std::move(left), sum());
    });
  }

  Operator functionNamed(const flow::Token& name) const {
    if (name.is("pair")) return Operator::Pair;
    if (name.is("first")) return Operator::First;
    if (name.is("second")) return Operator::Second;
    const std::string functions[] = {"pair", "first", "second"};
    const auto close = closestSpelling(name.text, functions);
    lexer_.fail(name.span, fmt::format("{} is not a function", shorten(name.text)),
                close ? fmt::format("did you mean {}?", *close)
                      : "the functions are pair, first and second");
  }

  // monus ::= "∸" | "-" and a dot that touches it
  std::optional<Span> acceptMonus() {
    if (lexer_.peek().is("∸")) return lexer_.take().span;
    if (!lexer_.peek().is("-")) return std::nullopt;
    Scanner scanner = lexer_.scanner();
    scanner.advance();
    if (!scanner.take("·") && !scanner.take(".") && !scanner.take("\u0307")) return std::nullopt;
    const Span span = lexer_.peek().span;
    lexer_.seek(scanner.offset());
    return span;
  }

  // DIV and MOD may also be a variable or a label that begins the next command.
  std::optional<Sign> acceptInfix(Precedence precedence) {
    if (precedence == Precedence::Sum) {
      if (const auto span = acceptMonus()) return Sign{Operator::Subtract, *span};
    }
    for (const Infix& infix : infixes) {
      if (infix.precedence != precedence || !lexer_.peek().is(infix.symbol)) continue;
      if (lexer_.peek().isWord() && lexer_.peekSecond().text.starts_with(':')) break;
      return Sign{infix.op, lexer_.take().span};
    }
    return std::nullopt;
  }

  flow::Lexer& lexer_;
  flow::VariableTable& variables_;
  flow::ExpressionBuilder<Language> builder_;
};

}  // namespace

Program parse(const Source& source, Warnings& warnings, Lines* lines) {
  flow::Lexer lexer(source);
  flow::VariableTable variables(flow::parseReadLine(lexer));
  Program program{.inputCount = variables.names().size()};
  program.commands =
      flow::parseBody<Language>(lexer, variables, ExpressionParser(lexer, variables), lines);
  program.variables = variables.names();
  variables.warnOfUnset(source, "0", warnings);
  return program;
}

Program parse(const Source& source) {
  Warnings dropped;
  return parse(source, dropped);
}

Expression parseValue(flow::Lexer& lexer, flow::VariableTable& variables) {
  return ExpressionParser(lexer, variables).value();
}

Expression parseTest(flow::Lexer& lexer, flow::VariableTable& variables) {
  return ExpressionParser(lexer, variables).test();
}

}  // namespace ctchain::regmachine
