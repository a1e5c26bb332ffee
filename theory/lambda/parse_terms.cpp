#include <fmt/core.h>

#include <utility>

#include "core/limits.hpp"
#include "core/text/utf8.hpp"
#include "theory/lambda/numeral.hpp"
#include "theory/lambda/parser.hpp"

namespace ctchain::lambda {

using theory::Notation;
using theory::Precedence;

// The first reading does not yet know where a name is bound, and takes it to be so everywhere.
bool Parser::isRedefined(const flow::Token& word) const {
  if (!word.isWord()) return false;
  const Survey* survey = manner_.survey;
  if (isOfConditional(word)) return isName(word);
  return scope_.has(word.text) ||
         (known_ == nullptr && survey != nullptr && survey->names.contains(word.text));
}

bool Parser::isName(const flow::Token& token) const {
  if (!isOfConditional(token)) return theory::isName(token);
  return (manner_.survey != nullptr && manner_.survey->ifIsName) || scope_.has(token.text);
}

ExpressionId Parser::enclosed() {
  const Context outer = std::exchange(context_, Context::Enclosed);
  const ExpressionId term = body();
  context_ = outer;
  return term;
}

// application ::= ( operator | argument ) { argument }
ExpressionId Parser::operand() {
  const flow::Token first = lexer_.peek();
  if (beginsDefinition()) {
    lexer_.fail(first.span, "expected a term, but the next definition begins here");
  }
  const std::optional<flow::Token> compound = compoundName(lexer_);
  const std::optional<Notation> op =
      compound && scope_.has(compound->text) ? std::nullopt : peekOperator();
  if (op) lexer_.take();
  Terms terms;
  std::vector<std::uint32_t> ends;
  while (((!op && terms.empty()) || !endsHere()) && argument(terms)) {
    ends.resize(terms.size(), lexer_.offset());
  }
  if (!op && terms.empty()) lexer_.failExpecting("a term");
  if (first.is("(") && terms.size() > 1 && ends[0] == ends[1]) {
    lexer_.fail({first.span.begin, ends[0]}, "these arguments follow no function");
  }
  const std::size_t taken = op && terms.size() >= op->operands ? op->operands : op ? 0 : 1;
  if (taken == 0 && !terms.empty() && !first.isWord()) failOperandCount(first, *op);
  ExpressionId term = !op ? terms.front()
                      : taken == 0
                          ? asFunction(first.span.begin, *op)
                          : operation(first.span.begin, *op,
                                      {terms.begin(), terms.begin() + std::ptrdiff_t(taken)});
  for (std::size_t i = taken; i < terms.size(); ++i) {
    term = add(first.span.begin, {.form = Form::Application, .operands = {term, terms[i]}});
    expressions_[term].span.end = ends[i];
  }
  return term;
}

// argument ::= constant | name | "(" body { "," body } ")" | abstraction | let | conditional
bool Parser::argument(Terms& terms) {
  const flow::Token next = lexer_.peek();
  const std::uint32_t begin = next.span.begin;
  if (const auto whole = compoundName(lexer_); whole && scope_.has(whole->text)) {
    lexer_.seek(whole->span.end);
    terms.push_back(variable(begin, whole->text));
  } else if (next.isNumber() && scope_.has(next.text)) {
    terms.push_back(variable(begin, lexer_.take().text));
  } else if (next.isNumber() && manner_.numerals) {
    terms.push_back(numeral(lexer_.take()));
  } else if (const auto constant = acceptConstant()) {
    terms.push_back(*constant);
  } else if (next.is("(")) {
    const Terms parts = parenthesised();
    if (parts.empty()) lexer_.fail({begin, lexer_.offset()}, "these parentheses hold no term");
    terms.insert(terms.end(), parts.begin(), parts.end());
  } else if (beginsAbstraction()) {
    terms.push_back(abstraction(false));
  } else if (isKeyword("lambda") && !isRedefined(next)) {
    lexer_.fail(next.span, "this 'lambda' begins no abstraction", "write: lambda x y. M");
  } else if (next.is("let") || isKeyword("letrec")) {
    terms.push_back(let());
  } else if (next.is("if") && !isName(next)) {
    terms.push_back(expression());
  } else if (const auto op = peekOperator()) {
    if (op->precedence != Precedence::Application) return false;
    lexer_.take();
    terms.push_back(asFunction(begin, *op));
  } else if (isName(next)) {
    for (const std::string& name : scope_.namesIn(lexer_.take())) {
      terms.push_back(variable(begin, name));
    }
  } else {
    return false;
  }
  return true;
}

bool Parser::beginsAbstraction() {
  return lexer_.peek().is("\\") || (isKeyword("lambda") && isName(lexer_.peekSecond()));
}

// abstraction ::= λ parameters { λ parameters } ( "." | "->" ) term
ExpressionId Parser::abstraction(bool takesWhere) {
  const std::uint32_t begin = lexer_.peek().span.begin;
  const std::uint32_t depth = scope_.depth();
  const bool isSpeltOut = lexer_.take().isWord();
  parsed_.isPlain &= !isSpeltOut;
  parameters(isSpeltOut);
  while (lexer_.accept("\\") || (isSpeltOut && lexer_.accept("lambda"))) {
    parsed_.isPlain = false;
    parameters(isSpeltOut);
  }
  if (!lexer_.accept(".") && !lexer_.accept("->")) lexer_.failExpecting("'.' and a body");
  if (++nesting_ > maxProgramSize) failNesting({begin, lexer_.offset()});
  const ExpressionId term = takesWhere ? body() : expression();
  --nesting_;
  return abstractDownTo(depth, begin, term);
}

// parameters ::= name [ ":" type ] { [ "," ] name [ ":" type ] }
void Parser::parameters(bool isSpeltOut) {
  std::vector<flow::Token> names;
  do {
    if (!isName(lexer_.peek())) lexer_.failExpecting("a parameter");
    names.push_back(lexer_.take());
    if (lexer_.accept(":")) type();
  } while (lexer_.accept(",") ||
           (isName(lexer_.peek()) && !(isSpeltOut && lexer_.peek().text == "lambda")));
  if (names.size() == 1) return scope_.bindAlone(names.front());
  for (const flow::Token& name : names) scope_.bind(name.text);
}

// The calculus is untyped, so the report's types (1.2) say nothing to a run.
// type ::= factor { ( "→" | "×" | "+" ) factor },  factor ::= name { name } | "(" type ")"
void Parser::type() {
  parsed_.isPlain = false;
  std::size_t open = 0;
  do {
    while (lexer_.accept("(")) ++open;
    if (!lexer_.peek().isWord()) lexer_.failExpecting("a type");
    do {
      lexer_.take();
    } while (lexer_.peek().isWord() && !beginsLine(lexer_) && !lexer_.peekSecond().is(":"));
    while (open > 0 && lexer_.accept(")")) --open;
  } while (lexer_.accept("->") || lexer_.accept("*") || lexer_.accept("+"));
  if (open > 0) lexer_.expect(")");
}

// Makes an abstraction of each binder that is deeper than `depth`, and ends it.
ExpressionId Parser::abstractDownTo(std::uint32_t depth, std::uint32_t begin, ExpressionId term) {
  for (; scope_.depth() > depth; scope_.unbind()) {
    term = add(begin, {.form = Form::Abstraction,
                       .name = plainName(scope_.nameAt(scope_.depth() - 1)),
                       .operands = {term}});
  }
  return term;
}

ExpressionId Parser::asFunction(std::uint32_t begin, const Notation& op) {
  const std::string names[] = {"x", "y"};
  const std::uint32_t depth = scope_.depth();
  Terms operands;
  for (std::size_t i = 0; i < op.operands; ++i) scope_.bind(names[i]);
  for (std::size_t i = 0; i < op.operands; ++i) operands.push_back(variable(begin, names[i]));
  return abstractDownTo(depth, begin, operation(begin, op, operands));
}

ExpressionId Parser::variable(std::uint32_t begin, const std::string& name) {
  const std::optional<Meaning> meaning = scope_.use(name);
  if (!meaning) return add(begin, {.form = Form::Variable, .name = name, .index = freeVariable});
  if (meaning->isDefinition) {
    return add(begin, {.form = Form::Defined, .name = name, .index = meaning->index});
  }
  const auto at = [&](std::uint32_t level) {
    return add(begin, {.form = Form::Variable, .name = name, .index = scope_.depth() - 1 - level});
  };
  ExpressionId term = at(meaning->index);
  for (std::uint32_t i = 0; i < meaning->groupSize; ++i) {
    term = add(begin, {.form = Form::Application, .operands = {term, at(meaning->groupLevel + i)}});
  }
  return term;
}

// A numeral is a definition, so that a trace shows it as a number.
ExpressionId Parser::numeral(const flow::Token& number) {
  const std::size_t own = known_ != nullptr ? known_->definitions.size() : 0;
  const auto [entry, isNew] =
      numeralIndices_.emplace(number.text, parsed_.ownDefinitions + own + numerals_.size());
  if (isNew) {
    const Count count = toCount(fromDecimal(number.text)).value_or(maxProgramSize);
    if (count >= maxProgramSize || expressions_.size() + 2 * count + 3 > maxProgramSize) {
      lexer_.fail(number.span,
                  fmt::format("the Church numeral {} passes the limit of {} expressions",
                              shorten(number.text, 30), maxProgramSize));
    }
    numerals_.push_back(
        {number.text, addNumeral(expressions_, static_cast<std::size_t>(count), number.span)});
  }
  return add(number.span.begin,
             {.form = Form::Defined, .name = number.text, .index = entry->second});
}

}  // namespace ctchain::lambda
