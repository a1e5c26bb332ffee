// The text of --help.
#pragma once

#include <string>

#include "chain/cli/command.hpp"

namespace ctchain::cli {

inline constexpr std::string_view purpose =
    "Compiles programs down to Turing machines, runs them at every level, and proves each "
    "translation.";

inline constexpr std::string_view aboutInputs =
    "FILE's language comes from its extension, else from its content. '-' is standard input. An "
    "INPUT is a list or a number, and @PATH reads one from a file.";

/// Indexed by the status.
inline constexpr std::string_view statusMeanings[] = {
    "a value; the levels agree; proved",
    "the levels disagree; refuted",
    "bad usage or a bad file",
    "undefined: a run-time error, or proved never to halt",
    "unknown: out of budget; inconclusive; unproved",
};

std::string generalHelp();
std::string helpFor(const Command& command);

/// `-o, --output FILE`
std::string synopsis(const Flag& flag);
/// Its help, and the values that it takes.
std::string explanation(const Flag& flag);

}  // namespace ctchain::cli
