#include "regmachine/s/slips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/s/names.hpp"
#include "regmachine/s/parse_file.hpp"

namespace ctchain::slang {
namespace {

using Kind = Statement::Kind;

bool isJump(const Statement& statement) {
  return statement.kind == Kind::Goto || statement.kind == Kind::IfZero ||
         statement.kind == Kind::IfNonZero;
}

struct Use {
  std::optional<Span> first;
  std::optional<Span> firstRead;
  bool isSet = false;
};

void noteReads(const Term& term, std::vector<Use>& uses) {
  if (term.kind == Term::Kind::Variable) {
    Use& use = uses[indexOf(term.variable)];
    if (!use.first) use.first = term.span;
    if (!use.firstRead) use.firstRead = term.span;
  }
  for (const Term& argument : term.arguments) deeper([&] { noteReads(argument, uses); });
}

std::vector<Use> usesIn(const Definition& definition) {
  std::vector<Use> uses(definition.variables.size());
  for (const Statement& statement : definition.statements) {
    poll();
    if (!isJump(statement)) {
      Use& use = uses[indexOf(statement.variable)];
      if (!use.first) use.first = statement.span;
      if (!use.firstRead && statement.kind == Kind::Decrement) use.firstRead = statement.span;
      use.isSet = use.isSet || statement.kind == Kind::Increment || statement.kind == Kind::Assign;
    }
    noteReads(statement.term, uses);
  }
  return uses;
}

// Names are in capitals, but a small Greek letter such as α is meant as what it is.
std::optional<char32_t> twinIn(std::string_view name, std::string_view typed) {
  for (std::size_t at = 0; at < name.size();) {
    const char32_t character = nextCharacter(name, at);
    const std::string letter = toUtf8(character);
    const bool isGreek = character >= U'Α' && character <= U'Ω';
    if (character < 0x80 || (isGreek && typed.find(letter) == std::string_view::npos)) continue;
    if (withLatinLetters(letter) != letter) return character;
  }
  return std::nullopt;
}

void warnOfVariables(const Definition& definition, Warnings& warnings) {
  const Source& source = *definition.source;
  const std::vector<std::string>& names = definition.variables;
  const std::unordered_set<std::string_view> taken(names.begin(), names.end());
  const std::vector<Use> uses = usesIn(definition);
  const bool declares = definition.declaresParameters;
  for (std::size_t index = declares ? definition.inputCount : 0; index < names.size(); ++index) {
    poll();
    const std::string& name = names[index];
    const Use& use = uses[index];
    const std::string latin = withLatinLetters(name);
    const bool hasMeaning = latin == "Y1" || subscriptOf(latin, 'Z') || subscriptOf(latin, 'X');
    const Span span = use.first.value_or(Span{});
    const auto twin =
        twinIn(name, std::string_view(source.text()).substr(span.begin, span.end - span.begin));
    if (twin && (hasMeaning || taken.contains(latin))) {
      warn(warnings, source, span,
           fmt::format("{} is not the variable {}: {} is no Latin letter", shownName(name),
                       shownName(latin), describeCharacter(*twin)),
           "retype it");
      continue;
    }
    const bool isInput = !declares && subscriptOf(name, 'X');
    if (use.isSet || !use.firstRead || isInput || name == "Y1" || subscriptOf(name, 'Z')) continue;
    warn(warnings, source, *use.firstRead,
         fmt::format("{} is never set, so it is always 0",
                     declares ? shorten(name) : shownName(name)),
         declares ? "the inputs here are the declared parameters" : "the inputs are X1, X2, ...");
  }
}

// Whether the statements from `at` on lower the variable, after at most a few steps on others.
bool lowersFirst(const std::vector<Statement>& statements, std::size_t at,
                 flow::Variable variable) {
  constexpr std::size_t reach = 4;
  for (const std::size_t end = std::min(at + reach, statements.size()); at < end; ++at) {
    const Statement& statement = statements[at];
    if (statement.kind != Kind::Increment && statement.kind != Kind::Decrement) return false;
    if (statement.variable == variable) return statement.kind == Kind::Decrement;
  }
  return false;
}

// Text copied from a PDF often has = for ≠.
void warnOfLostStrokes(const Definition& definition, Warnings& warnings) {
  const std::vector<Statement>& statements = definition.statements;
  std::vector<bool> isTarget(statements.size() + 1);
  for (const Statement& statement : statements) {
    if (isJump(statement)) isTarget[statement.to] = true;
  }
  for (std::size_t index = 0; index < statements.size(); ++index) {
    const Statement& test = statements[index];
    if (test.kind != Kind::IfZero || test.term.kind != Term::Kind::Variable) continue;
    const flow::Variable tested = test.term.variable;
    const bool wasRaised = index > 0 && !isTarget[index] &&
                           statements[index - 1].kind == Kind::Increment &&
                           statements[index - 1].variable == tested;
    // A jump that only skips ahead rejoins the other case, for which the decrement is meant.
    const bool rejoins = test.to > index && !isJump(statements[test.to - 1]);
    if (!wasRaised && (rejoins || !lowersFirst(statements, test.to, tested))) continue;
    warn(warnings, *definition.source, test.span,
         wasRaised ? "this test never holds, as the variable has just been raised"
                   : fmt::format("this jumps to lower {} just when it is 0",
                                 shownName(definition.variables[indexOf(tested)])),
         "if the text was copied, each '≠' may have lost its stroke");
  }
}

}  // namespace

void warnOfSlips(const Definition& definition, Warnings& warnings) {
  warnOfVariables(definition, warnings);
  warnOfLostStrokes(definition, warnings);
}

}  // namespace ctchain::slang
