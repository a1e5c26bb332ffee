#include "chain/data/theory_data.hpp"

#include <fmt/core.h>

#include <utility>

#include "chain/data/choices.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "theory/expression/print.hpp"
#include "theory/lambda/definitions.hpp"
#include "theory/lambda/parse.hpp"
#include "theory/lambda/print.hpp"
#include "theory/lambda/renaming.hpp"
#include "theory/lambda/to_lisp0.hpp"
#include "theory/stack/to_register.hpp"

namespace ctchain::chain {
namespace {

using theory::Truth;

// A truth value is made up only for a program that lists one among its constants.
Value randomConstant(Choices& choices, unsigned size, std::span<const Value> mentioned) {
  const bool takesTruth = !mentioned.empty() && std::holds_alternative<Truth>(mentioned.back());
  if (takesTruth && choices.oneIn(2)) return Truth{choices.oneIn(2)};
  return numbers.random(choices, size, mentioned.first(mentioned.size() - (takesTruth ? 1 : 0)));
}

// The program's definitions may give the words another meaning, so the text is kept as it is.
Value parseTerm(const Source& source) {
  try {
    return fromConstant(theory::parseValue(source));
  } catch (const InputError&) {
    const lambda::Program term = lambda::parseForAnyFile(source);
    const std::string& text = source.text();
    if (term.expressions.size() == 1 &&
        term.expressions[term.root()].form == theory::Form::Constant)
      return fromTerm(term);
    return TermText{text.substr(0, text.find_last_not_of(" \n") + 1), lambda::shapeOf(term)};
  }
}

// A file may define the word for a constant. The case in which it was typed is lost by now.
std::optional<std::string> nameFor(const Value& constant, const lambda::Program& function) {
  if (!function.file && !function.numerals) return std::nullopt;
  const std::string text = toString(constant);
  std::optional<std::string> name;
  if (function.numerals && std::holds_alternative<Natural>(constant)) name = text;
  if (!function.file) return name;
  for (const lambda::Definition& definition : function.file->definitions) {
    if (name != text && toUpper(definition.name) == toUpper(text)) name = definition.name;
  }
  return name;
}

template <class Code, std::optional<theory::Value> (*valueOf)(const Code&)>
std::optional<Value> decodeConstant(const Value& answer, const Coding& /*coding*/) {
  const auto* code = std::get_if<Code>(&answer);
  const std::optional<theory::Value> value = code != nullptr ? valueOf(*code) : std::nullopt;
  return value ? std::optional(fromConstant(*value)) : std::nullopt;
}

}  // namespace

constinit const Domain constants = {
    .name = "numbers and truth values",
    .parse = [](const Source& source) { return fromConstant(theory::parseValue(source)); },
    .random = randomConstant,
};

constinit const Domain terms = {
    .name = "lambda terms", .parse = parseTerm, .random = randomConstant};

bool hasNumbers(const Domain& domain) {
  return &domain == &numbers || &domain == &constants || &domain == &terms;
}

Value fromConstant(theory::Value constant) {
  return std::visit([](auto& value) -> Value { return std::move(value); }, constant);
}

theory::Value asConstant(const Value& value) {
  if (const auto* truth = std::get_if<Truth>(&value)) return *truth;
  if (std::holds_alternative<TermText>(value)) {
    throw InputError(
        fmt::format("this program takes numbers and truth values, not {}", abbreviate(value, 60)),
        "only a lambda term that is not compiled takes any term");
  }
  return as<Natural>(value);
}

std::vector<theory::Value> allAsConstants(std::span<const Value> values) {
  std::vector<theory::Value> all;
  for (const Value& value : values) all.push_back(asConstant(value));
  return all;
}

Answer answerOfConstant(const Result<theory::Value>& result) {
  return {{result, fromConstant(result.value)}};
}

Value fromTerm(const lambda::Program& term) {
  const theory::Expression& root = term.expressions[term.root()];
  if (root.form == theory::Form::Constant) return fromConstant(root.constant);
  return TermText{lambda::printOnOneLine(term), lambda::shapeOf(term)};
}

lambda::Program appliedTo(const lambda::Program& function, std::span<const Value> inputs) {
  std::vector<lambda::Program> arguments;
  for (const Value& input : inputs) {
    const auto* term = std::get_if<TermText>(&input);
    const std::optional<std::string> text = term != nullptr ? term->text : nameFor(input, function);
    const std::string name = fmt::format("input {}", arguments.size() + 1);
    arguments.push_back(text ? lambda::parseInput(Source(name, *text), function)
                             : lambda::constantTerm(asConstant(input)));
  }
  return lambda::applied(function, arguments);
}

void writeJson(JsonWriter& writer, const lambda::Program& term, const lambda::ArgumentUse& use) {
  writer.key("argument").string(theory::abbreviate(term.expressions, use.argument));
  writer.key("passed").string(std::to_string(use.passed));
  writer.key("evaluated").string(std::to_string(use.evaluated));
}

std::vector<Value> numbersIn(const theory::Expressions& expressions) {
  std::vector<Value> found;
  for (const theory::Expression& expression : expressions) {
    const auto* number = std::get_if<Natural>(&expression.constant);
    if (expression.form == theory::Form::Constant && number != nullptr) found.emplace_back(*number);
  }
  return found;
}

constinit const CodingRule coding::naturals = {.name = "naturals", .domain = &numbers};

constinit const CodingRule coding::arguments = {
    .name = "arguments",
    .domain = &constants,
    .encode =
        [](Inputs inputs, const Coding&) {
          for (Value& input : inputs) input = fromConstant(asConstant(input));
          return inputs;
        },
    .arity = [](std::uint32_t count) { return Arity::exactly(count); },
};

constinit const CodingRule coding::tagged = {
    .name = "tagged",
    .domain = &constants,
    .encode =
        [](Inputs inputs, const Coding&) {
          for (Value& input : inputs) input = stack::codeOf(asConstant(input));
          return inputs;
        },
    .decode = decodeConstant<Natural, stack::valueOf>,
};

constinit const CodingRule coding::binary = {
    .name = "binary",
    .domain = &constants,
    .encode =
        [](Inputs inputs, const Coding&) {
          std::vector<lisp0::Datum> data;
          for (const Value& input : inputs) data.push_back(lambda::datumOf(asConstant(input)));
          inputs = {lisp0::listOf(data)};
          return inputs;
        },
    .decode =
        [](const Value& answer, const Coding& coding) {
          if (answer == Value(lisp0::Datum::atom("FUNCTION"))) {
            throw Exhausted(Resource::Size,
                            "the answer is a function, which a compiled term cannot "
                            "show: it may need more inputs");
          }
          return decodeConstant<lisp0::Datum, lambda::valueOf>(answer, coding);
        },
    .arity = [](std::uint32_t count) { return Arity{.usual = count}; },
};

}  // namespace ctchain::chain
