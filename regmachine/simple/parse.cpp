#include "regmachine/simple/parse.hpp"

#include <fmt/core.h>

#include "core/flow/parse_program.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/simple/minsky.hpp"

namespace ctchain::simple {
namespace {

constexpr const char* useFullMachine = "the full register machine (.rm) has more";

bool atOperator(flow::Lexer& lexer) {
  const flow::Token& token = lexer.peek();
  if (token.is("div") || token.is("mod")) return !lexer.peekSecond().text.starts_with(':');
  return token.is("+") || token.is("-") || token.is("*") || token.is("**");
}

// test ::= variable ( "=" | "≠" | ">" ) "0" | "(" test ")"
flow::Condition<flow::Variable> parseTest(flow::Lexer& lexer, flow::VariableTable& variables) {
  const bool enclosed = lexer.accept("(");
  const flow::Variable variable = variables.parseUse(lexer);
  const bool negated = lexer.accept("!=") || lexer.accept(">");
  if (!(negated || lexer.accept("=")) || !lexer.accept("0")) {
    lexer.fail(lexer.peek().span, "the simple register machine only tests X = 0 or X ≠ 0",
               useFullMachine);
  }
  if (enclosed) lexer.expect(")");
  return {variable, negated};
}

// return ::= "return" ( variable | "(" variable ")" )
Command parseReturn(flow::Lexer& lexer, flow::VariableTable& variables) {
  const bool enclosed = lexer.accept("(");
  const flow::Variable variable = variables.parseUse(lexer);
  if (atOperator(lexer) || lexer.peek().is("(")) {
    lexer.fail(lexer.peek().span, "the simple register machine only returns a variable",
               useFullMachine);
  }
  if (enclosed) lexer.expect(")");
  return Return{variable};
}

// assignment ::= variable ":=" variable ( "+" | "-" ) "1"
Command parseAssignment(flow::Lexer& lexer, flow::VariableTable& variables) {
  const flow::Variable target = flow::parseAssignmentTarget(lexer, variables);
  const std::string& name = variables.names()[indexOf(target)];
  const auto require = [&](bool holds) {
    if (holds) return;
    lexer.fail(
        lexer.peek().span,
        fmt::format("the simple register machine only assigns {0} := {0} + 1 or {0} := {0} - 1",
                    shorten(name)),
        useFullMachine);
  };
  require(toUpper(lexer.peek().text) == name);
  lexer.take();
  const bool increments = lexer.accept("+");
  require(increments || lexer.accept("-") || lexer.accept("∸"));
  require(lexer.accept("1") && !atOperator(lexer));
  return increments ? Command(Increment{target}) : Decrement{target};
}

// The last command is the `return` that the end of the text stands for.
Lines linesOf(const MinskyMachine& machine) {
  Lines lines;
  for (std::size_t index = 0; index < machine.spans.size(); ++index) {
    const bool continues =
        index > 0 && machine.spans[index].begin == machine.spans[index - 1].begin;
    lines.instructions.push_back(continues ? lines.instructions.back()
                                           : Written{machine.spans[index], machine.labels[index]});
  }
  if (!lines.instructions.empty()) lines.instructions.back().kind = Written::Kind::Added;
  return lines;
}

}  // namespace

Program parse(const Source& source, Lines* lines) {
  if (std::optional<MinskyMachine> machine = parseMinsky(source)) {
    if (lines != nullptr) *lines = linesOf(*machine);
    return std::move(machine->program);
  }
  flow::Lexer lexer(source);
  flow::VariableTable variables(flow::parseReadLine(lexer));
  Program program{.inputCount = variables.names().size()};
  program.commands = flow::parseCommands<Command, flow::Variable>(
      lexer, [&] { return parseTest(lexer, variables); },
      [&](std::vector<Command>& commands) {
        const bool returns = flow::acceptReturn(lexer);
        commands.push_back((returns ? parseReturn : parseAssignment)(lexer, variables));
        return returns ? flow::Flow::Stops : flow::Flow::Continues;
      },
      lines);
  program.variables = variables.names();
  return program;
}

}  // namespace ctchain::simple
