#include "theory/mu/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/flow/lexer.hpp"
#include "core/limits.hpp"
#include "core/run/deep.hpp"
#include "core/text/numeral.hpp"
#include "core/text/utf8.hpp"
#include "theory/mu/notation.hpp"

namespace ctchain::mu {
namespace {

using flow::Token;

class Parser {
 public:
  Parser(const Source& source, Warnings& warnings)
      : lexer_(source, {.lineComments = {"//", "#", "%"}, .wordCharacters = "'"}),
        warnings_(warnings) {}

  // program ::= { definition | call | "import" word { "," word } | ";" }
  Program program() && {
    while (!lexer_.peek().isEnd()) {
      if (lexer_.accept(";")) continue;
      if (acceptKeyword({"import"})) {
        imports();
      } else if (acceptKeyword({"def", "let"}) || atDefinition()) {
        definition();
      } else {
        call();
      }
    }
    if (program_.definitions.empty())
      lexer_.failExpecting("a definition", "one is written: two = Cn[s, Cn[s, z]]");
    return std::move(program_);
  }

 private:
  bool acceptKeyword(std::initializer_list<std::string_view> words) {
    const auto comesNext = [&](std::string_view word) { return lexer_.peek().is(word); };
    return std::ranges::any_of(words, comesNext) && lexer_.peekSecond().isWord() &&
           lexer_.take().isWord();
  }

  bool acceptEquals() { return lexer_.accept("=") || lexer_.accept(":="); }

  bool atDefinition() {
    const std::uint32_t start = lexer_.offset();
    const bool hasHead = lexer_.take().isWord() &&
                         (!lexer_.accept("(") || (lexer_.take().isNumber() && lexer_.accept(")")));
    const bool defines = hasHead && acceptEquals();
    lexer_.seek(start);
    return defines;
  }

  // definition ::= name [ "(" number ")" ] ( "=" | ":=" ) function
  void definition() {
    const Token name = lexer_.take();
    if (names_.contains(name.text))
      lexer_.fail(name.span, fmt::format("{} is defined twice", shorten(name.text)));
    std::optional<std::uint32_t> arity;
    if (lexer_.accept("(")) {
      arity = number();
      lexer_.expect(")");
    }
    if (!acceptEquals()) lexer_.failExpecting("'='");
    function();
    if (auto misfit = define(program_, name.text, arity))
      lexer_.fail(name.span, std::move(*misfit));
    names_.emplace(name.text, program_.definitions.size() - 1);
  }

  void imports() {
    do {
      if (!lexer_.peek().is("const") && !builtIn(lexer_.peek().text))
        lexer_.failExpecting("a function that is built in",
                             "nothing else can be imported, so define it here");
      lexer_.take();
    } while (lexer_.accept(","));
  }

  // call ::= [ "print" | "eval" ] function | "check" function "=" function, with numbers for
  // arguments
  void call() {
    const Token first = lexer_.peek();
    const std::size_t size = program_.expressions.size();
    const bool isCheck = acceptKeyword({"check"});
    if (!isCheck) acceptKeyword({"print", "eval"});
    const Expression& whole = program_[function()];
    if (whole.form != Form::Composition || whole.arity.least > 0) {
      lexer_.fail(whole.span, "this is neither a definition nor a call",
                  "a definition is written: name = ...");
    }
    if (isCheck) {
      lexer_.expect("=");
      function();
      warnings_.push_back(
          diagnose(Severity::Warning, lexer_.source(), first.span, "this check is not carried out",
                   "ctchain check takes inputs and expected answers with --inputs"));
    }
    program_.expressions.resize(size);
  }

  // function ::= primary { "(" function { separator function } ")" }
  ExpressionId function() {
    const Span start = lexer_.peek().span;
    const std::size_t outer = depth_;
    const auto nest = [&] {
      if (++depth_ > maxNesting)
        lexer_.fail(start, fmt::format("functions are nested more than {} deep", maxNesting));
    };
    nest();
    ExpressionId result = deeper([&] { return primary(); });
    while (lexer_.peek().is("(")) {
      result = finish({Form::Composition, deeper([&] { return operands({result}); })}, start);
      nest();
    }
    depth_ = outer;
    return result;
  }

  // primary ::= number | name | built-in [ operands ] | "(" function ")"
  ExpressionId primary() {
    if (lexer_.accept("(")) {
      const ExpressionId inside = function();
      lexer_.expect(")");
      return inside;
    }
    if (!lexer_.peek().isWord() && !lexer_.peek().isNumber()) lexer_.failExpecting("a function");
    const Token token = lexer_.take();
    if (token.isNumber()) return finish({.constant = fromDecimal(token.text)}, token.span);
    if (const auto known = names_.find(token.text); known != names_.end())
      return finish({.form = Form::Name, .index = known->second}, token.span);
    const std::optional<Word> word = builtIn(token.text);
    if (!word) failUnknown(token);
    if (word->family) keepTo(*word->family, token);
    if (word->form == Form::Projection) return finish(projection(*word), token.span);
    if (word->form >= Form::Composition) return finish({word->form, operands({})}, token.span);
    return finish({.form = word->form,
                   .constant = word->digits.empty() ? Natural() : fromDecimal(word->digits)},
                  token.span);
  }

  // operands ::= "[" function { "," | ";" function } "]", or likewise in "(" and ")"
  std::vector<ExpressionId> operands(std::vector<ExpressionId> list) {
    const char* closer = open();
    if (lexer_.accept(closer)) return list;
    do {
      list.push_back(function());
    } while (acceptSeparator());
    if (!lexer_.accept(closer)) lexer_.failExpecting(fmt::format("',' or '{}'", closer));
    return list;
  }

  const char* open() {
    if (lexer_.accept("(")) return ")";
    if (!lexer_.accept("[")) lexer_.failExpecting("'[' or '('");
    return "]";
  }

  bool acceptSeparator() { return lexer_.accept(",") || lexer_.accept(";"); }

  // projection ::= "id_" i "^" n | "id" | "id(" n "," i ")" | "pi[" n ";" i "]" | "proj" i n
  Expression projection(const Word& word) {
    Expression result{.form = Form::Projection, .count = 1};
    if (word.stem == "PROJ") {
      result.index = number("proj i n picks argument i, counted from 0, of n");
      result.count = number();
    } else if (!word.digits.empty()) {
      result.index = *numeralValue(word.digits) - 1;
      result.count = superscript();
    } else if (word.stem != "ID" || lexer_.peek().is("(") || lexer_.peek().is("[")) {
      const char* closer = open();
      result.count =
          number("the number of arguments comes first, and then which of them is picked");
      if (!acceptSeparator()) lexer_.failExpecting("','");
      result.index = number() - 1;
      lexer_.expect(closer);
    }
    return result;
  }

  std::uint32_t superscript() {
    constexpr std::u32string_view raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    if (lexer_.accept("**")) return number();
    std::string digits;
    Scanner scanner = lexer_.scanner();
    while (raised.find(scanner.peek()) != std::u32string_view::npos)
      digits += static_cast<char>('0' + raised.find(scanner.advance()));
    if (digits.empty()) lexer_.failExpecting("'^'", "id_i^n picks argument i of n");
    lexer_.seek(scanner.offset());
    return *numeralValue(digits);
  }

  std::uint32_t number(std::string hint = {}) {
    if (!lexer_.peek().isNumber()) lexer_.failExpecting("a number", std::move(hint));
    return *numeralValue(lexer_.take().text);
  }

  void keepTo(Family family, const Token& word) {
    if (!firstOfFamily_) {
      firstOfFamily_ = word;
      program_.family = family;
    }
    if (family == program_.family) return;
    const auto which = [](Family own) { return own == Family::Last ? "last" : "first"; };
    lexer_.fail(
        word.span,
        fmt::format("{} acts on the {} argument, but {} on line {} acts on the {}", word.text,
                    which(family), firstOfFamily_->text,
                    lexer_.source().lineAt(firstOfFamily_->span.begin), which(program_.family)),
        "use Pr and Mn, or else rho and mu");
  }

  [[noreturn]] void failUnknown(const Token& word) const {
    if (word.is("r")) {
      lexer_.fail(word.span,
                  "R(f, g) is used with three orders of arguments, so its meaning is unclear",
                  "write Pr[f, g] for h(xs, y+1) = g(xs, y, h(xs, y)), or rho[f; g] for h(y+1, xs) "
                  "= g(y, h(y, xs), xs)");
    }
    std::vector<std::string> known = {"Cn",   "Pr",  "Mn",   "chi",  "rho",
                                      "comp", "rec", "proj", "succ", "zero"};
    for (const auto& [name, index] : names_) known.push_back(name);
    const auto close = closestSpelling(word.text, known);
    lexer_.fail(word.span, fmt::format("{} is not defined", shorten(word.text)),
                close ? fmt::format("did you mean {}?", *close)
                      : "a definition is written name = ..., and can use only those before it");
  }

  ExpressionId finish(Expression expression, Span start) {
    const Span span = expression.span = {start.begin, lexer_.offset()};
    if (auto misfit = add(program_, std::move(expression))) lexer_.fail(span, std::move(*misfit));
    return idAt<ExpressionId>(program_.expressions.size() - 1);
  }

  flow::Lexer lexer_;
  Warnings& warnings_;
  Program program_;
  std::map<std::string, std::uint32_t> names_;
  std::optional<Token> firstOfFamily_;
  std::size_t depth_ = 0;
};

}  // namespace

Program parse(const Source& source, Warnings& warnings) {
  return Parser(source, warnings).program();
}

}  // namespace ctchain::mu
