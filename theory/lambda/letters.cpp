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

constexpr std::size_t longestWordSplit = 100;

bool isFreeVariable(const Expression& expression) {
  return expression.form == Form::Variable && expression.index == freeVariable;
}

/// Finds parameters that would seem to bind a free variable's letters.
class MisleadingParameters {
 public:
  explicit MisleadingParameters(const Program& program) : expressions_(program.expressions) {
    for (const Definition& definition : program.definitions) {
      ++bound_[definition.name];
      binders_[definition.name].push_back(definition.name);
    }
    for (const ExpressionId root : rootsOf(program)) visit(root);
  }

  const std::set<std::string>& names() const { return names_; }

 private:
  void visit(ExpressionId id) {
    poll();
    const Expression& expression = expressions_[id];
    if (isFreeVariable(expression)) {
      release(charactersOf(expression.name));
      releaseWhole(expression.name);
    }
    std::vector<std::string> letters;
    if (expression.form == Form::Abstraction) {
      letters = possibleParameters(expression.name);
      if (letters.empty()) letters = {expression.name};
    }
    for (const std::string& letter : letters) binders_[letter].push_back(expression.name);
    if (expression.form == Form::Abstraction) ++bound_[expression.name];
    for (const ExpressionId operand : expression.operands) deeper([&] { visit(operand); });
    if (expression.form == Form::Abstraction) --bound_[expression.name];
    for (const std::string& letter : letters) {
      if (!binders_[letter].empty()) binders_[letter].pop_back();
    }
  }

  // One letter that nothing could bind is enough to keep the word free.
  void release(const std::vector<std::string>& letters) {
    const auto isUnbound = [&](const std::string& letter) { return binders_[letter].empty(); };
    if (std::ranges::any_of(letters, isUnbound)) return;
    names_.insert(binders_[letters.front()].begin(), binders_[letters.front()].end());
    binders_[letters.front()].clear();
  }

  void releaseWhole(const std::string& word) {
    const auto isBound = [&](const std::string& name) {
      const auto found = bound_.find(name);
      return found != bound_.end() && found->second > 0 && !names_.contains(name);
    };
    for (std::vector<std::string> parts; !(parts = splitIntoNames(word, isBound)).empty();) {
      names_.insert(parts.front());
    }
  }

  const theory::Expressions& expressions_;
  /// For each letter, the names in scope that could be read as binding it.
  std::map<std::string, std::vector<std::string>> binders_;
  /// How often each name is bound.
  std::map<std::string, std::size_t> bound_;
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

std::vector<std::string> splitIntoNames(const std::string& word,
                                        const std::function<bool(const std::string&)>& isName) {
  if (word.size() > longestWordSplit) return {};
  // For each place, where the name ends with which a splitting of the rest begins, or 0.
  std::vector<std::size_t> ends(word.size() + 1);
  ends.back() = word.size();
  for (std::size_t at = word.size(); at-- > 0;) {
    for (std::size_t end = word.size(); end > at && ends[at] == 0; --end, poll()) {
      if (ends[end] != 0 && isName(word.substr(at, end - at))) ends[at] = end;
    }
  }
  std::vector<std::string> names;
  for (std::size_t at = 0; at < word.size() && ends[at] != 0; at = ends[at]) {
    names.push_back(word.substr(at, ends[at] - at));
  }
  return names;
}

std::optional<Program> renamedToReadBack(const Program& program) {
  if (std::ranges::none_of(program.expressions, isFreeVariable)) return std::nullopt;
  const MisleadingParameters misleading(program);
  if (misleading.names().empty()) return std::nullopt;

  std::set<std::string> taken;
  std::string freeWords;
  for (const Expression& expression : program.expressions) {
    taken.insert(expression.name);
    if (isFreeVariable(expression)) freeWords += expression.name + ' ';
  }
  // A name with a digit is never read as letters, and must be no part of a free variable either.
  std::map<std::string, std::string> replacements;
  for (const std::string& name : misleading.names()) {
    std::string& fresh = replacements[name];
    do {
      fresh = *taken.insert(theory::unusedName(name, taken)).first;
      poll(freeWords.size() / 256);
    } while (freeWords.find(fresh) != std::string::npos);
  }
  Program renamed;
  for (Expression expression : program.expressions) {
    const auto replacement = replacements.find(expression.name);
    if (replacement != replacements.end() && !isFreeVariable(expression)) {
      expression.name = replacement->second;
    }
    renamed.expressions.add(std::move(expression));
  }
  for (const auto& [name, body] : program.definitions) {
    renamed.definitions.push_back({replacements.contains(name) ? replacements[name] : name, body});
  }
  return renamed;
}

}  // namespace ctchain::lambda
