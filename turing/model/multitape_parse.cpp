#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <unordered_map>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/alphabet.hpp"
#include "turing/model/multitape_text.hpp"

namespace ctchain::turing {
namespace {

struct Token {
  enum class Kind { Word, Quoted, Mark, End };
  Kind kind = Kind::End;
  std::string text;
  Span span;

  bool is(std::string_view word) const { return kind != Kind::Quoted && text == word; }
};

/// It ends in an End.
using Line = std::vector<Token>;

class Lexer {
 public:
  explicit Lexer(const Source& source) : scanner_(source) {}

  /// The next line that has anything on it, or at the end of the text an empty one.
  Line line() {
    Line tokens;
    while (true) {
      poll();
      if (scanner_.take(" ") || scanner_.skipBraceComment()) continue;
      const std::uint32_t begin = scanner_.offset();
      if (scanner_.atEnd() || scanner_.take("\n")) {
        if (!tokens.empty()) tokens.push_back({.span = {begin, begin}});
        if (!tokens.empty() || scanner_.atEnd()) return tokens;
        continue;
      }
      tokens.push_back(token());
      tokens.back().span = scanner_.spanFrom(begin);
    }
  }

 private:
  static bool takeArrow(Scanner& scanner) {
    if (scanner.peek() != U'→') return scanner.take("->");
    scanner.advance();
    return true;
  }

  bool isAtMark() const {
    Scanner ahead = scanner_;
    return std::u32string_view(U" \n\",:/(){}").find(ahead.peek()) != std::string::npos ||
           ahead.atEnd() || takeArrow(ahead);
  }

  std::string takeCharacter() {
    const Span span = scanner_.here();
    scanner_.advance();
    return scanner_.source().text().substr(span.begin, span.end - span.begin);
  }

  Token token() {
    if (takeArrow(scanner_)) return {Token::Kind::Mark, "->"};
    if (scanner_.peek() == '"') return quoted();
    if (isAtMark()) return {Token::Kind::Mark, toUtf8(scanner_.advance())};
    Token word{Token::Kind::Word};
    while (!isAtMark()) word.text += takeCharacter();
    return word;
  }

  Token quoted() {
    const Span opener = scanner_.here();
    Token name{Token::Kind::Quoted};
    for (scanner_.advance(); !scanner_.take("\"");) {
      if (scanner_.atEnd() || scanner_.peek() == '\n') {
        throw InputError(scanner_.source(), opener, "this quote is never closed");
      }
      name.text += scanner_.take("\\x") ? std::string{byte()} : takeCharacter();
    }
    try {
      const Source checked("name", "." + name.text);
    } catch (const InputError&) {
      throw InputError(scanner_.source(), opener, "the bytes in these quotes are not text");
    }
    return name;
  }

  char byte() {
    const Span place = scanner_.here();
    std::string digits = takeCharacter();
    digits += takeCharacter();
    unsigned char value = 0;
    const char* end = digits.data() + digits.size();
    if (digits.size() != 2 || std::from_chars(digits.data(), end, value, 16).ptr != end) {
      throw InputError(scanner_.source(), place, "expected two hex digits after '\\x'");
    }
    return static_cast<char>(value);
  }

  Scanner scanner_;
};

bool isRule(const Line& line) { return line[1].is("->"); }

class Parser {
 public:
  explicit Parser(const Source& source) : source_(source) {}

  // The blank must be known before any symbol, and the states are in the order of their rules.
  Multitape machine() && {
    forEachLine([&] {
      if (isRule(line_)) {
        state();
      } else if (accept("blank")) {
        if (peek().text.empty()) failExpecting("a symbol");
        machine_.alphabet = alphabetWithBlank(name("a symbol"));
      }
    });
    symbols_.emplace(machine_.alphabet);
    forEachLine([&] {
      if (!isRule(line_)) setting();
    });
    if (!settings_.contains("start")) {
      throw InputError(source_, {}, "the machine has no start state", "add a line: start STATE");
    }
    const std::size_t inputs = machine_.layout.isJoined ? 1 : machine_.layout.tapes;
    if (std::max(machine_.oneWayTapes, inputs) > machine_.tapeCount) {
      throw InputError(source_, {}, "'one-way' and 'inputs' cannot be more than 'tapes'");
    }
    forEachLine([&] {
      if (isRule(line_)) rule();
    });
    return std::move(machine_);
  }

 private:
  template <class Use>
  void forEachLine(const Use& use) {
    Lexer lexer(source_);
    lexer.line();
    for (line_ = lexer.line(); !line_.empty(); line_ = lexer.line()) {
      at_ = 0;
      use();
    }
  }

  const Token& peek() const { return line_[at_]; }
  bool atEnd() const { return peek().kind == Token::Kind::End; }

  bool accept(std::string_view word) {
    const bool found = peek().is(word);
    at_ += found ? 1 : 0;
    return found;
  }

  [[noreturn]] void failExpecting(std::string_view what, std::string hint = {}) const {
    throw InputError(
        source_, peek().span,
        fmt::format("expected {}, but found {}", what,
                    atEnd() ? "the end of the line" : "'" + shorten(peek().text) + "'"),
        std::move(hint));
  }

  std::string name(std::string_view what) {
    if (atEnd() || peek().kind == Token::Kind::Mark) failExpecting(what);
    return line_[at_++].text;
  }

  std::uint32_t number(std::size_t least, std::size_t most) {
    const std::string& text = peek().text;
    std::uint32_t value = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (fault != std::errc() || end != text.data() + text.size() || value < least || value > most) {
      failExpecting(fmt::format("a number from {} to {}", least, most));
    }
    ++at_;
    return value;
  }

  State state() {
    const auto [entry, isNew] = states_.try_emplace(name("a state"));
    if (isNew) entry->second = machine_.addState(entry->first);
    return entry->second;
  }

  Symbol symbol() {
    if (peek().text.empty()) failExpecting("a symbol");
    return (*symbols_)[name("a symbol")];
  }

  void setting() {
    if (!settings_.insert(peek().text).second) {
      throw InputError(source_, peek().span, fmt::format("'{}' is given twice", peek().text));
    }
    if (accept("tapes")) {
      machine_.tapeCount = number(1, maxTapes);
    } else if (accept("one-way")) {
      machine_.oneWayTapes = number(0, maxTapes);
    } else if (accept("inputs")) {
      machine_.layout.tapes = number(1, maxTapes);
    } else if (accept("walls")) {
      machine_.layout.walls = number(0, maxTapes);
    } else if (accept("joined")) {
      machine_.layout.isJoined = true;
    } else if (accept("star")) {
      machine_.format = Format::Morphett;
    } else if (accept("blank")) {
      symbol();
    } else if (accept("symbols")) {
      while (!atEnd()) machine_.markNamed(symbol());
    } else if (accept("start")) {
      machine_.start = state();
    } else if (accept("accept")) {
      machine_.decides = true;
      for (; !atEnd(); accept(",")) machine_[state()].accepting = true;
    } else if (accept("input")) {
      machine_.tape = name("a tape");
    } else {
      failExpecting("a rule or a setting",
                    "a rule is 'q0 -> q1: a/b R'; the settings are tapes, one-way, blank, symbols, "
                    "start, accept and input");
    }
    if (!atEnd()) failExpecting("the end of the line");
  }

  SymbolSet read() {
    if (accept("any")) return {};
    const auto make = accept("not") ? SymbolSet::allBut : SymbolSet::of;
    if (!accept("(")) return make({symbol()});
    std::vector<Symbol> symbols;
    while (!accept(")")) symbols.push_back(symbol());
    return make(std::move(symbols));
  }

  TapeAction action() {
    TapeAction action{read()};
    if (accept("/")) action.write = symbol();
    action.move = accept("L") ? Move::Left : accept("R") ? Move::Right : Move::Stay;
    if (action.move == Move::Stay && !accept("S")) failExpecting("the move L, R or S");
    return action;
  }

  void rule() {
    const State from = state();
    accept("->");
    MultiRule rule{.next = state()};
    if (!accept(":")) failExpecting("':'");
    do rule.tapes.push_back(action());
    while (accept(","));
    if (accept("rank")) rule.rank = number(0, UINT32_MAX);
    if (!atEnd()) failExpecting("',' or the end of the line");
    if (rule.tapes.size() != machine_.tapeCount) {
      throw InputError(
          source_, {line_.front().span.begin, peek().span.end},
          fmt::format("this rule acts on {} tape{}, but the machine has {}", rule.tapes.size(),
                      rule.tapes.size() == 1 ? "" : "s", machine_.tapeCount),
          "the line 'tapes N' says how many; 'any S' leaves a tape alone");
    }
    machine_[from].rules.push_back(std::move(rule));
  }

  const Source& source_;
  Multitape machine_;
  std::optional<SymbolIndex> symbols_;
  std::unordered_map<std::string, State> states_;
  std::set<std::string> settings_;
  Line line_;
  std::size_t at_ = 0;
};

}  // namespace

bool looksLikeMultitape(const Source& source) {
  Scanner scanner(source);
  try {
    while (scanner.take(" ") || scanner.take("\n") || scanner.skipBraceComment()) continue;
    if (!scanner.take("machine")) return false;
    while (scanner.take(" ") || scanner.skipBraceComment()) continue;
  } catch (const InputError&) {
    return false;
  }
  return scanner.atEnd() || scanner.peek() == '\n';
}

Multitape parseMultitape(const Source& source) {
  if (!looksLikeMultitape(source)) throw InputError(source, {}, "expected the line 'machine'");
  return Parser(source).machine();
}

}  // namespace ctchain::turing
