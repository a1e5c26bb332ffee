#include "core/flow/parse_control.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "core/limits.hpp"
#include "core/run/deep.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::flow {
namespace {

constexpr std::string_view controlWords[] = {"read", "goto",   "if",    "then", "else", "while",
                                             "do",   "repeat", "until", "true", "false"};

/// One target of one command.
struct Exit {
  std::size_t command;
  bool otherwise;
};

/// The exits that a test takes. A constant test has only one of them.
struct Exits {
  std::optional<Exit> onTrue;
  std::optional<Exit> onFalse;
};

struct Jump {
  std::optional<Exit> exit;
  std::string label;
  Span span;
};

struct Definition {
  std::size_t command;
  std::uint32_t offset;
};

std::string labelName(const Token& token) {
  if (token.isWord()) return toUpper(token.text);
  return token.text.substr(std::min(token.text.find_first_not_of('0'), token.text.size() - 1));
}

class ControlParser {
 public:
  ControlParser(Lexer& lexer, const detail::CommandSink& sink, Lines* lines)
      : lexer_(lexer), sink_(sink), lines_(lines) {}

  // program ::= sequence
  void program() {
    sequence({});
    if (!lexer_.peek().isEnd()) lexer_.fail(lexer_.peek().span, "this ']' closes nothing");
    if (sink_.size() == 0) lexer_.failExpecting("a command");
    if (lines_ != nullptr) lines_->end = lexer_.offset();
    for (const Jump& jump : jumps_) {
      const auto found = labels_.find(jump.label);
      if (found == labels_.end()) failMissingLabel(jump);
      link(jump.exit, found->second.command);
    }
  }

 private:
  // sequence ::= { label ":" | command | ";" }
  Flow sequence(std::string_view closer) {
    Flow flow = Flow::Continues;
    while (true) {
      if (lexer_.accept(";")) continue;
      if (acceptLabels()) {
        flow = Flow::Continues;
        continue;
      }
      const Token& token = lexer_.peek();
      if (token.isEnd() || token.is("]") || token.is(closer)) return flow;
      flow = command();
    }
  }

  // The colon must touch a word, so that `Print :` is not a label.
  bool atLabel() {
    const Token& token = lexer_.peek();
    if (token.isNumber()) return lexer_.peekSecond().is(":");
    const std::string& text = lexer_.source().text();
    return token.isWord() && text[token.span.end] == ':' && text[token.span.end + 1] != '=';
  }

  bool acceptLabels() {
    bool any = false;
    for (; atLabel(); any = true) {
      const Token token = lexer_.take();
      lexer_.take();
      if (!any) label_ = token.span;
      const auto [known, isNew] =
          labels_.try_emplace(labelName(token), Definition{sink_.size(), token.span.begin});
      if (!isNew) {
        lexer_.fail(token.span,
                    fmt::format("the label {} is already used on line {}", shorten(token.text),
                                lexer_.source().lineAt(known->second.offset)));
      }
    }
    return any;
  }

  // The command after `then`, `else` or `do`.
  Flow body() {
    acceptLabels();
    return command();
  }

  Flow command() {
    const Span start = lexer_.peek().span;
    if (depth_++ > maxNesting) {
      lexer_.fail(start, fmt::format("commands are nested more than {} deep", maxNesting));
    }
    const Flow flow = deeper([&] { return dispatch(start); });
    --depth_;
    if (sink_.size() > maxProgramSize) {
      lexer_.fail(start, fmt::format("the program has more than {} commands", maxProgramSize));
    }
    return flow;
  }

  Flow dispatch(Span start) {
    if (lexer_.accept("goto")) {
      jumpToLabel(addGoto());
      note(start);
      return Flow::Stops;
    }
    if (lexer_.accept("if")) return conditional(start);
    if (lexer_.accept("while")) return loop(start, false);
    if (lexer_.accept("until")) return loop(start, true);
    if (lexer_.accept("repeat")) return repeat();
    if (lexer_.accept("[")) {
      const Flow flow = sequence({});
      if (!lexer_.accept("]")) lexer_.fail(start, "this '[' is never closed");
      return flow;
    }
    const Token& token = lexer_.peek();
    if (token.is("else")) {
      lexer_.fail(start, "this 'else' belongs to no 'if'",
                  "put several commands after 'then' between '[' and ']'");
    }
    if (token.is("read")) lexer_.fail(start, "'read' can only begin the program");
    if (token.is("=")) {
      lexer_.fail(start, "this says what a macro stands for", "give only one side of the '='");
    }
    if (token.isNumber()) lexer_.failExpecting("a command", "a label ends in ':'");
    if (!token.isWord() || isControlWord(token.text)) lexer_.failExpecting("a command");
    const Flow flow = sink_.addOther();
    note(start);
    return flow;
  }

  // conditional ::= "if" test "goto" label [ "else" [ "goto" ] label ]
  //               | "if" test "then" command [ "else" command ]
  Flow conditional(Span start) {
    const std::size_t branch = sink_.size();
    const Exits exits = test(start);
    const bool basic = lexer_.peek().is("goto");
    if (!basic && !lexer_.accept("then")) lexer_.failExpecting("'then' or 'goto'");
    const Flow thenFlow = arm(exits.onTrue);
    noteJumpsOf(branch);
    if (!acceptElse()) {
      link(exits.onFalse, sink_.size());
      return Flow::Continues;
    }
    if (lexer_.accept("goto") || basic) {
      jumpToLabel(exits.onFalse);
      noteJumpsOf(branch);
      return thenFlow;
    }
    const std::optional<Exit> skip =
        thenFlow == Flow::Continues ? std::optional(addImpliedGoto(branch)) : std::nullopt;
    const Flow elseFlow = arm(exits.onFalse);
    link(skip, sink_.size());
    return skip ? Flow::Continues : elseFlow;
  }

  // An arm that is only a jump costs no command of its own.
  Flow arm(std::optional<Exit> entry) {
    if (lexer_.accept("goto")) {
      jumpToLabel(entry);
      return Flow::Stops;
    }
    link(entry, sink_.size());
    return body();
  }

  bool acceptElse() {
    if (lexer_.peek().is(";") && lexer_.peekSecond().is("else")) lexer_.take();
    return lexer_.accept("else");
  }

  // loop ::= ( "while" | "until" ) test "do" command
  Flow loop(Span start, bool until) {
    const std::size_t head = sink_.size();
    Exits exits = test(start);
    if (until) std::swap(exits.onTrue, exits.onFalse);
    lexer_.expect("do");
    link(exits.onTrue, sink_.size());
    if (body() == Flow::Continues) link(addImpliedGoto(head), head);
    link(exits.onFalse, sink_.size());
    return exits.onFalse ? Flow::Continues : Flow::Stops;
  }

  // repeat ::= "repeat" sequence "until" test
  Flow repeat() {
    const std::size_t head = sink_.size();
    sequence("until");
    const Exits exits = test(lexer_.expect("until").span);
    link(exits.onFalse, head);
    link(exits.onTrue, sink_.size());
    return exits.onTrue ? Flow::Continues : Flow::Stops;
  }

  Exits test(Span keyword) {
    const Exits exits = test();
    note(keyword);
    return exits;
  }

  // test ::= "true" | "false" | the language's own
  Exits test() {
    if (lexer_.accept("true")) return {.onTrue = addGoto()};
    if (lexer_.accept("false")) return {.onFalse = addGoto()};
    const std::size_t branch = sink_.size();
    const bool negated = sink_.addBranch();
    return {Exit{branch, negated}, Exit{branch, !negated}};
  }

  Exit addGoto() {
    sink_.addGoto();
    return {sink_.size() - 1, false};
  }

  Exit addImpliedGoto(std::size_t test) {
    if (lines_ != nullptr) {
      Written written = lines_->instructions[test];
      written.kind = Written::Kind::Added;
      lines_->instructions.push_back(written);
      label_ = {};
    }
    return addGoto();
  }

  // The commands that are new were written from `start` to the last token taken.
  void note(Span start) {
    if (lines_ == nullptr) return;
    lines_->instructions.resize(sink_.size(),
                                {{start.begin, lexer_.offset()}, std::exchange(label_, {})});
  }

  // Arms that are only jumps are part of their test's command.
  void noteJumpsOf(std::size_t branch) {
    if (lines_ != nullptr && sink_.size() == branch + 1)
      lines_->instructions.back().span.end = lexer_.offset();
  }

  void jumpToLabel(std::optional<Exit> exit) {
    if (!lexer_.peek().isNumber() && !lexer_.peek().isWord()) lexer_.failExpecting("a label");
    const Token token = lexer_.take();
    jumps_.push_back({exit, labelName(token), token.span});
  }

  void link(std::optional<Exit> exit, std::size_t command) {
    if (exit) sink_.setTarget(exit->command, exit->otherwise, idAt<Label>(command));
  }

  [[noreturn]] void failMissingLabel(const Jump& jump) const {
    std::vector<std::string> words;
    for (const auto& [name, definition] : labels_) {
      if (!isDigit(name.front())) words.push_back(name);
    }
    std::ranges::sort(words);
    const auto close = closestSpelling(jump.label, words);
    lexer_.fail(jump.span, fmt::format("no command has the label {}", shorten(jump.label)),
                close ? fmt::format("did you mean {}?", *close) : "");
  }

  Lexer& lexer_;
  const detail::CommandSink& sink_;
  Lines* lines_;
  /// The label of the next command.
  Span label_;
  std::unordered_map<std::string, Definition> labels_;
  std::vector<Jump> jumps_;
  std::size_t depth_ = 0;
};

}  // namespace

void detail::parseControl(Lexer& lexer, const CommandSink& sink, Lines* lines) {
  ControlParser(lexer, sink, lines).program();
}

std::vector<std::string> parseReadLine(Lexer& lexer) {
  std::vector<std::string> names;
  if (!lexer.accept("read") || lexer.accept(";")) return names;
  const bool enclosed = lexer.accept("(");
  std::unordered_set<std::string> seen;
  do {
    if (!lexer.peek().isWord() || isControlWord(lexer.peek().text)) {
      lexer.failExpecting("the name of an input");
    }
    const Token name = lexer.take();
    names.push_back(toUpper(name.text));
    if (!seen.insert(names.back()).second) {
      lexer.fail(name.span, fmt::format("{} is read twice", shorten(name.text)));
    }
  } while (lexer.accept(","));
  if (enclosed) lexer.expect(")");
  lexer.accept(";");
  return names;
}

bool isControlWord(std::string_view word) {
  const Token token{.text = std::string(word)};
  return std::ranges::any_of(controlWords, [&](std::string_view known) { return token.is(known); });
}

void failUnknownCommand(Lexer& lexer, std::vector<std::string> commandWords, std::string hint) {
  commandWords.insert(commandWords.end(), {"goto", "if", "while", "repeat", "until", "read"});
  if (const auto close = closestSpelling(lexer.peek().text, commandWords)) {
    hint = fmt::format("did you mean '{}'?", *close);
  }
  lexer.failExpecting("a command", std::move(hint));
}

}  // namespace ctchain::flow
