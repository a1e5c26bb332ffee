// Symbols by name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "turing/model/syntax.hpp"

namespace ctchain::turing {

/// Looks names up in an alphabet, which must outlive it, and adds those that are new.
class SymbolIndex {
 public:
  explicit SymbolIndex(Alphabet& alphabet);

  std::optional<Symbol> find(std::string_view name) const;
  /// Throws InputError past maxSymbols.
  Symbol operator[](std::string_view name);

 private:
  Alphabet* alphabet_;
  std::unordered_map<std::string, Symbol> symbols_;
};

/// Whether a flow chart can have a symbol of this name: one with no blank or control character.
bool isSymbolName(std::string_view name);
/// The code of a name's first character, for where the name itself will not do: `U2A` for `*`.
std::string codeName(std::string_view name);

}  // namespace ctchain::turing
