#include "theory/lambda/letters.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/flow/lexer.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"
#include "theory/unused_name.hpp"

namespace ctchain::lambda {
namespace {

bool isFreeVariable(const Expression& expression) {
  return expression.form == Form::Variable && expression.index == freeVariable;
}

/// Finds parameters that would seem to bind a free variable's letters.
class MisleadingParameters {
 public:
  explicit MisleadingParameters(const Program& program) : expressions_(program.expressions) {
    visit(program.root());
  }

  const std::set<std::string>& names() const { return names_; }

 private:
  void visit(ExpressionId id) {
    poll();
    const Expression& expression = expressions_[id];
    if (isFreeVariable(expression)) release(charactersOf(expression.name));
    std::vector<std::string> letters;
    if (expression.form == Form::Abstraction) {
      letters = possibleParameters(expression.name);
      if (letters.empty()) letters = {expression.name};
    }
    for (const std::string& letter : letters) binders_[letter].push_back(id);
    for (const ExpressionId operand : expression.operands) deeper([&] { visit(operand); });
    for (const std::string& letter : letters) {
      if (!binders_[letter].empty()) binders_[letter].pop_back();
    }
  }

  // One letter that nothing could bind is enough to keep the word free.
  void release(const std::vector<std::string>& letters) {
    const auto isUnbound = [&](const std::string& letter) { return binders_[letter].empty(); };
    if (std::ranges::any_of(letters, isUnbound)) return;
    for (const ExpressionId binder : binders_[letters.front()]) {
      names_.insert(expressions_[binder].name);
    }
    binders_[letters.front()].clear();
  }

  const theory::Expressions& expressions_;
  /// For each letter, the abstractions in scope that could be read as binding it.
  std::map<std::string, std::vector<ExpressionId>> binders_;
  std::set<std::string> names_;
};

}  // namespace

std::vector<std::string> possibleParameters(const std::string& word) {
  std::vector<std::string> letters = charactersOf(word);
  const auto isLetter = [](const std::string& one) { return one != "_" && flow::isWord(one); };
  const bool fits = letters.size() > 1 && std::ranges::all_of(letters, isLetter) &&
                    std::set(letters.begin(), letters.end()).size() == letters.size();
  return fits ? letters : std::vector<std::string>();
}

std::optional<Program> renamedToReadBack(const Program& program) {
  if (std::ranges::none_of(program.expressions, isFreeVariable)) return std::nullopt;
  const MisleadingParameters misleading(program);
  if (misleading.names().empty()) return std::nullopt;

  std::set<std::string> taken;
  for (const Expression& expression : program.expressions) taken.insert(expression.name);
  // A name with a digit is never read as letters.
  std::map<std::string, std::string> replacements;
  for (const std::string& name : misleading.names()) {
    replacements[name] = theory::unusedName(name, taken);
  }
  Program renamed;
  for (Expression expression : program.expressions) {
    const auto replacement = replacements.find(expression.name);
    if (replacement != replacements.end() && !isFreeVariable(expression)) {
      expression.name = replacement->second;
    }
    renamed.expressions.add(std::move(expression));
  }
  return renamed;
}

}  // namespace ctchain::lambda
