// Small pieces of English for messages and tables.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/run/steps.hpp"

namespace ctchain::chain {

/// `1,234,567`
std::string grouped(Count count);
/// `1,234,567` or `> 2↑↑9`
std::string grouped(const Steps& steps);
/// `1 input`, `2,000 inputs`
std::string counted(Count count, std::string_view noun);
std::string joined(std::span<const std::string> parts, std::string_view separator);
/// `a, b or c`
std::string alternatives(std::span<const std::string> choices);
/// `text` as one word of a shell command.
std::string shellWord(std::string_view text);

/// Throws InputError: there is no `kind` called `name`. The hint suggests one or lists them all.
[[noreturn]] void failUnknownName(std::string_view kind, std::string_view name,
                                  const std::vector<std::string>& known);

}  // namespace ctchain::chain
