#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"
#include "theory/lambda/parser.hpp"

namespace ctchain::lambda {
namespace {

const Outline noOutline;

constexpr std::string_view commandsOfOtherTools[] = {
    "import",  "include", "module", "require",  "load",   "assert", "print",
    "println", "eval",    "define", "defmacro", "extern", "fun",    "function"};

}  // namespace

Parser::Parser(const Source& source, const Manner& manner, const Outline* known)
    : ExpressionParser(manner.hasFewComments ? theory::lexerFor(source)
                                             : lexerWithAllComments(source)),
      manner_(manner),
      known_(known),
      scope_(source, known != nullptr ? *known : noOutline,
             manner.around != nullptr ? std::span(manner.around->definitions)
                                      : std::span<const Definition>()) {
  if (manner.around != nullptr) {
    expressions_ = manner.around->expressions;
    parsed_.file.definitions = manner.around->definitions;
  }
  parsed_.ownDefinitions = parsed_.file.definitions.size();
}

// file ::= { item [ ";" ] }
Parsed Parser::file() {
  const bool hasItems = manner_.survey != nullptr;
  const auto skipSemicolons = [&] {
    while (hasItems && lexer_.peek().is(";")) {
      const bool isNewLine = beginsLine(lexer_);
      const Span semicolon = lexer_.take().span;
      if (isNewLine) indent_ = indentAt(lexer_.source(), semicolon.begin);
    }
  };
  if (hasItems) context_ = Context::Item;
  skipSemicolons();
  do {
    item();
    const flow::Token& next = lexer_.peek();
    if (next.is(")")) lexer_.fail(next.span, "this ')' closes nothing");
    if (!next.isEnd() && !(hasItems && (next.is(";") || beginsLine(lexer_)))) {
      lexer_.failExpecting("the end of the term");
    }
    skipSemicolons();
  } while (!lexer_.peek().isEnd());
  parsed_.file.expressions = std::move(expressions_);
  parsed_.file.definitions.insert(parsed_.file.definitions.end(), numerals_.begin(),
                                  numerals_.end());
  parsed_.warnings = scope_.warnings();
  return std::move(parsed_);
}

std::optional<Outline> Parser::outlineToRetry() const {
  const Outline& found = scope_.found();
  if (known_ != nullptr) return found == *known_ ? std::nullopt : std::optional(found);
  const auto isPredefined = [](const std::string& name) {
    return theory::isPredefined({flow::TokenKind::Word, name});
  };
  const bool wasLenient =
      manner_.survey != nullptr && std::ranges::any_of(manner_.survey->names, isPredefined);
  if (needsOutline_ || wasLenient || (scope_.hasMetUnboundWord() && !found.blocks.empty())) {
    return Outline{found.definitions, found.blocks};  // what seemed to be letters may be bound
  }
  return found.joined.empty() ? std::nullopt : std::optional(found);
}

// item ::= [ "let" | "def" ] head body | body
void Parser::item() {
  const Span first = lexer_.peek().span;
  if (parsed_.items.empty() || beginsLine(lexer_)) indent_ = indentAt(lexer_.source(), first.begin);
  parsed_.items.push_back(first);
  if (manner_.survey != nullptr) {
    if (beginsOpenLet() || comesBeforeHead("def")) {
      lexer_.take();
      return definition(expectHead());
    }
    const std::optional<Head> head = headAt(lexer_, manner_.survey->ifIsName);
    const bool isKnown = head && (head->name.isNumber() || scope_.hasEarlier(head->name.text) ||
                                  theory::isPredefined(head->name));
    if (head && head->hasPattern && !isKnown && manner_.survey->names.contains(head->name.text)) {
      lexer_.fail(head->name.span, "a definition's parameters must be names, and not numbers");
    }
    if (head && !head->hasPattern) {
      const bool isDoubled = lexer_.source().text().compare(head->sign.span.begin, 2, "==") == 0;
      if (!isDoubled || !isKnown || head->isOfAbstraction) return definition(*head);
    }
  }
  refuseCommand();
  parsed_.file.terms.push_back(body());
}

void Parser::refuseCommand() {
  flow::Lexer ahead = lexer_;
  if (!ahead.accept("(")) ahead.accept("[");
  const flow::Token word = ahead.take();
  const bool isDefined = scope_.has(word.text) ||
                         (manner_.survey != nullptr && manner_.survey->names.contains(word.text));
  if (std::ranges::count(commandsOfOtherTools, word.text) == 0 || isDefined || ahead.peek().isEnd())
    return;
  lexer_.fail(word.span, fmt::format("'{}' is a command of another tool", word.text),
              "a file holds only definitions, as in `id = λx. x`, and terms; --all prints each");
}

void Parser::definition(const Head& head) {
  needsOutline_ = true;
  if (!head.parameters.empty() && scope_.hasEarlier(head.name.text)) {
    scope_.warn(head.name, "is defined again, which hides its earlier definition");
  }
  parsed_.file.definitions.push_back({head.name.text, value(head)});
  scope_.define(head.name.text);
}

// `k x y = M` gives `λx y. M`.
ExpressionId Parser::value(const Head& head) {
  lexer_.seek(head.sign.span.end);
  const std::uint32_t depth = scope_.depth();
  for (const std::string& parameter : head.parameters) scope_.bind(parameter);
  return abstractDownTo(depth, head.name.span.begin, body());
}

// body ::= abstraction | term [ "where" binding { binding } ]
ExpressionId Parser::body() {
  if (beginsAbstraction()) return deeper([&] { return abstraction(true); });
  const std::uint32_t begin = lexer_.peek().span.begin;
  const std::uint32_t depth = scope_.depth();
  scope_.foresee(begin);
  const ExpressionId term = expression();
  while (scope_.depth() > depth) scope_.unbind();
  if (!comesBeforeHead("where")) return term;

  needsOutline_ = true;
  lexer_.take();
  const Source& source = lexer_.source();
  const std::size_t margin = bindingBegin_ ? columnAt(source, *bindingBegin_) : indent_;
  const Context outer = context_;
  if (context_ == Context::Enclosed) context_ = Context::Binding;
  Terms values;
  scope_.beginBlock(begin);
  do {
    values.push_back(deeper([&] { return binding(); }));
  } while (beginsLine(lexer_) && indentAt(source, lexer_.peek().span.begin) > margin && peekHead());
  scope_.endBlock();
  context_ = outer;
  return close(begin, term, values);
}

// let ::= "let" binding { [ ";" ] binding } [ ";" ] "in" term
ExpressionId Parser::let() {
  const std::uint32_t begin = lexer_.take().span.begin;
  const Context outer = context_;
  if (manner_.survey != nullptr) context_ = Context::Binding;
  Terms values;
  scope_.beginBlock(lexer_.peek().span.begin);
  for (bool goesOn = true; goesOn;) {
    values.push_back(binding());
    const bool hasSemicolon = manner_.survey != nullptr && lexer_.accept(";");
    goesOn = manner_.survey != nullptr && (hasSemicolon || beginsLine(lexer_)) && peekHead();
  }
  scope_.endBlock();
  needsOutline_ |= values.size() > 1;
  context_ = outer;
  lexer_.expect("in");
  return close(begin, expression(), values);
}

// binding ::= head body
ExpressionId Parser::binding() {
  const Head head = expectHead();
  parsed_.isPlain &= head.parameters.empty() && head.sign.is("=") && head.name.isWord();
  const auto outer = std::exchange(bindingBegin_, head.name.span.begin);
  const std::uint32_t depth = scope_.depth();
  scope_.beginBinding();
  const ExpressionId term = abstractDownTo(depth, head.name.span.begin, value(head));
  scope_.endBinding(head.name.text);
  bindingBegin_ = outer;
  return term;
}

// `let x = M in N` is `(λx. N) M`.
ExpressionId Parser::close(std::uint32_t begin, ExpressionId term, const Terms& values) {
  for (std::size_t i = values.size(); i-- > 0;) {
    const ExpressionId function = abstractDownTo(scope_.depth() - 1, begin, term);
    term = add(begin, {.form = Form::Application, .operands = {function, values[i]}});
  }
  return term;
}

std::optional<Head> Parser::peekHead() {
  const bool ifIsName = manner_.survey != nullptr && manner_.survey->ifIsName;
  std::optional<Head> head = headAt(lexer_, ifIsName);
  return head && !head->hasPattern ? head : std::nullopt;
}

// head ::= [ "rec" ] name { name } "="
Head Parser::expectHead() {
  const std::string_view before =
      std::string_view(lexer_.source().text()).substr(0, lexer_.offset());
  const bool isRecursive = before.ends_with("letrec") || comesBeforeHead("rec");
  if (comesBeforeHead("rec")) lexer_.take();
  std::optional<Head> head = peekHead();
  if (!head) {
    if (!isName(lexer_.peek()) && !lexer_.peek().isNumber()) lexer_.failExpecting("a name");
    lexer_.take();
    while (isName(lexer_.peek()) && !beginsLine(lexer_)) lexer_.take();
    lexer_.failExpecting("'='");
  }
  const bool isTaken =
      scope_.hasEarlier(head->name.text) ||
      (theory::isPredefined(head->name) && !beginsLine(lexer_) && context_ == Context::Binding);
  if (isRecursive && isTaken) {
    lexer_.fail(head->name.span,
                fmt::format("'{}' already has a meaning, which it would keep in its own body",
                            shorten(head->name.text)),
                "give the recursive function another name");
  }
  return std::move(*head);
}

// Such a word is a keyword only while it is no name.
bool Parser::isKeyword(std::string_view word) {
  return lexer_.peek().isWord() && lexer_.peek().text == word && !scope_.has(lexer_.peek().text);
}

bool Parser::comesBeforeHead(std::string_view keyword) {
  if (!isKeyword(keyword)) return false;
  const std::uint32_t here = lexer_.offset();
  lexer_.take();
  const bool hasHead = peekHead().has_value();
  lexer_.seek(here);
  return hasHead;
}

bool Parser::beginsOpenLet() {
  return manner_.survey != nullptr && manner_.survey->openLets.contains(lexer_.peek().span.begin);
}

// Whether a line plainly begins the next definition, even if the last is incomplete.
bool Parser::beginsDefinition() {
  if (manner_.survey == nullptr || lexer_.offset() <= parsed_.items.back().begin ||
      !beginsLine(lexer_) || indentAt(lexer_.source(), lexer_.peek().span.begin) > indent_) {
    return false;
  }
  const std::optional<Head> head = peekHead();
  return head &&
         (head->isOfAbstraction || (head->name.isWord() && !scope_.hasEarlier(head->name.text) &&
                                    !theory::isPredefined(head->name) && known_ != nullptr));
}

// Whether a term that is complete ends before the next token, though that could be an argument.
bool Parser::endsHere() {
  if (comesBeforeHead("where")) return true;
  if (!beginsLine(lexer_)) return false;
  if (context_ == Context::Enclosed) return beginsDefinition();
  if (beginsOpenLet() || peekHead()) return true;
  const flow::Token& next = lexer_.peek();
  return context_ == Context::Item && !next.is("then") && !next.is("else") &&
         indentAt(lexer_.source(), next.span.begin) <= indent_;
}

}  // namespace ctchain::lambda
