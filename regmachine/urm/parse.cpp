#include "regmachine/urm/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "core/flow/lexer.hpp"
#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/numeral.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::urm {
namespace {

constexpr std::pair<std::string_view, Op> spellings[] = {{"z", Op::Zero},
                                                         {"zero", Op::Zero},
                                                         {"s", Op::Successor},
                                                         {"succ", Op::Successor},
                                                         {"successor", Op::Successor},
                                                         {"t", Op::Transfer},
                                                         {"transfer", Op::Transfer},
                                                         {"c", Op::Transfer},
                                                         {"copy", Op::Transfer},
                                                         {"j", Op::Jump},
                                                         {"jump", Op::Jump},
                                                         {"i", Op::Jump},
                                                         {"halt", Op::Halt},
                                                         {"stop", Op::Halt}};

/// In the order of Op.
constexpr const char* forms[] = {"Z(n)", "S(n)", "T(m, n)", "J(m, n, q)"};

/// The value of `3`, or of `R3` if `letter` is R. It saturates.
std::optional<std::uint32_t> numberIn(const flow::Token& token, char letter) {
  const std::string text = toUpper(token.text);
  return numeralValue(std::string_view(text).substr(text.starts_with(letter) ? 1 : 0));
}

class Parser {
 public:
  Parser(const Source& source, Warnings& warnings)
      : lexer_(source, {.lineComments = {"//", "#", "%"}}), warnings_(warnings) {}

  // program ::= [ "PROG" name ":" ] { [ number ] instruction | ";" | "," }
  Program program() {
    if (lexer_.accept("prog")) {
      if (!lexer_.peek().isWord()) lexer_.failExpecting("the program's name");
      lexer_.take();
      lexer_.expect(":");
    }
    while (true) {
      poll();
      if (lexer_.accept(";") || lexer_.accept(",")) continue;
      acceptLineNumber();
      if (lexer_.peek().isEnd()) break;
      instruction();
    }
    if (instructions_.empty())
      warn(lexer_.peek().span, "there is no instruction, so the answer is the first input");
    if (jumpToZero_ && !isNumbered_) {
      warn(*jumpToZero_, "instructions count from 1, so a jump to 0 halts",
           "if they are meant to count from 0, write 0: before the first");
    }
    Program program = withRegisters(std::move(instructions_));
    program.spans = std::move(spans_);
    return program;
  }

 private:
  // number ::= ( digits | "I" digits ) [ ":" | "." | ")" ]
  void acceptLineNumber() {
    const std::optional<std::uint32_t> number = numberIn(lexer_.peek(), 'I');
    if (!number) return;
    const Span span = lexer_.take().span;
    if (!lexer_.accept(":") && !lexer_.accept(".")) lexer_.accept(")");
    if (instructions_.empty() && number == 0) first_ = 0;
    isNumbered_ = true;
    const std::size_t position = first_ + instructions_.size();
    if (number != position && !std::exchange(isMisnumbered_, true)) {
      warn(span, fmt::format(
                     "this is instruction {}, and jumps go by position, not by the printed numbers",
                     position));
    }
  }

  // instruction ::= word ( "(" operands ")" | operands )
  void instruction() {
    const auto* spelling = std::ranges::find_if(
        spellings, [&](const auto& known) { return lexer_.peek().is(known.first); });
    if (spelling == std::end(spellings)) {
      lexer_.failExpecting("an instruction",
                           lexer_.peek().is("prog")
                               ? "a file holds one program"
                               : "the instructions are Z(n), S(n), T(m, n) and J(m, n, q)");
    }
    Instruction result{spelling->second};
    const Span word = lexer_.take().span;
    if (instructions_.size() == maxProgramSize)
      lexer_.fail(word, fmt::format("the program has more than {} instructions", maxProgramSize));
    if (result.op != Op::Halt) parseOperands(result, word);
    instructions_.push_back(result);
    spans_.push_back({word.begin, lexer_.offset()});
  }

  void parseOperands(Instruction& result, Span word) {
    const std::string form = fmt::format("it is written {}", forms[indexOf(result.op)]);
    const bool isEnclosed = lexer_.accept("(");
    const auto operand = [&](const char* what, char letter) {
      const Span span = lexer_.peek().span;
      // Without parentheses, a number on the next line belongs to the next instruction.
      if (!isEnclosed && !isOnLineOf(word))
        lexer_.fail(word, fmt::format("this instruction lacks {}", what), form);
      const std::optional<std::uint32_t> number = numberIn(lexer_.peek(), letter);
      if (!number) lexer_.failExpecting(what, form);
      lexer_.take();
      return std::pair(*number, span);
    };
    const auto nextRegister = [&] {
      const auto [number, span] = operand("a register's number", 'R');
      if (number > lastRegister)
        lexer_.fail(span, fmt::format("the last register is R{}", lastRegister));
      if (number == 0 && !std::exchange(usesZero_, true)) {
        warn(span, "R0 is an ordinary register: the inputs are in R1, R2, ... and the answer is R1",
             "if this program begins with R0, raise the number of each register by 1");
      }
      return idAt<flow::Variable>(number);
    };
    result.first = nextRegister();
    if (registersIn(result.op) == 2) {
      lexer_.accept(",");
      result.second = nextRegister();
    }
    if (result.op == Op::Jump) {
      lexer_.accept(",");
      const auto [number, span] = operand("the number of an instruction to jump to", 'I');
      if (number == 0 && !jumpToZero_) jumpToZero_ = span;
      result.to = idAt<flow::Label>(number < first_ ? UINT32_MAX : number - first_);
    }
    if (isEnclosed && !lexer_.accept(")")) lexer_.failExpecting("')'", form);
    if (isEnclosed || !isOnLineOf(word)) return;
    if (lexer_.peek().isNumber() || (lexer_.peek().is(",") && lexer_.peekSecond().isNumber() &&
                                     isOnLineOf(word, lexer_.peekSecond().span)))
      lexer_.fail(lexer_.peek().span, "this instruction has too many operands", form);
  }

  bool isOnLineOf(Span word, std::optional<Span> other = {}) {
    const Source& source = lexer_.source();
    return source.lineAt(other.value_or(lexer_.peek().span).begin) == source.lineAt(word.begin);
  }

  void warn(Span span, std::string message, std::string hint = {}) {
    warnings_.push_back(
        diagnose(Severity::Warning, lexer_.source(), span, std::move(message), std::move(hint)));
  }

  flow::Lexer lexer_;
  Warnings& warnings_;
  std::vector<Instruction> instructions_;
  std::vector<Span> spans_;
  /// The number of the first instruction.
  std::uint32_t first_ = 1;
  std::optional<Span> jumpToZero_;
  bool isNumbered_ = false;
  bool isMisnumbered_ = false;
  bool usesZero_ = false;
};

}  // namespace

Program parse(const Source& source, Warnings& warnings) {
  return Parser(source, warnings).program();
}

}  // namespace ctchain::urm
