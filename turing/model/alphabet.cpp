#include "turing/model/alphabet.hpp"

#include <fmt/core.h>

#include "core/text/diagnostic.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::turing {

SymbolIndex::SymbolIndex(Alphabet& alphabet) : alphabet_(&alphabet) {
  for (const std::string& name : alphabet) symbols_.emplace(name, idAt<Symbol>(symbols_.size()));
}

std::optional<Symbol> SymbolIndex::find(std::string_view name) const {
  const auto found = symbols_.find(std::string(name));
  return found == symbols_.end() ? std::nullopt : std::optional(found->second);
}

Symbol SymbolIndex::operator[](std::string_view name) {
  if (const auto known = find(name)) return *known;
  if (alphabet_->size() == maxSymbols) {
    throw InputError(fmt::format("a machine and its tape can have at most {} symbols", maxSymbols));
  }
  alphabet_->emplace_back(name);
  return symbols_[alphabet_->back()] = idAt<Symbol>(alphabet_->size() - 1);
}

bool isSymbolName(std::string_view name) {
  for (std::size_t at = 0; at < name.size();) {
    const char32_t character = plainCharacter(nextCharacter(name, at));
    if (character <= ' ' || isControl(character)) return false;
  }
  return !name.empty();
}

std::string codeName(std::string_view name) {
  std::size_t at = 0;
  return fmt::format("U{:02X}", static_cast<std::uint32_t>(nextCharacter(name, at)));
}

}  // namespace ctchain::turing
