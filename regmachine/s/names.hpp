// The textbook's names for variables and labels.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "regmachine/s/syntax.hpp"

namespace ctchain::slang {

/// A program's state has an entry for every input up to the last that it mentions.
inline constexpr std::uint32_t maxInputs = 100'000;

/// One spelling for all of `x`, `X1`, `X_1` and `X01`, which is `X1`. Other words only change case.
std::string canonicalName(std::string_view word);
/// The n of a canonical name that is `letter` and then n. It saturates.
std::optional<std::uint32_t> subscriptOf(std::string_view name, char letter);
/// A canonical name for a message: `X` for `X1`.
std::string shownName(const std::string& name);
/// The canonical name that one looks like, if it has Cyrillic or Greek twins of Latin capitals.
std::string withLatinLetters(std::string_view name);
/// Why a canonical name cannot be a variable's, if it cannot.
std::optional<std::string> faultInVariable(const std::string& name);

/// `unlabelled` for a canonical name that is not one of the textbook's.
LabelName labelNamed(std::string_view name);
std::string toString(LabelName label);

/// Makes a valid program of a draft. The draft's variables are canonical names in any order, or
/// empty where a fresh one is wanted. Its labels may be missing or repeated.
Program withNames(Program draft);

/// The program's variables, with a fresh Z for each that is not an X, Y or Z.
std::vector<std::string> textbookVariables(const Program& program);

}  // namespace ctchain::slang
