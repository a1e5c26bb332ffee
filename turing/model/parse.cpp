#include "turing/model/parse.hpp"

#include <algorithm>
#include <optional>

#include "core/flow/parse_control.hpp"
#include "core/limits.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

bool isWordCharacter(char32_t character) {
  return isLetter(character) || isDigit(character) || character == '_';
}

bool isQuote(char32_t character) { return character == '"' || character == '\''; }

bool isKeyword(std::string_view word) {
  const flow::Token token{.text = std::string(word)};
  return flow::isControlWord(word) || token.is("not") || token.is("left") || token.is("right") ||
         token.is("print") || token.is("halt");
}

class Parser {
 public:
  explicit Parser(const Source& source) : lexer_(source) {}

  Program program(Lines* lines) && {
    program_.inputs = flow::parseReadLine(lexer_);
    program_.commands = flow::parseCommands<Command, Symbol>(
        lexer_, [&] { return test(); },
        [&](std::vector<Command>& commands) { return command(commands); }, lines);
    return std::move(program_);
  }

 private:
  flow::Flow command(std::vector<Command>& commands) {
    for (const Halt halt : {Halt{}, Halt{Decision::Accepted}, Halt{Decision::Rejected}}) {
      if (!lexer_.accept(wordFor(halt))) continue;
      commands.emplace_back(halt);
      return flow::Flow::Stops;
    }
    if (lexer_.accept("right")) {
      moves(commands, Right{});
    } else if (lexer_.accept("left")) {
      moves(commands, Left{});
    } else if (lexer_.accept("shift")) {
      repeatByPower(commands, [&] {
        commands.emplace_back(Print{one});
        move(commands, Right{}, blank);
        commands.insert(commands.end(), {Left{}, Print{blank}, Right{}});
      });
    } else if (lexer_.accept("print")) {
      commands.emplace_back(Print{symbol()});
    } else {
      flow::failUnknownCommand(
          lexer_, {"right", "left", "shift", "print", "halt", "accept", "reject"},
          "a Turing machine has Right, Left, Print, goto, if, halt, accept and reject");
    }
    return flow::Flow::Continues;
  }

  void moves(std::vector<Command>& commands, const Command& step) {
    std::optional<Symbol> goal;
    if (lexer_.accept("(")) {
      goal = symbol();
      lexer_.expect(")");
    }
    repeatByPower(commands, [&] { move(commands, step, goal); });
  }

  static void move(std::vector<Command>& commands, const Command& step,
                   std::optional<Symbol> goal) {
    const std::size_t again = commands.size();
    commands.push_back(step);
    if (!goal) return;
    commands.emplace_back(IfSymbol{*goal, idAt<flow::Label>(again + 2), idAt<flow::Label>(again)});
  }

  // Past the limit on size, the control parser refuses the program.
  template <class Add>
  void repeatByPower(const std::vector<Command>& commands, const Add& add) {
    for (std::size_t times = power(); times > 0 && commands.size() <= maxProgramSize; --times)
      add();
    lexer_.accept(",");
  }

  std::size_t power() {
    const std::uint32_t begin = lexer_.peek().span.begin;
    std::string digits;
    if (lexer_.accept("**")) {
      const bool enclosed = lexer_.accept("(");
      if (lexer_.peek().isNumber()) digits = lexer_.take().text;
      if (digits.empty() || (enclosed && !lexer_.accept(")"))) failPower(begin);
    } else {
      constexpr std::string_view raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
      while (true) {
        const auto* digit = std::ranges::find(raised, lexer_.peek().text);
        if (digit == std::end(raised)) break;
        digits += static_cast<char>('0' + (digit - raised));
        lexer_.take();
      }
    }
    std::size_t times = digits.empty() ? 1 : 0;
    for (const char digit : digits)
      times = std::min(10 * times + static_cast<std::size_t>(digit - '0'), maxProgramSize + 1);
    return times;
  }

  [[noreturn]] void failPower(std::uint32_t begin) {
    lexer_.fail({begin, lexer_.peek().span.end}, "a power must be a number",
                "in a scheme, i and p stand for numbers: write Shift^2 where i is 2");
  }

  flow::Condition<Symbol> test() {
    const bool negated = lexer_.accept("not");
    return {symbol(), negated};
  }

  // Read by characters, as `#` here begins no comment and `^` is no operator.
  Symbol symbol() {
    const Source& source = lexer_.source();
    Scanner scanner(source, {lexer_.offset(), static_cast<std::uint32_t>(source.text().size())});
    while (scanner.take(" ") || scanner.skipBraceComment()) continue;
    const std::uint32_t begin = scanner.offset();
    const std::string name = isQuote(scanner.peek()) ? quoted(scanner) : bare(scanner);
    if (!isSymbolName(name)) {
      lexer_.fail(scanner.spanFrom(begin), "a symbol needs a name, without blanks",
                  "the blank symbol is *");
    }
    lexer_.seek(scanner.offset());
    return symbols_[name];
  }

  std::string_view typed(Span span) const {
    return std::string_view(lexer_.source().text()).substr(span.begin, span.end - span.begin);
  }

  std::string_view takeCharacter(Scanner& scanner) const {
    const Span span = scanner.here();
    scanner.advance();
    return typed(span);
  }

  std::string bare(Scanner& scanner) {
    const std::uint32_t begin = scanner.offset();
    if (scanner.atEnd() || scanner.peek() == '\n') {
      lexer_.fail({begin, begin}, "expected a symbol, but found the end of the line");
    }
    const bool word = isWordCharacter(scanner.peek());
    std::string name(takeCharacter(scanner));
    while (word && isWordCharacter(scanner.peek())) name += takeCharacter(scanner);
    if (isKeyword(name) || name == ";" || name == "}") {
      lexer_.fail(scanner.spanFrom(begin), "expected a symbol, but found '" + name + "'",
                  "if that is the symbol, write \"" + name + "\"");
    }
    return name == "∗" ? "*" : name;  // the asterisk of typeset text
  }

  // A quote that is doubled stands for itself.
  std::string quoted(Scanner& scanner) {
    const Span opener = scanner.here();
    const char32_t quote = scanner.advance();
    std::string name;
    while (true) {
      if (scanner.atEnd() || scanner.peek() == '\n') {
        lexer_.fail(opener, "this quote is never closed");
      }
      if (scanner.peek() == quote) {
        scanner.advance();
        if (scanner.peek() != quote) return name;
      }
      name += takeCharacter(scanner);
    }
  }

  flow::Lexer lexer_;
  Program program_;
  SymbolIndex symbols_{program_.alphabet};
};

}  // namespace

Program parse(const Source& source, Lines* lines) { return Parser(source).program(lines); }

const char* wordFor(Halt halt) {
  if (!halt.decision) return "halt";
  return halt.decision == Decision::Accepted ? "accept" : "reject";
}

bool isBareSymbol(std::string_view name) {
  std::size_t at = 0;
  const char32_t first = nextCharacter(name, at);
  if (at == name.size() && first < 0x80) {
    return !isQuote(first) && first != ';' && first != '{' && first != '}';
  }
  for (at = 0; at < name.size();) {
    if (!isWordCharacter(nextCharacter(name, at))) return false;
  }
  return !isKeyword(name);
}

}  // namespace ctchain::turing
