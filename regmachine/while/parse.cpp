#include "regmachine/while/parse.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/utf8.hpp"
#include "regmachine/full/parse.hpp"
#include "regmachine/while/builder.hpp"

namespace ctchain::whilelang {
namespace {

class Parser {
 public:
  /// With `jumpsHaveEnds`, `IF ... THEN GOTO` begins a block as any other IF does.
  Parser(const Source& source, bool jumpsHaveEnds)
      : lexer_(source),
        jumpsHaveEnds_(jumpsHaveEnds),
        builder_([this](Span span, std::string message, std::string hint) {
          lexer_.fail(span, std::move(message), std::move(hint));
        }) {}

  // program ::= { label ":" | line | ";" }
  Program program() && {
    while (!lexer_.peek().isEnd()) {
      if (lexer_.accept(";")) continue;
      if (atLabelName() && lexer_.peekSecond().is(":")) {
        const flow::Token name = lexer_.take();
        builder_.label(name.text, name.span);
        lexer_.take();
      } else {
        line();
      }
    }
    Program program = std::move(builder_).finish(variables_.names());
    if (program.commands.empty()) lexer_.failExpecting("a command");
    return program;
  }

 private:
  bool atLabelName() { return lexer_.peek().isWord() || lexer_.peek().isNumber(); }

  bool acceptAny(std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return lexer_.accept(word); });
  }

  // line ::= variable ":=" value | "LOOP" value "DO" | "WHILE" test "DO" | "IF" test "THEN" |
  // "ELSE"
  //        | "END" | "GOTO" label | "IF" test [ "THEN" ] "GOTO" label | "HALT"
  void line() {
    start_ = lexer_.peek().span.begin;
    const flow::Token second = lexer_.peekSecond();
    if (lexer_.peek().isWord() && (second.is(":=") || second.is("="))) return assignment();
    if (acceptAny({"end", "od", "fi", "endif", "endwhile", "endloop"}))
      return builder_.close(span());
    if (acceptAny({"halt", "stop"})) return add({Op::Halt});
    if (lexer_.accept("else")) return add({Op::Else});
    if (lexer_.accept("goto")) return jump({Op::Goto});
    if (lexer_.accept("loop")) return loop({Op::Loop, {}, expression(regmachine::parseValue)});
    if (lexer_.accept("while")) return loop({Op::While, {}, expression(regmachine::parseTest)});
    if (lexer_.accept("if")) return conditional(expression(regmachine::parseTest));
    const std::string words[] = {"LOOP", "WHILE", "IF", "ELSE", "END", "GOTO", "HALT"};
    const auto close = closestSpelling(toUpper(lexer_.peek().text), words);
    lexer_.failExpecting("a command", close ? fmt::format("did you mean {}?", *close)
                                            : "an assignment is written x1 := ...");
  }

  void assignment() {
    const flow::Token name = lexer_.take();
    if (auto fault = faultInVariable(toUpper(name.text))) lexer_.fail(name.span, std::move(*fault));
    const flow::Variable target = variables_.intern(toUpper(name.text));
    lexer_.take();
    add({Op::Assign, target, expression(regmachine::parseValue)});
  }

  void loop(Command command) {
    const bool hasDo = lexer_.accept("do");
    if (!lexer_.accept("begin") && !hasDo) lexer_.failExpecting("DO");
    add(std::move(command));
  }

  void conditional(Expression test) {
    const bool hasThen = lexer_.accept("then");
    if (!(hasThen && jumpsHaveEnds_) && lexer_.accept("goto"))
      return jump({Op::IfGoto, {}, std::move(test)});
    if (!hasThen) lexer_.failExpecting("THEN or GOTO");
    add({Op::If, {}, std::move(test)});
  }

  void jump(Command command) {
    if (!atLabelName()) lexer_.failExpecting("a label");
    const flow::Token target = lexer_.take();
    builder_.add(std::move(command), span(), target.text);
  }

  Expression expression(Expression (*parse)(flow::Lexer&, flow::VariableTable&)) {
    const std::uint32_t begin = lexer_.peek().span.begin;
    std::size_t known = variables_.names().size();
    Expression result = parse(lexer_, variables_);
    for (; known < variables_.names().size(); ++known) {
      if (auto fault = faultInVariable(variables_.names()[known]))
        lexer_.fail({begin, lexer_.offset()}, std::move(*fault));
    }
    return result;
  }

  void add(Command command) { builder_.add(std::move(command), span()); }
  Span span() const { return {start_, lexer_.offset()}; }

  flow::Lexer lexer_;
  bool jumpsHaveEnds_;
  flow::VariableTable variables_{{}};
  Builder builder_;
  std::uint32_t start_ = 0;
};

// The ENDs of a file can match up in only one of the two ways, unless both mean the same.
Program parseEitherWay(const Source& source) {
  try {
    return Parser(source, false).program();
  } catch (const InputError& usual) {
    try {
      return Parser(source, true).program();
    } catch (const InputError&) {
      throw InputError(usual.diagnostic);
    }
  }
}

void warnOfUnset(const Program& program, const Source& source, Warnings& warnings) {
  constexpr std::size_t mostWarnings = 10;
  std::vector<bool> isSet(program.inputCount, true);
  isSet.resize(program.variables.size());
  for (const Command& command : program.commands) {
    if (command.op == Op::Assign) isSet[indexOf(command.variable)] = true;
  }
  const auto warnOf = [&](flow::Variable variable, Span span, const char* hint) {
    if (isSet[indexOf(variable)] || warnings.size() >= mostWarnings) return;
    isSet[indexOf(variable)] = true;
    warnings.push_back(diagnose(
        Severity::Warning, source, span,
        shorten(program.variables[indexOf(variable)]) + " is never assigned, so it is always 0",
        hint));
  };
  warnOf(program.answer(), program.spans.back(), "the answer is X0");
  for (std::size_t index = 0; index < program.commands.size(); ++index) {
    forEachVariable(program.commands[index].value, [&](flow::Variable variable) {
      warnOf(variable, program.spans[index], "the inputs are X1, X2, ...");
    });
  }
}

}  // namespace

Program parse(const Source& source, Warnings& warnings) {
  Program program = parseEitherWay(source);
  warnOfUnset(program, source, warnings);
  return program;
}

}  // namespace ctchain::whilelang
