#include "regmachine/s/number.hpp"

#include "chain/cli/console.hpp"
#include "chain/cli/flags.hpp"
#include "chain/languages/inputs.hpp"

namespace ctchain::cli {
namespace {

constexpr Flag decodeFlag{"decode", "NUMBER", "print the program with this number"};

std::string numberOfFile(const Arguments& arguments, const chain::Settings& settings) {
  const chain::Program program = loadAs(chain::sLanguage, arguments, settings);
  const Budget budget = settings.budgetFor("numbering");
  std::optional<Natural> number =
      program.source ? slang::numberAsWritten(*program.source) : std::nullopt;
  if (number) return toString(*number);
  tell(
      "note: only the four instructions and the textbook's names have numbers, so this is for the "
      "program as 'ctchain compile --to s' prints it\n");
  return toString(numberOf(program.as<slang::Program>()));
}

Status number(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.value(decodeFlag);
  arguments.requireAtMost(text ? 0 : 1);
  const chain::Settings settings = settingsFrom(arguments);
  if (text) {
    const chain::Value value = chain::readInput(*text, "input", chain::numbers, settings);
    const Budget budget = settings.budgetFor("decoding");
    print(slang::programNumbered(chain::as<Natural>(value)));
  } else {
    print(numberOfFile(arguments, settings) + "\n");
  }
  return Status::Success;
}

}  // namespace

Command numberCommand() {
  return {
      .name = "number",
      .usage = "FILE | --decode NUMBER",
      .summary = "print the Gödel number of an S program, or the program of a number",
      .description =
          "Numbers programs as Davis, Sigal and Weyuker do. A program with macros has the number "
          "of "
          "its expansion, and one in another language is compiled to S first. A number may be an "
          "expression, and @PATH reads it from a file. One that is too large to hold is unknown.",
      .examples = "ctchain number samples/count-down.s\nctchain number --decode 199",
      .flags = {decodeFlag, flag::lang, flag::timeout, flag::memory},
      .run = number,
  };
}

}  // namespace ctchain::cli
