// The JSON of the list and register machines.
//
// A Notation gives `operators`, a span of OperatorName in the order of Language::Operator, and
// `print(value)` and `parse(source)` for constants.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/flow/json_control.hpp"
#include "core/flow/operator_name.hpp"
#include "core/flow/syntax.hpp"
#include "core/flow/variable_table.hpp"
#include "core/limits.hpp"
#include "core/run/deep.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::flow {

template <class Notation, class Language>
void writeExpression(JsonWriter& json, std::span<const std::string> variables,
                     const Expression<Language>& expression) {
  json.beginObject();
  if (expression.isConstant()) {
    json.key("const").string(Notation::print(expression.constant));
  } else if (expression.isVariable()) {
    json.key("var").string(variables[indexOf(expression.variable)]);
  } else {
    json.key("op").string(Notation::operators[indexOf(expression.op)].name);
    json.key("args").beginArray();
    for (const Expression<Language>& operand : expression.operands) {
      deeper([&] { writeExpression<Notation>(json, variables, operand); });
    }
    json.end();
  }
  json.end();
}

template <class Notation, class Language>
class ExpressionReader {
 public:
  using Tree = Expression<Language>;

  explicit ExpressionReader(VariableTable& variables) : variables_(variables) {}

  Tree value(JsonValue json) { return expression(json, 0); }
  Tree test(JsonValue json) { return expression(json, 0, Notation::operators.back().isRelation); }
  Variable variable(JsonValue name) { return variables_.intern(readName(name)); }

 private:
  Tree expression(JsonValue json, std::size_t depth, bool mustBeRelation = false) {
    const auto op = json.find("op");
    const auto name = json.find("var");
    const auto text = json.find("const");
    if (op.has_value() + name.has_value() + text.has_value() != 1) {
      json.fail(R"(an expression has exactly one of "op", "var" and "const")");
    }
    const OperatorName* known = op ? &operatorNamed(*op) : nullptr;
    if ((known != nullptr && known->isRelation) != mustBeRelation) {
      json.fail(mustBeRelation ? "a test must be a relation" : "a relation can only be a test");
    }
    if (name) return Tree::of(variable(*name));
    if (text) return Tree::of(constant(*text));
    return operation(json, *known, depth + 1);
  }

  Tree operation(JsonValue json, const OperatorName& op, std::size_t depth) {
    if (depth > maxNesting) {
      json.fail("this expression is nested more than " + std::to_string(maxNesting) + " deep");
    }
    if (++operations_ > maxProgramSize) {
      json.fail("the program has more than " + std::to_string(maxProgramSize) + " operators");
    }
    const std::vector<JsonValue> operands = json["args"].elements();
    if (operands.size() != op.operands) {
      json["args"].fail('"' + std::string(op.name) + "\" takes " +
                        (op.operands == 1 ? "one argument" : "two arguments"));
    }
    Tree tree{.kind = Tree::Kind::Operation,
              .op = idAt<typename Language::Operator>(&op - Notation::operators.data())};
    for (const JsonValue operand : operands) {
      tree.operands.push_back(deeper([&] { return expression(operand, depth); }));
    }
    return tree;
  }

  static const OperatorName& operatorNamed(JsonValue op) {
    for (const OperatorName& known : Notation::operators) {
      if (known.name == op.string()) return known;
    }
    std::vector<std::string> names;
    for (const OperatorName& known : Notation::operators) names.emplace_back(known.name);
    failUnknownOp(op, names);
  }

  static typename Language::Value constant(JsonValue json) {
    const std::string_view text = json.string();
    try {
      return Notation::parse(Source({}, text));
    } catch (const InputError& error) {
      json.fail("in this constant: " + error.diagnostic.message, error.diagnostic.hint);
    }
  }

  VariableTable& variables_;
  std::size_t operations_ = 0;
};

template <class Notation, class Language>
void writeProgram(JsonWriter& json, const Program<Language>& program) {
  const auto member = [&](const char* key, const Expression<Language>& expression) {
    writeExpression<Notation>(json.key(key), program.variables, expression);
  };
  const Overloaded write{[&](Goto jump) { writeGoto(json, jump); },
                         [&](const Branch<Expression<Language>>& branch) {
                           json.key("op").string("if");
                           member("test", branch.test);
                           writeTargets(json, branch.then, branch.otherwise);
                         },
                         [&](const Assign<Language>& assign) {
                           json.key("op").string("assign");
                           json.key("var").string(program.variables[indexOf(assign.target)]);
                           member("value", assign.value);
                         },
                         [&](const Return<Language>& halt) {
                           json.key("op").string("return");
                           member("value", halt.value);
                         }};
  writeChart(json, inputsOf(program), program.commands.size(),
             [&](Label label) { std::visit(write, program.commands[indexOf(label)]); });
}

template <class Notation, class Language>
Program<Language> readProgram(JsonValue artifact) {
  const std::vector<JsonValue> instructions = readInstructions(artifact);
  VariableTable variables(readInputs(artifact));
  ExpressionReader<Notation, Language> read(variables);
  const auto command = [&](JsonValue json) -> Command<Language> {
    const std::string_view op = json["op"].string();
    const auto label = [&](const char* key) { return readLabel(json, key, instructions.size()); };
    if (op == "goto") return Goto{label("to")};
    if (op == "if")
      return Branch<Expression<Language>>{read.test(json["test"]), label("then"), label("else")};
    if (op == "assign")
      return Assign<Language>{read.variable(json["var"]), read.value(json["value"])};
    if (op == "return") return Return<Language>{read.value(json["value"])};
    failUnknownOp(json["op"], {"assign", "if", "goto", "return"});
  };
  Program<Language> program{.inputCount = variables.names().size()};
  for (const JsonValue instruction : instructions) program.commands.push_back(command(instruction));
  program.variables = variables.names();
  return program;
}

}  // namespace ctchain::flow
