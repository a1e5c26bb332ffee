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

namespace detail {

template <class Notation, class Language>
void writeExpression(JsonWriter& json, const Program<Language>& program,
                     const Expression<Language>& expression) {
  json.beginObject();
  if (expression.isConstant()) {
    json.key("const").string(Notation::print(expression.constant));
  } else if (expression.isVariable()) {
    json.key("var").string(program.variables[indexOf(expression.variable)]);
  } else {
    json.key("op").string(Notation::operators[indexOf(expression.op)].name);
    json.key("args").beginArray();
    for (const Expression<Language>& operand : expression.operands) {
      deeper([&] { writeExpression<Notation>(json, program, operand); });
    }
    json.end();
  }
  json.end();
}

template <class Notation, class Language>
class ProgramReader {
 public:
  explicit ProgramReader(JsonValue artifact)
      : instructions_(readInstructions(artifact)), variables_(readInputs(artifact)) {}

  Program<Language> read() {
    Program<Language> program{.inputCount = variables_.names().size()};
    for (const JsonValue instruction : instructions_)
      program.commands.push_back(command(instruction));
    program.variables = variables_.names();
    return program;
  }

 private:
  using Tree = Expression<Language>;
  static constexpr bool hasRelations = Notation::operators.back().isRelation;

  Command<Language> command(JsonValue json) {
    const std::string_view op = json["op"].string();
    const auto label = [&](const char* key) { return readLabel(json, key, instructions_.size()); };
    if (op == "goto") return Goto{label("to")};
    if (op == "if") {
      return Branch<Tree>{expression(json["test"], 0, hasRelations), label("then"), label("else")};
    }
    if (op == "assign")
      return Assign<Language>{variable(json["var"]), expression(json["value"], 0)};
    if (op == "return") return Return<Language>{expression(json["value"], 0)};
    failUnknownOp(json["op"], {"assign", "if", "goto", "return"});
  }

  Variable variable(JsonValue name) { return variables_.intern(readName(name)); }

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

  std::vector<JsonValue> instructions_;
  VariableTable variables_;
  std::size_t operations_ = 0;
};

}  // namespace detail

template <class Notation, class Language>
void writeProgram(JsonWriter& json, const Program<Language>& program) {
  const auto member = [&](const char* key, const Expression<Language>& expression) {
    detail::writeExpression<Notation>(json.key(key), program, expression);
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
  return detail::ProgramReader<Notation, Language>(artifact).read();
}

}  // namespace ctchain::flow
