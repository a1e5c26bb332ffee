#include "core/flow/variable_table.hpp"

#include <fmt/core.h>

#include "core/flow/parse_control.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::flow {

VariableTable::VariableTable(const std::vector<std::string>& inputs) {
  for (const std::string& name : inputs) usage_[indexOf(intern(name))].isSet = true;
}

Variable VariableTable::intern(const std::string& name) {
  const auto [entry, isNew] = byName_.try_emplace(name, idAt<Variable>(names_.size()));
  if (isNew) {
    names_.push_back(name);
    usage_.emplace_back();
  }
  return entry->second;
}

Variable VariableTable::parseUse(Lexer& lexer) {
  if (!lexer.peek().isWord() || isControlWord(toUpper(lexer.peek().text))) {
    lexer.failExpecting("a variable");
  }
  const Token token = lexer.take();
  const std::size_t known = names_.size();
  const Variable variable = intern(toUpper(token.text));
  if (names_.size() > known) usage_.back().first = token.span;
  return variable;
}

Variable VariableTable::parseTarget(Lexer& lexer) {
  const Variable variable = parseUse(lexer);
  usage_[indexOf(variable)].isSet = true;
  return variable;
}

void VariableTable::warnOfUnset(const Source& source, std::string_view initial, Warnings& warnings,
                                std::string (*adviceFor)(const std::string&)) const {
  constexpr std::size_t mostWarnings = 10;
  std::vector<std::string> set;
  std::vector<std::size_t> unset;
  for (std::size_t index = 0; index < names_.size(); ++index) {
    if (usage_[index].isSet) {
      set.push_back(names_[index]);
    } else if (names_[index] != initial && unset.size() < mostWarnings) {
      unset.push_back(index);
    }
  }
  for (const std::size_t index : unset) {
    const std::string& name = names_[index];
    std::string hint = adviceFor != nullptr ? adviceFor(name) : "";
    if (const auto close = closestSpelling(name, set); close && name.size() > 2) {
      hint = fmt::format("did you mean {}?", *close);
    }
    warnings.push_back(diagnose(
        Severity::Warning, source, usage_[index].first,
        fmt::format("{} is neither read nor assigned, so it is always {}", shorten(name), initial),
        std::move(hint)));
  }
}

}  // namespace ctchain::flow
