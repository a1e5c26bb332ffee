#include "regmachine/s/figure.hpp"

#include <fmt/format.h>

#include <set>

#include "core/figure/flow_chart.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "regmachine/s/names.hpp"
#include "regmachine/s/parse_file.hpp"
#include "regmachine/s/print.hpp"

namespace ctchain::slang {
namespace {

using Kind = Statement::Kind;

/// Spells statements as the textbook does, however they were typed.
class Speller {
 public:
  explicit Speller(const Definition& program)
      : program_(program), names_(program.variables.begin(), program.variables.end()) {}

  // The 1 of X1 is left out if there is no X2.
  std::string nameOf(const std::string& name) const {
    const std::string shown = shownName(name);
    const bool hasSecond = shown != name && (names_.contains(shown + "2") ||
                                             (shown == "X" && program_.inputCount > 1));
    return hasSecond ? name : shown;
  }

  figure::Node commandOf(const Statement& statement, std::size_t next) const {
    const auto assign = [&](const std::string& old, const std::string& rest) {
      const std::string name = nameOf(program_.variables[indexOf(statement.variable)]);
      return figure::action(fmt::format("{} ← {}{}", name, old.empty() ? name : old, rest), next);
    };
    switch (statement.kind) {
      case Kind::Increment: return assign("", " + 1");
      case Kind::Decrement: return assign("", " - 1");
      case Kind::Dummy: return assign("", "");
      case Kind::Assign: return assign(spell(statement.term), "");
      case Kind::Goto: return figure::jump(statement.to);
      default:
        return figure::test(condition(statement.term, statement.kind == Kind::IfZero), statement.to,
                            next);
    }
  }

 private:
  static bool isOperator(const Term& term, std::string_view function) {
    return term.kind == Term::Kind::Operator && term.function == function;
  }

  // A relation has been read as a difference that is or is not 0, and `<` with its sides swapped.
  std::string condition(const Term& term, bool isZero) const {
    if (term.kind == Term::Kind::Call && !isZero) return spell(term);
    const bool isEquality = isOperator(term, "distance");
    if (!isEquality && !isOperator(term, "monus")) return spell(term) + (isZero ? " = 0" : " ≠ 0");
    const std::string first = spell(term.arguments[0]);
    const std::string second = spell(term.arguments[1]);
    if (isEquality) return first + (isZero ? " = " : " ≠ ") + second;
    const bool wasSwapped = term.arguments[0].span.begin > term.span.begin ||
                            (term.arguments[1].kind != Term::Kind::Constant &&
                             term.arguments[1].span.begin < term.span.begin);
    return wasSwapped ? second + (isZero ? " ≥ " : " < ") + first
                      : first + (isZero ? " ≤ " : " > ") + second;
  }

  // A sum is in parentheses if `least` is 1, and a product too if it is 2.
  std::string spell(const Term& term, int least = 0) const {
    poll();
    if (term.kind == Term::Kind::Constant) return ctchain::toString(term.constant);
    if (term.kind == Term::Kind::Variable)
      return nameOf(program_.variables[indexOf(term.variable)]);
    const int own = isOperator(term, "times") ? 1 : 0;
    std::vector<std::string> parts;
    for (const Term& argument : term.arguments) {
      const int bound = term.kind == Term::Kind::Call ? 0 : own + static_cast<int>(parts.size());
      parts.push_back(deeper([&] { return spell(argument, bound); }));
    }
    if (term.kind == Term::Kind::Call)
      return fmt::format("{}({})", term.function, fmt::join(parts, ", "));
    const char* sign = own == 1                   ? " × "
                       : term.function == "plus"  ? " + "
                       : term.function == "minus" ? " - "
                                                  : " ∸ ";
    const std::string text = parts[0] + sign + parts[1];
    return own < least ? "(" + text + ")" : text;
  }

  const Definition& program_;
  std::set<std::string> names_;
};

}  // namespace

figure::Figure draw(const Program& program, const Source* source) {
  const bool isAsWritten = source != nullptr;
  const Source printed("", isAsWritten ? "" : print(program));
  Warnings ignored;
  const Definition written = parseFile(isAsWritten ? *source : printed, ignored).program;
  const Speller speller(written);
  figure::Commands commands;
  for (const Statement& statement : written.statements) {
    poll();
    commands.push_back(speller.commandOf(statement, commands.size() + 1));
  }
  std::vector<std::string> inputs;
  while (inputs.size() < written.inputCount)
    inputs.push_back(speller.nameOf(fmt::format("X{}", inputs.size() + 1)));
  return figure::flowChart(inputs, std::move(commands), "return Y");
}

}  // namespace ctchain::slang
