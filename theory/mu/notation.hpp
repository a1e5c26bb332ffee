// The words that the notations have built in. A definition may take any of them for itself.
#pragma once

#include <optional>
#include <string_view>

#include "theory/mu/syntax.hpp"

namespace ctchain::mu {

struct Word {
  Form form;
  /// Of a word for recursion or minimisation.
  std::optional<Family> family;
  /// For `const_3` and `id_1`, the digits. The others take their numbers after them.
  std::string digits;
  /// In upper case, and without the digits.
  std::string stem;
};

std::optional<Word> builtIn(std::string_view word);

}  // namespace ctchain::mu
