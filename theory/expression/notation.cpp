#include "theory/expression/notation.hpp"

#include <algorithm>
#include <utility>
#include <vector>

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

using Spellings = std::vector<std::pair<std::string_view, Notation>>;

Spellings allSpellings() {
  Spellings spellings(std::begin(sugars), std::end(sugars));
  for (std::size_t i = 0; i < std::size(regmachine::operatorNames); ++i) {
    spellings.emplace_back(symbolOf(idAt<Operator>(i)), notationOf(idAt<Operator>(i)));
  }
  for (const auto& [spelling, op] : otherSpellings)
    spellings.emplace_back(spelling, notationOf(op));
  return spellings;
}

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
  static const Spellings spellings = allSpellings();
  const auto found = std::ranges::find_if(spellings, [&](const auto& entry) {
    return entry.first.size() == token.text.size() && token.is(entry.first);
  });
  return found == spellings.end() ? std::nullopt : std::optional(found->second);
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
