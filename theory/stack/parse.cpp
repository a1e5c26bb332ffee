#include "theory/stack/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/flow/parse_control.hpp"
#include "core/limits.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "theory/expression/notation.hpp"

namespace ctchain::stack {
namespace {

class Parser {
 public:
  explicit Parser(const Source& source) : lexer_(source) {}

  // program ::= [ read line ] { [ label ":" ] command ( [ ";" | "." ] | remark ) }
  Program program(Lines* lines) {
    program_.inputs = flow::parseReadLine(lexer_);
    do {
      const std::size_t next = program_.commands.size() + 1;
      if (next > maxProgramSize) {
        lexer_.fail(lexer_.peek().span, fmt::format("the limit is {} commands", maxProgramSize));
      }
      Written written;
      const bool isLabelled = lexer_.peek().isNumber();
      if (isLabelled) {
        written.label = lexer_.expect(std::to_string(next)).span;
        lexer_.expect(":");
      }
      written.span.begin = lexer_.peek().span.begin;
      program_.commands.push_back(command());
      written.span.end = lexer_.offset();
      if (lines != nullptr) lines->instructions.push_back(written);
      if (isLabelled) skipRemark(next + 1);
      if (!lexer_.accept(";")) lexer_.accept(".");
    } while (!lexer_.peek().isEnd());
    if (furthest_ > program_.commands.size()) {
      lexer_.fail(furthestAt_, fmt::format("no command has the label {}", furthest_));
    }
    return std::move(program_);
  }

 private:
  // The report's listing has a column of remarks, some of which begin like commands. They can be
  // told apart where the labels leave no room for a command between this line and the next.
  void skipRemark(std::size_t nextLabel) {
    const std::string label = std::to_string(nextLabel);
    Scanner rest(lexer_.source(),
                 {lexer_.offset(), static_cast<std::uint32_t>(lexer_.source().text().size())});
    const bool isTab = lexer_.source().text()[lexer_.offset()] == '\t';
    if (!isTab && !rest.take("  ")) return;
    while (rest.peek() == ' ') rest.advance();
    if (!isLetter(rest.peek()) && rest.peek() != '}') return;
    rest.skipRestOfLine();
    const std::uint32_t lineEnd = rest.offset();
    while (rest.peek() == ' ' || rest.peek() == '\n') rest.advance();
    if (rest.atEnd() ? !hasRemarks_ : !rest.take(label + ":")) return;
    hasRemarks_ = true;
    lexer_.seek(lineEnd);
  }

  Command command() {
    Command command{action()};
    switch (command.action) {
      case Action::Push: command.constant = constant(); break;
      case Action::Do: command.op = operation(); break;
      case Action::FirstFrame: inputs(); break;
      case Action::Fetch: command.number = number(1); break;
      case Action::MakeFrame: command.number = number(0); break;
      default:
        if (hasLabel(command.action)) command.to = label();
    }
    return command;
  }

  Action action() {
    for (std::size_t i = 0; i < std::size(actionNames); ++i) {
      if (lexer_.accept(actionNames[i])) return idAt<Action>(i);
    }
    const std::vector<std::string> names(std::begin(actionNames), std::end(actionNames));
    const auto close = closestSpelling(lexer_.peek().text, names);
    lexer_.failExpecting("a command", close ? fmt::format("did you mean {}?", *close) : "");
  }

  // A number may be an expression with parentheses of its own.
  Value constant() {
    const Span opening = lexer_.expect("(").span;
    std::string text;
    for (std::size_t depth = 1;; text += lexer_.take().text + " ") {
      if (lexer_.peek().isEnd()) lexer_.fail(opening, "this '(' is never closed");
      if (lexer_.peek().is("(")) ++depth;
      if (lexer_.peek().is(")") && --depth == 0) break;
    }
    const Span whole{opening.end, lexer_.take().span.begin};
    try {
      return theory::parseValue(Source({}, text));
    } catch (const InputError& error) {
      lexer_.fail(whole, error.diagnostic.message);
    }
  }

  // The hyphen is taken by itself, or `do->` would be read as holding an arrow.
  theory::Operator operation() {
    Scanner scanner = lexer_.scanner();
    if (!scanner.take("-")) lexer_.failExpecting("'-' and an operator, as in do-+");
    lexer_.seek(scanner.offset());
    const auto notation = theory::notationOf(lexer_.peek());
    if (!notation || notation->sugar != theory::Sugar::None) lexer_.failExpecting("an operator");
    lexer_.take();
    return notation->op;
  }

  void inputs() {
    lexer_.expect("(");
    for (const std::string& input : program_.inputs) {
      if (&input != program_.inputs.data()) lexer_.expect(",");
      if (toUpper(lexer_.peek().text) != input) lexer_.failExpecting("the input " + shorten(input));
      lexer_.take();
    }
    lexer_.expect(")");
  }

  std::uint32_t number(std::uint32_t least) {
    const bool enclosed = lexer_.accept("(");
    if (!lexer_.peek().isNumber()) lexer_.failExpecting("a number");
    const flow::Token digits = lexer_.take();
    const Natural value = fromDecimal(digits.text);
    if (value < least || value > maxProgramSize) {
      lexer_.fail(digits.span, fmt::format("this must be from {} to {}", least, maxProgramSize));
    }
    if (enclosed) lexer_.expect(")");
    return static_cast<std::uint32_t>(*toCount(value));
  }

  flow::Label label() {
    const std::uint32_t begin = lexer_.peek().span.begin;
    const std::uint32_t target = number(1);
    if (target > furthest_) furthestAt_ = {begin, lexer_.offset()};
    furthest_ = std::max(furthest_, target);
    return idAt<flow::Label>(target - 1);
  }

  flow::Lexer lexer_;
  Program program_;
  std::uint32_t furthest_ = 0;
  Span furthestAt_;
  bool hasRemarks_ = false;
};

}  // namespace

Program parse(const Source& source, Lines* lines) { return Parser(source).program(lines); }

}  // namespace ctchain::stack
