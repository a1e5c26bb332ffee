#include "theory/expression/notation.hpp"

#include <utility>

#include "regmachine/full/operators.hpp"

namespace ctchain::theory {
namespace {

constexpr std::pair<std::string_view, Operator> otherSpellings[] = {{"div", Operator::Divide},
                                                                    {"÷", Operator::Divide},
                                                                    {"%", Operator::Modulo},
                                                                    {"∸", Operator::Subtract},
                                                                    {"**", Operator::Power}};

constexpr std::pair<std::string_view, Notation> sugars[] = {
    {"even", {.sugar = Sugar::Even, .operands = 1}},
    {"odd", {.sugar = Sugar::Odd, .operands = 1}},
    {"not", {.sugar = Sugar::Not, .operands = 1}},
    {"and", {.sugar = Sugar::And, .precedence = Precedence::And}},
    {"or", {.sugar = Sugar::Or, .precedence = Precedence::Or}}};

}  // namespace

Notation notationOf(Operator op) {
  Notation notation{.op = op, .operands = operandCount(op)};
  for (const regmachine::Infix& infix : regmachine::infixes) {
    if (infix.op != op) continue;
    notation.precedence =
        idAt<Precedence>(indexOf(Precedence::Relation) + indexOf(infix.precedence));
  }
  return notation;
}

std::optional<Notation> notationOf(const flow::Token& token) {
  if (token.isNumber() || token.is("(") || token.is(")")) return std::nullopt;
  for (std::size_t i = 0; i < std::size(regmachine::operatorNames); ++i) {
    if (token.is(symbolOf(idAt<Operator>(i)))) return notationOf(idAt<Operator>(i));
  }
  for (const auto& [spelling, op] : otherSpellings) {
    if (token.is(spelling)) return notationOf(op);
  }
  for (const auto& [word, notation] : sugars) {
    if (token.is(word)) return notation;
  }
  return std::nullopt;
}

flow::Lexer lexerFor(const Source& source) { return flow::Lexer(source, {.wordCharacters = "'?"}); }

bool isName(const flow::Token& token) {
  return token.isWord() && !token.is("if") && !token.is("then") && !token.is("else") &&
         !token.is("let") && !token.is("in");
}

bool isName(const std::string& text) {
  const auto whole = [&] {
    const Source source({}, text);
    const flow::Token token = lexerFor(source).take();
    return isName(token) && token.text == text;
  };
  return text.find_first_of(std::string_view("{\0", 2)) == std::string::npos && whole();
}

bool isPredefined(const flow::Token& token) {
  return token.is("true") || token.is("false") || (token.isWord() && notationOf(token));
}

}  // namespace ctchain::theory
