#include "regmachine/coding.hpp"

#include <fmt/core.h>

#include "chain/cli/console.hpp"
#include "chain/cli/flags.hpp"
#include "chain/languages/inputs.hpp"

namespace ctchain::cli {
namespace {

Status convert(const Arguments& arguments, std::string_view operand, const chain::Domain& domain,
               chain::Value (*conversion)(const chain::Value&)) {
  arguments.requireAtMost(1);
  const chain::Settings settings = settingsFrom(arguments);
  const chain::Value value =
      chain::readInput(arguments.operand(0, operand), "input", domain, settings);
  const Budget budget = settings.budgetFor("converting");
  print(chain::toString(conversion(value)) + "\n");
  return Status::Success;
}

chain::Value encode(const chain::Value& datum) {
  return regmachine::encode(chain::as<lisp0::Datum>(datum));
}

chain::Value decode(const chain::Value& code) {
  if (auto datum = regmachine::decode(chain::as<Natural>(code))) return std::move(*datum);
  throw InputError(fmt::format("{} is not the code of any datum", chain::abbreviate(code, 60)),
                   "an atom's code is odd and above 1, and a pair's is (2*HEAD+1) * 2^TAIL");
}

}  // namespace

Command encodeCommand() {
  return {
      .name = "encode",
      .usage = "DATUM",
      .summary = "print the number that stands for a list",
      .description =
          "Prints the code of an atom or list (report 10.2). A code of more than 10,000 digits is "
          "printed as an exact expression. @PATH reads the datum from a file.",
      .examples = "ctchain encode '(2 . 1)'",
      .flags = {flag::timeout, flag::memory},
      .run = [](const Arguments& words) { return convert(words, "DATUM", chain::lists, encode); },
  };
}

Command decodeCommand() {
  return {
      .name = "decode",
      .usage = "NUMBER",
      .summary = "print the list that a number stands for",
      .description =
          "Prints the atom or list with this code (report 10.2). The number may be an expression. "
          "@PATH reads it from a file.",
      .examples = "ctchain decode '47*2^63621'",
      .flags = {flag::timeout, flag::memory},
      .run =
          [](const Arguments& words) { return convert(words, "NUMBER", chain::numbers, decode); },
  };
}

}  // namespace ctchain::cli
