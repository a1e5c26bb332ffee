#include "theory/lambda/parse.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "core/text/utf8.hpp"
#include "theory/expression/parse.hpp"
#include "theory/lambda/letters.hpp"

namespace ctchain::lambda {
namespace {

using theory::Notation;
using theory::Precedence;

constexpr std::size_t mostWarnings = 10;

using Words = std::set<std::string>;

class Parser : theory::ExpressionParser {
 public:
  /// Where one of `joined` is an abstraction's only parameter, each of its letters is one.
  Parser(const Source& source, Warnings& warnings, Words joined = {})
      : ExpressionParser(source), warnings_(warnings), joined_(std::move(joined)) {}

  /// The parameters whose letters were used as variables that nothing else binds.
  const Words& seemJoined() const { return seemJoined_; }

  Program program() {
    refuseDefinition();
    expression();
    if (lexer_.peek().is(")")) lexer_.fail(lexer_.peek().span, "this ')' closes nothing");
    if (!lexer_.peek().isEnd()) lexer_.failExpecting("the end of the term");
    Program program{std::move(expressions_)};
    resolveNames(program);
    return program;
  }

 private:
  using Terms = std::vector<ExpressionId>;

  bool isRedefined(const flow::Token& word) const override { return bound_.contains(word.text); }
  bool endsExpression(const flow::Token& word) const override { return isRedefined(word); }

  // `name = λ...` would be read as a comparison with a free variable.
  void refuseDefinition() const {
    flow::Lexer ahead = lexer_;
    const flow::Token name = ahead.take();
    if (!name.isWord() || !ahead.accept("=") || !ahead.accept("\\")) return;
    lexer_.fail(name.span, "a file holds one term, and no definitions",
                fmt::format("write: let {} = ... in ...", shorten(name.text)));
  }

  // application ::= ( operator | argument ) { argument }
  ExpressionId operand() override {
    const flow::Token first = lexer_.peek();
    const std::optional<Notation> op = peekOperator();
    if (op) lexer_.take();
    Terms terms;
    std::vector<std::uint32_t> ends;
    while (argument(terms)) ends.resize(terms.size(), lexer_.offset());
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

  // argument ::= constant | name | "(" term { "," term } ")" | abstraction | let | conditional
  bool argument(Terms& terms) {
    const std::uint32_t begin = lexer_.peek().span.begin;
    if (const auto constant = acceptConstant()) {
      terms.push_back(*constant);
    } else if (lexer_.peek().is("(")) {
      const Terms parts = parenthesised();
      if (parts.empty()) lexer_.fail({begin, lexer_.offset()}, "these parentheses hold no term");
      terms.insert(terms.end(), parts.begin(), parts.end());
    } else if (lexer_.accept("\\")) {
      terms.push_back(abstraction(begin));
    } else if (lexer_.accept("let")) {
      terms.push_back(let(begin));
    } else if (lexer_.peek().is("if")) {
      terms.push_back(expression());
    } else if (const auto op = peekOperator()) {
      if (op->precedence != Precedence::Application) return false;
      lexer_.take();
      terms.push_back(asFunction(begin, *op));
    } else if (theory::isName(lexer_.peek())) {
      variables(lexer_.take(), terms);
    } else {
      return false;
    }
    return true;
  }

  // abstraction ::= "λ" name { [ "," ] name } "." term
  ExpressionId abstraction(std::uint32_t begin) {
    const flow::Token first = lexer_.peek();
    std::vector<std::string> names;
    do {
      names.push_back(expectName("a parameter").text);
    } while (lexer_.accept(",") || theory::isName(lexer_.peek()));
    if (!lexer_.accept(".") && !lexer_.accept("->")) lexer_.failExpecting("'.' and a body");
    if (names.size() > 1) return abstractOver(begin, names);
    const std::vector<std::string> letters = possibleParameters(first.text);
    if (joined_.contains(first.text)) {
      warn(first, fmt::format("is read as the parameters {}", fmt::join(letters, " ")));
      return abstractOver(begin, letters);
    }
    for (const std::string& letter : letters) parametersWith_[letter].push_back(first.text);
    const ExpressionId term = abstractOver(begin, names);
    for (const std::string& letter : letters) parametersWith_[letter].pop_back();
    return term;
  }

  // let ::= "let" name "=" term "in" term, which stands for (λname. second term) (first term)
  ExpressionId let(std::uint32_t begin) {
    const std::string name = expectName("a name").text;
    lexer_.expect("=");
    const ExpressionId value = expression();
    lexer_.expect("in");
    return add(begin,
               {.form = Form::Application, .operands = {abstractOver(begin, {name}), value}});
  }

  ExpressionId abstractOver(std::uint32_t begin, const std::vector<std::string>& names) {
    for (const std::string& name : names) ++bound_[name];
    ExpressionId term = expression();
    for (std::size_t i = names.size(); i-- > 0;) {
      if (--bound_[names[i]] == 0) bound_.erase(names[i]);
      term = add(begin, {.form = Form::Abstraction, .name = names[i], .operands = {term}});
    }
    return term;
  }

  ExpressionId asFunction(std::uint32_t begin, const Notation& op) {
    const std::string names[] = {"x", "y"};
    Terms operands;
    for (std::size_t i = 0; i < op.operands; ++i) operands.push_back(variable(begin, names[i]));
    ExpressionId term = operation(begin, op, operands);
    for (std::size_t i = op.operands; i-- > 0;) {
      term = add(begin, {.form = Form::Abstraction, .name = names[i], .operands = {term}});
    }
    return term;
  }

  ExpressionId variable(std::uint32_t begin, std::string name) {
    return add(begin, {.form = Form::Variable, .name = std::move(name)});
  }

  // The report writes `yy` for `y y`.
  void variables(const flow::Token& word, Terms& terms) {
    std::vector<std::string> names{word.text};
    if (!bound_.contains(word.text)) {
      if (auto letters = boundLetters(word.text); !letters.empty()) {
        names = std::move(letters);
        warn(word, fmt::format("is read as {}", shorten(fmt::format("{}", fmt::join(names, " ")))));
      } else {
        warn(word, "is a free variable");
        noteJoinedParameters(word.text);
      }
    }
    for (const std::string& name : names) terms.push_back(variable(word.span.begin, name));
  }

  std::vector<std::string> boundLetters(const std::string& word) const {
    std::vector<std::string> letters = charactersOf(word);
    const auto isBound = [&](const std::string& letter) { return bound_.contains(letter); };
    return std::ranges::all_of(letters, isBound) ? letters : std::vector<std::string>();
  }

  // Notes the parameters whose letters would bind all of a free word, if there are such.
  void noteJoinedParameters(const std::string& word) {
    Words needed;
    for (const std::string& letter : charactersOf(word)) {
      if (bound_.contains(letter)) continue;
      const std::vector<std::string>& parameters = parametersWith_[letter];
      if (parameters.empty()) return;
      needed.insert(parameters.back());
    }
    seemJoined_.merge(needed);
  }

  void warn(const flow::Token& word, const std::string& what) {
    if (warned_.size() == mostWarnings || !warned_.insert(word.text).second) return;
    std::vector<std::string> names;
    names.reserve(bound_.size());
    for (const auto& [name, _] : bound_) names.push_back(name);
    const bool mayBeSlip = word.text.size() > 2 && !joined_.contains(word.text);
    const auto close = mayBeSlip ? closestSpelling(word.text, names) : std::nullopt;
    warnings_.push_back(diagnose(Severity::Warning, lexer_.source(), word.span,
                                 fmt::format("'{}' {}", shorten(word.text), what),
                                 close ? fmt::format("did you mean '{}'?", *close) : ""));
  }

  Warnings& warnings_;
  /// The names in scope, each with the number of abstractions that bind it.
  std::map<std::string, std::size_t> bound_;
  Words warned_;
  Words joined_;
  Words seemJoined_;
  /// For each letter, the parameters in scope that it could be part of, innermost last.
  std::map<std::string, std::vector<std::string>> parametersWith_;
};

}  // namespace

Program parse(const Source& source, Warnings& warnings) {
  // That `λxy.` means `λx y.` shows only in its body, so such a text is read twice.
  Warnings found;
  Parser parser(source, found);
  Program program = parser.program();
  if (!parser.seemJoined().empty()) return Parser(source, warnings, parser.seemJoined()).program();
  warnings.insert(warnings.end(), found.begin(), found.end());
  return program;
}

Program parse(const Source& source) {
  Warnings dropped;
  return parse(source, dropped);
}

}  // namespace ctchain::lambda
