#include "lisp0/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <unordered_map>
#include <utility>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/read_datum.hpp"
#include "lisp0/token.hpp"

namespace ctchain::lisp0 {
namespace {

constexpr std::string_view operators[] = {"variable", "quote", "head", "tail",
                                          "atom",     "cons",  "if",   "call"};

std::string readName(JsonValue value) {
  std::string name = toUpper(value.string());
  const auto isOneWord = [&] {
    const Source source({}, name);
    Scanner scanner(source);
    return nextToken(scanner, Context::Code).word == name;
  };
  if (!isAtomName(name) || name == "=" || !isOneWord()) {
    value.fail(fmt::format("'{}' cannot be a name", shorten(value.string())));
  }
  return name;
}

class Reader {
 public:
  Program read(JsonValue artifact) {
    const std::vector<JsonValue> functions = artifact["functions"].elements();
    const std::vector<JsonValue> expressions = artifact["expressions"].elements();
    if (functions.empty()) artifact["functions"].fail("a program needs a function");
    if (expressions.size() > maxProgramSize) {
      artifact["expressions"].fail(fmt::format("the limit is {} expressions", maxProgramSize));
    }
    for (const JsonValue function : functions) declare(function);
    for (std::size_t i = 0; i < functions.size(); ++i) {
      const JsonValue body = functions[i]["body"];
      if (std::cmp_less_equal(body.integer(), program_.expressions.size()) ||
          std::cmp_greater(body.integer(), expressions.size())) {
        body.fail(fmt::format("the body must be an expression from {} to {}",
                              program_.expressions.size() + 1, expressions.size()));
      }
      while (std::cmp_less(program_.expressions.size(), body.integer())) {
        add(expressions[program_.expressions.size()]);
      }
      program_.functions[i].body = unused_.back().id;
      unused_.pop_back();
      if (!unused_.empty()) failUnused(expressions[indexOf(unused_.back().id)]);
    }
    if (program_.expressions.size() < expressions.size()) failUnused(expressions.back());
    return std::move(program_);
  }

 private:
  struct Tree {
    ExpressionId id;
    std::size_t depth;
  };

  [[noreturn]] static void failUnused(JsonValue expression) {
    expression.fail("this expression is neither an operand nor a body");
  }

  void declare(JsonValue function) {
    poll();
    const std::string name = readName(function["name"]);
    if (isReserved(name) || !ids_.emplace(name, idAt<FunctionId>(ids_.size())).second) {
      function["name"].fail(fmt::format("the name {} is already taken", shorten(name)));
    }
    program_.functions.push_back({name, readName(function["parameter"]), {}});
  }

  void add(JsonValue value) {
    poll();
    const auto* op = std::ranges::find(operators, value["op"].string());
    if (op == std::end(operators)) {
      value["op"].fail("\"op\" must be variable, quote, head, tail, atom, cons, if or call");
    }
    Expression expression{.form = static_cast<Form>(op - std::begin(operators))};
    if (expression.form == Form::Quote) expression.constant = readDatum(value["datum"]);
    if (expression.form == Form::Call) {
      const JsonValue name = value["function"];
      const auto callee = ids_.find(toUpper(name.string()));
      if (callee == ids_.end()) name.fail("no function is named '" + shorten(name.string()) + "'");
      expression.callee = callee->second;
    }
    const std::size_t depth =
        operandCount(expression.form) == 0 ? 1 : 1 + takeOperands(value["operands"], expression);
    if (depth > maxExpressionDepth) {
      value.fail(fmt::format("this is nested deeper than the limit of {}", maxExpressionDepth));
    }
    unused_.push_back({idAt<ExpressionId>(program_.expressions.size()), depth});
    program_.expressions.push_back(std::move(expression));
  }

  // Gives the depth of the deepest.
  std::size_t takeOperands(JsonValue list, Expression& expression) {
    const std::vector<JsonValue> operands = list.elements();
    if (operands.size() != operandCount(expression.form)) {
      list.fail(fmt::format("expected {} here, but found {} operands",
                            operandCount(expression.form), operands.size()));
    }
    std::size_t depth = 0;
    for (std::size_t i = operands.size(); i-- > 0; unused_.pop_back()) {
      if (unused_.empty() || operands[i].integer() != indexOf(unused_.back().id) + 1) {
        operands[i].fail(fmt::format("expression {} cannot be this operand", operands[i].integer()),
                         "expressions are in post-order, and each is used once");
      }
      expression.operands[i] = unused_.back().id;
      depth = std::max(depth, unused_.back().depth);
    }
    return depth;
  }

  Program program_;
  std::unordered_map<std::string, FunctionId> ids_;
  std::vector<Tree> unused_;
};

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  json.key("functions").beginArray(JsonWriter::Layout::Block);
  for (const Function& function : program.functions) {
    json.beginObject().key("name").string(function.name);
    json.key("parameter").string(function.parameter);
    json.key("body").integer(indexOf(function.body) + 1).end();
  }
  json.end().key("expressions").beginArray(JsonWriter::Layout::Block);
  for (const Expression& expression : program.expressions) {
    poll();
    json.beginObject().key("op").string(operators[indexOf(expression.form)]);
    if (expression.form == Form::Quote) json.key("datum").string(toString(expression.constant));
    if (expression.form == Form::Call) json.key("function").string(program[expression.callee].name);
    if (const std::size_t count = operandCount(expression.form); count > 0) {
      json.key("operands").beginArray();
      for (std::size_t i = 0; i < count; ++i) json.integer(indexOf(expression.operands[i]) + 1);
      json.end();
    }
    json.end();
  }
  json.end();
}

Program readJson(JsonValue artifact) { return Reader().read(artifact); }

Datum readDatum(JsonValue value) {
  const std::string_view text = value.string();
  try {
    return parseDatum(Source({}, text));
  } catch (const InputError& error) {
    value.fail("this string is not a datum: " + error.diagnostic.message);
  }
}

}  // namespace ctchain::lisp0
