#include "listmachine/parse.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "core/flow/parse_program.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/read_datum.hpp"
#include "listmachine/operators.hpp"

namespace ctchain::listmachine {
namespace {

class ExpressionParser {
 public:
  ExpressionParser(flow::Lexer& lexer, flow::VariableTable& variables)
      : lexer_(lexer), variables_(variables), builder_(lexer) {}

  Expression value() { return expression().tree; }
  Expression test() { return comparison().tree; }

 private:
  using Built = flow::ExpressionBuilder<Language>::Built;

  // comparison ::= expression [ ( "=" | "≠" ) expression ]
  Built comparison() {
    Built left = expression();
    if (!atRelation()) return left;
    const flow::Token sign = lexer_.take();
    Built same = builder_.operation(sign.span, Operator::Equal, std::move(left), expression());
    if (sign.is("=")) return same;
    return builder_.operation(sign.span, Operator::Equal, std::move(same),
                              Built{Expression::of(lisp0::Datum())});
  }

  bool atRelation() { return lexer_.peek().is("=") || lexer_.peek().is("!="); }

  // expression ::= variable | "'" datum | "(" form ")"
  Built expression() {
    if (lexer_.accept("'")) return quotation();
    const flow::Token& token = lexer_.peek();
    if (token.is("(")) {
      return builder_.parenthesised([&] { return form(); });
    }
    if (token.isNumber()) {
      lexer_.failExpecting("an expression", "an atom needs a quote: '" + shorten(token.text));
    }
    if (!token.isWord()) lexer_.failExpecting("an expression");
    return {Expression::of(variables_.parseUse(lexer_))};
  }

  // form ::= "QUOTE" datum | operator expression [ expression ] | comparison
  Built form() {
    if (lexer_.peek().is(")")) lexer_.failExpecting("an expression", "the empty list is 'NIL");
    if (!lexer_.peek().isWord()) return comparison();
    const flow::Token word = lexer_.take();
    if (lexer_.scanner().peek() == ')' || (!word.is("quote") && atRelation())) {
      lexer_.seek(word.span.begin);
      return comparison();
    }
    if (word.is("quote")) return quotation();
    const Operator op = operatorNamed(word);
    Built left = expression();
    if (operatorNames[indexOf(op)].operands == 1) {
      return builder_.operation(word.span, op, std::move(left));
    }
    lexer_.accept(",");
    if (lexer_.peek().is(")")) {
      lexer_.fail(word.span, fmt::format("{} takes two operands", toUpper(word.text)));
    }
    return builder_.operation(word.span, op, std::move(left), expression());
  }

  Built quotation() {
    const Source& source = lexer_.source();
    Scanner scanner(source, {lexer_.offset(), static_cast<std::uint32_t>(source.text().size())});
    const lisp0::Datum datum = lisp0::readDatum(scanner);
    lexer_.seek(scanner.offset());
    return {Expression::of(datum)};
  }

  Operator operatorNamed(const flow::Token& word) const {
    for (const flow::OperatorName& known : operatorNames) {
      if (word.is(known.name)) return idAt<Operator>(&known - operatorNames);
    }
    std::vector<std::string> names = {"QUOTE"};
    for (const flow::OperatorName& known : operatorNames) names.push_back(toUpper(known.name));
    auto close = closestSpelling(word.text, names);
    if (word.is("car")) close = "HEAD";
    if (word.is("cdr")) close = "TAIL";
    if (word.is("eq")) close = "EQUAL";
    lexer_.fail(word.span, fmt::format("{} is not an operator", shorten(word.text)),
                close ? fmt::format("did you mean {}?", *close)
                      : "the operators are QUOTE, HEAD, TAIL, ATOM, CONS and EQUAL");
  }

  flow::Lexer& lexer_;
  flow::VariableTable& variables_;
  flow::ExpressionBuilder<Language> builder_;
};

// The report has names such as v*, but at the levels below `*` and `-` are operators.
std::vector<std::string> withPlainSpelling(std::vector<std::string> names) {
  std::unordered_set<std::string> taken(names.begin(), names.end());
  std::size_t clashes = 0;
  for (std::string& name : names) {
    if (flow::isWord(name)) continue;
    std::string plain;
    for (const char byte : name) {
      plain += byte == '*'   ? "_STAR"
               : byte == '?' ? "_P"
                             : std::string(1, byte == '-' ? '_' : byte);
    }
    name = plain;
    while (!taken.insert(name).second) name = fmt::format("{}_{}", plain, ++clashes);
  }
  return names;
}

}  // namespace

Program parse(const Source& source, Warnings& warnings, Lines* lines) {
  flow::Lexer lexer(source, {.wordCharacters = "*-?"});
  flow::VariableTable variables(flow::parseReadLine(lexer));
  Program program{.inputCount = variables.names().size()};
  program.commands =
      flow::parseBody<Language>(lexer, variables, ExpressionParser(lexer, variables), lines);
  program.variables = withPlainSpelling(variables.names());
  variables.warnOfUnset(source, "NIL", warnings, [](const std::string& name) {
    return "the atom is written '" + shorten(name);
  });
  return program;
}

Program parse(const Source& source) {
  Warnings dropped;
  return parse(source, dropped);
}

}  // namespace ctchain::listmachine
