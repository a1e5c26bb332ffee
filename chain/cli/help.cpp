#include "chain/cli/help.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/cli/arguments.hpp"
#include "chain/data/words.hpp"
#include "chain/languages/language.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr std::size_t lineWidth = 80;

// The first line is taken to begin at column `indent` already.
std::string wrapped(std::string_view text, std::size_t indent = 0) {
  std::string result;
  std::size_t column = indent;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (column > indent) {
      const bool fits = column + 1 + displayWidth(word) <= lineWidth;
      result += fits ? " " : "\n" + std::string(indent, ' ');
      column = fits ? column + 1 : indent;
    }
    result += word;
    column += displayWidth(word);
  }
  return result + "\n";
}

using Terms = std::vector<std::pair<std::string, std::string>>;

std::string section(std::string_view title, const Terms& terms) {
  std::size_t width = 0;
  for (const auto& [term, meaning] : terms) width = std::max(width, term.size());
  std::string text = fmt::format("\n{}:\n", title);
  for (const auto& [term, meaning] : terms) {
    text += fmt::format("  {:<{}}  {}", term, width, wrapped(meaning, width + 4));
  }
  return text;
}

std::string examples(std::string_view lines) {
  std::string text =
      lines.find('\n') == std::string_view::npos ? "\nExample:\n  " : "\nExamples:\n  ";
  for (const char byte : lines) text += byte == '\n' ? "\n  " : std::string(1, byte);
  return text + "\n";
}

}  // namespace

std::string synopsis(const Flag& flag) {
  return fmt::format("{}--{}{}{}", flag.letter == 0 ? "" : fmt::format("-{}, ", flag.letter),
                     flag.name, flag.value.empty() ? "" : " ", flag.value);
}

std::string explanation(const Flag& flag) {
  if (flag.choices == nullptr) return std::string(flag.help);
  return fmt::format("{}: {}", flag.help, chain::alternatives(flag.choices()));
}

std::string generalHelp() {
  Terms commands;
  for (const Command& command : allCommands()) commands.emplace_back(command.name, command.summary);
  Terms languages;
  for (const chain::Language* language : chain::allLanguages()) {
    languages.emplace_back(
        fmt::format("{:<10} {}", language->name, chain::joined(extensionsOf(*language), " ")),
        language->title);
  }
  Terms statuses;
  for (const std::string_view meaning : statusMeanings) {
    statuses.emplace_back(std::to_string(statuses.size()), meaning);
  }
  return "Usage: ctchain COMMAND [ARGUMENT...]\n\n" + wrapped(purpose) +
         section("Commands", commands) + section("Languages", languages) + "\n" +
         wrapped(aboutInputs) + section("Exit status", statuses) +
         examples("ctchain check samples/append.lisp0 '((A B C) (D E F))'") +
         "\n'ctchain COMMAND --help' explains a command. 'ctchain --version' gives the version.\n";
}

std::string helpFor(const Command& command) {
  Terms flags;
  for (const Flag& flag : command.flags) flags.emplace_back(synopsis(flag), explanation(flag));
  flags.emplace_back(synopsis(helpFlag), explanation(helpFlag));
  return fmt::format("Usage: ctchain {} {}\n\n", command.name, command.usage) +
         wrapped(command.description) + section("Options", flags) + examples(command.examples);
}

}  // namespace ctchain::cli
