#include "lisp0/scope.hpp"

#include <fmt/core.h>

#include "core/text/diagnostic.hpp"

namespace ctchain::lisp0 {

void Scope::leave() {
  for (const std::string& name : levels_.back()) {
    const auto found = bindings_.find(name);
    found->second.pop_back();
    if (found->second.empty()) bindings_.erase(found);
  }
  levels_.pop_back();
}

void Scope::bind(const Token& name, Node path) {
  std::vector<Binding>& bindings = bindings_[name.word];
  const bool repeated = !bindings.empty() && bindings.back().level == levels_.size();
  bindings.push_back({path, name.span, levels_.size(), repeated});
  levels_.back().push_back(name.word);
}

Node Scope::lookUp(const Token& name) const {
  const auto found = bindings_.find(name.word);
  if (found == bindings_.end()) failUnknown(name);
  const Binding& binding = found->second.back();
  if (binding.repeated) {
    throw InputError(source_, name.span,
                     fmt::format("'{}' names more than one part in the pattern on line {}",
                                 spelling(source_, name.span), source_.lineAt(binding.name.begin)));
  }
  return binding.path;
}

void Scope::failUnknown(const Token& name) const {
  const std::string written = spelling(source_, name.span);
  if (name.word == "THEN" || name.word == "ELSE" || name.word == "IN") {
    throw InputError(source_, name.span,
                     fmt::format("expected an expression before '{}'", written));
  }
  std::vector<std::string> known;
  known.reserve(bindings_.size());
  for (const auto& [_, bindings] : bindings_) {
    known.push_back(spelling(source_, bindings.back().name));
  }
  const auto close = name.word == "NIL" ? std::nullopt : closestSpelling(name.word, known);
  std::string hint = fmt::format("an atom needs a quote: '{}", written);
  if (close) hint = fmt::format("did you mean '{}'?", *close);
  if (isReserved(name.word)) hint = fmt::format("a form needs parentheses: ({} ...)", written);
  throw InputError(source_, name.span, fmt::format("no variable is named '{}'", written), hint);
}

}  // namespace ctchain::lisp0
