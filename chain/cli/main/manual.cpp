// ctchain_manual PAGE SCRIPT writes the manual page and the bash completion script.
#include <fmt/core.h>

#include "chain/cli/arguments.hpp"
#include "chain/cli/help.hpp"
#include "chain/data/words.hpp"
#include "chain/languages/language.hpp"
#include "core/text/file.hpp"
#include "core/text/utf8.hpp"
#include "ctchain/version.hpp"

namespace ctchain::cli {
namespace {

// `text` as lines of roff that print just that, so that an example can be pasted into a shell.
std::string roff(std::string_view text) {
  std::string result = "\\&";
  for (std::size_t offset = 0; offset < text.size();) {
    switch (const char32_t character = nextCharacter(text, offset)) {
      case '\\': result += "\\e"; break;
      case '-': result += "\\-"; break;
      case '\'': result += "\\(aq"; break;
      case '^': result += "\\(ha"; break;
      case '\n': result += "\n\\&"; break;
      default:
        result += character < 0x80 ? toUtf8(character)
                                   : fmt::format("\\[u{:04X}]", static_cast<unsigned>(character));
    }
  }
  return result + "\n";
}

std::string term(std::string_view name, std::string_view meaning) {
  return fmt::format(".TP\n.B\n{}{}", roff(name), roff(meaning));
}

std::string manualPage() {
  std::string page = fmt::format(
      ".TH CTCHAIN 1 \"\" \"ctchain {}\" \"User Commands\"\n.nh\n.ad l\n"
      ".SH NAME\nctchain \\- run the Church\\-Turing equivalences\n"
      ".SH SYNOPSIS\n.B ctchain\n.I COMMAND\n.RI [ ARGUMENT ...]\n"
      ".SH DESCRIPTION\n{}.PP\n{}.SH COMMANDS\n",
      version, roff(purpose), roff(aboutInputs));
  for (const Command& command : allCommands()) {
    page +=
        fmt::format(".SS\n{}{}", roff(fmt::format("ctchain {} {}", command.name, command.usage)),
                    roff(command.description));
    for (const Flag& flag : command.flags) page += term(synopsis(flag), explanation(flag));
    page += fmt::format(".PP\n.EX\n{}.EE\n", roff(command.examples));
  }
  page += ".SH LANGUAGES\n";
  for (const chain::Language* language : chain::allLanguages()) {
    page +=
        term(fmt::format("{} ({})", language->name, chain::joined(extensionsOf(*language), " ")),
             language->title);
  }
  page += ".SH EXIT STATUS\n";
  for (int status = 0; const std::string_view meaning : statusMeanings) {
    page += term(std::to_string(status++), meaning);
  }
  return page + ".SH FILES\nUnder the prefix of the installation:\n" +
         term("share/ctchain/samples", "the programs that the examples use") +
         term("share/ctchain/schemas", "JSON Schemas for programs and reports") +
         term("share/doc/ctchain", "the full manual") + ".SH SEE ALSO\n" +
         roff(
             "Neil D. Jones, Datalogi 2 Notes: Functions, Expressions, Programming Languages, "
             "Computability. DIKU report 84/7, 1984.");
}

// Where it offers nothing, bash completes file names.
std::string completionScript() {
  std::vector<std::string> commands = {"--help", "--version"};
  std::string values;
  std::string flags;
  for (const Command& command : allCommands()) {
    commands.emplace_back(command.name);
    std::vector<std::string> names = {fmt::format("--{}", helpFlag.name)};
    for (const Flag& flag : command.flags) {
      names.push_back(fmt::format("--{}", flag.name));
      if (flag.choices == nullptr) continue;
      values += fmt::format("    '{} --{} '*) words='{}' ;;\n", command.name, flag.name,
                            chain::joined(flag.choices(), " "));
    }
    flags +=
        fmt::format("    '{} '*' -'*) words='{}' ;;\n", command.name, chain::joined(names, " "));
  }
  return fmt::format(R"(# Completion for ctchain.
# shellcheck shell=bash
_ctchain() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  [[ $current == = ]] && current=
  case "${{COMP_WORDS[1]}} $previous $current" in
{}{}  esac
  ((COMP_CWORD == 1)) && words='{}'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _ctchain ctchain
)",
                     values, flags, chain::joined(commands, " "));
}

}  // namespace
}  // namespace ctchain::cli

// NOLINTNEXTLINE(bugprone-exception-escape): a file that cannot be written should stop the build
int main(int count, char** words) {
  if (count != 3) return 2;
  ctchain::writeFile(words[1], ctchain::cli::manualPage());
  ctchain::writeFile(words[2], ctchain::cli::completionScript());
}
