#include "theory/expression/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/full/operators.hpp"
#include "theory/expression/notation.hpp"

namespace ctchain::theory {
namespace {

struct Shape {
  std::string_view op;
  /// The member that holds its name, if it has one.
  std::string_view nameKey;
  std::size_t operands;
};

// In the order of Form.
constexpr Shape shapes[] = {
    {"constant", "", 0},     {"variable", "name", 0},    {"", "", 0},      {"if", "", 3},
    {"call", "function", 0}, {"lambda", "parameter", 1}, {"apply", "", 2}, {"defined", "name", 0}};

Expression readNode(JsonValue node, const std::vector<Form>& excluded) {
  const std::string_view op = node["op"].string();
  if (const auto found = findOperator(op)) return {.form = Form::Operation, .op = *found};
  const auto* shape = std::ranges::find(shapes, op, &Shape::op);
  const auto form = static_cast<Form>(shape - std::begin(shapes));
  if (op.empty() || shape == std::end(shapes) || std::ranges::count(excluded, form) > 0) {
    node["op"].fail(fmt::format("this language has no expression \"{}\"", shorten(op)));
  }
  Expression expression{.form = form};
  if (form == Form::Constant) expression.constant = readValue(node["value"]);
  if (!shape->nameKey.empty()) expression.name = readName(node[shape->nameKey]);
  return expression;
}

}  // namespace

void writeJson(JsonWriter& json, const Expressions& expressions) {
  json.key("expressions").beginArray(JsonWriter::Layout::Block);
  for (const Expression& expression : expressions) {
    poll();
    const Shape& shape = shapes[indexOf(expression.form)];
    json.beginObject().key("op").string(
        shape.op.empty() ? regmachine::operatorNames[indexOf(expression.op)].name : shape.op);
    if (expression.form == Form::Constant) json.key("value").string(toString(expression.constant));
    if (!shape.nameKey.empty()) json.key(shape.nameKey).string(expression.name);
    if (!expression.operands.empty()) {
      json.key("operands").beginArray();
      for (const ExpressionId operand : expression.operands) json.integer(indexOf(operand) + 1);
      json.end();
    }
    json.end();
  }
  json.end();
}

Expressions readExpressions(JsonValue artifact, std::span<const JsonValue> roots,
                            const std::vector<Form>& excluded) {
  const std::vector<JsonValue> nodes = artifact["expressions"].elements();
  if (nodes.size() > maxProgramSize) {
    artifact["expressions"].fail(fmt::format("the limit is {} expressions", maxProgramSize));
  }
  std::vector<bool> used;
  const auto use = [&](JsonValue number) {
    if (number.integer() < 1 || std::cmp_greater(number.integer(), used.size()) ||
        used[indexOf(readRoot(number))]) {
      number.fail(fmt::format("expression {} cannot be used here", number.integer()),
                  "each expression is used once, and comes after its operands");
    }
    used[indexOf(readRoot(number))] = true;
    return readRoot(number);
  };
  Expressions expressions;
  for (const JsonValue node : nodes) {
    Expression expression = readNode(node, excluded);
    if (const auto operands = node.find("operands")) {
      for (const JsonValue operand : operands->elements())
        expression.operands.push_back(use(operand));
    }
    const std::size_t wanted = expression.form == Form::Operation
                                   ? operandCount(expression.op)
                                   : shapes[indexOf(expression.form)].operands;
    if (expression.form != Form::Call && expression.operands.size() != wanted) {
      node.fail(fmt::format("the number of \"operands\" must be {}", wanted));
    }
    expressions.add(std::move(expression));
    used.push_back(false);
  }
  for (const JsonValue root : roots) use(root);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (!used[i]) nodes[i].fail("this expression is never used");
  }
  return expressions;
}

ExpressionId readRoot(JsonValue root) {
  return idAt<ExpressionId>(static_cast<std::size_t>(root.integer() - 1));
}

std::string readName(JsonValue name) {
  std::string text(name.string());
  if (!isName(text)) name.fail(fmt::format("'{}' cannot be a name", shorten(text)));
  return text;
}

Value readValue(JsonValue value) {
  const std::string_view text = value.string();
  try {
    return parseValue(Source({}, text));
  } catch (const InputError& error) {
    value.fail(error.diagnostic.message);
  }
}

std::optional<Operator> findOperator(std::string_view name) {
  for (std::size_t i = 0; i < std::size(regmachine::operatorNames); ++i) {
    if (regmachine::operatorNames[i].name == name) return idAt<Operator>(i);
  }
  return std::nullopt;
}

}  // namespace ctchain::theory
