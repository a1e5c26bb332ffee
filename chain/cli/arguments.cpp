// The one file that sees Boost.Program_options, which is slow to compile.
#include "chain/cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "core/natural/natural.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

namespace options = boost::program_options;

// No abbreviations: a flag that is added later would take them away again.
constexpr int style =
    options::command_line_style::unix_style & ~options::command_line_style::allow_guessing;

void describe(options::options_description& description, const Flag& flag) {
  std::string names(flag.name);
  if (flag.letter != 0) names += {',', flag.letter};
  description.add_options()(names.c_str(), new options::untyped_value(flag.value.empty()));
}

// Boost refuses `--tape=`, though an empty tape is a tape.
std::vector<std::string> withEmptyValuesApart(const std::vector<std::string>& words) {
  std::vector<std::string> result;
  for (const std::string& word : words) {
    const bool isEmptyValue = word.starts_with("--") && word.find('=') == word.size() - 1;
    result.push_back(isEmptyValue ? word.substr(0, word.size() - 1) : word);
    if (isEmptyValue) result.emplace_back();
  }
  return result;
}

[[noreturn]] void failUnknownFlag(const Command& command, const std::string& word) {
  std::vector<std::string> known;
  known.reserve(command.flags.size());
  for (const Flag& flag : command.flags) known.push_back(fmt::format("--{}", flag.name));
  std::string hint = fmt::format("'ctchain {} --help' lists them", command.name);
  const std::string name = word.substr(0, word.find('='));
  const auto longer = std::ranges::find_if(
      known, [&](const std::string& flag) { return name.size() > 3 && flag.starts_with(name); });
  if (longer != known.end()) {
    hint = fmt::format("did you mean {}?", *longer);
  } else if (const auto closest = closestSpelling(name, known)) {
    hint = fmt::format("did you mean {}?", *closest);
  } else if (word.size() > 1 && isDigit(word[1])) {
    hint = "there are no negative numbers; an atom that begins with '-' can follow '--'";
  }
  throw InputError(fmt::format("{} has no option {}", command.name, shorten(word)), hint);
}

}  // namespace

Arguments::Arguments(const Command& command, const std::vector<std::string>& words)
    : command_(&command) {
  options::options_description description;
  describe(description, helpFlag);
  for (const Flag& flag : command.flags) describe(description, flag);
  try {
    options::command_line_parser parser(withEmptyValuesApart(words));
    const auto parsed = parser.options(description).style(style).allow_unregistered().run();
    for (const options::option& option : parsed.options) {
      if (option.unregistered) failUnknownFlag(command, option.original_tokens.front());
      std::string value = option.value.empty() ? "" : option.value.front();
      if (option.position_key >= 0) {
        operands_.push_back(std::move(value));
      } else {
        flags_.emplace_back(option.string_key, std::move(value));
      }
    }
  } catch (const options::error& error) {
    fail(error.what());
  }
  for (const Flag& flag : command.flags) {
    const bool isPath =
        flag.value.starts_with("FILE") || flag.value == "DIR" || flag.value == "LIST";
    if (isPath && value(flag) == "")
      fail(fmt::format("the {} of --{} is empty", flag.value, flag.name));
    if (!flag.repeats && !flag.value.empty() && values(flag).size() > 1) {
      fail(fmt::format("--{} is given more than once", flag.name));
    }
  }
}

std::vector<std::string> Arguments::values(const Flag& flag) const {
  std::vector<std::string> found;
  for (const auto& [name, value] : flags_) {
    if (name == flag.name) found.push_back(value);
  }
  return found;
}

std::optional<std::string> Arguments::value(const Flag& flag) const {
  std::vector<std::string> found = values(flag);
  if (found.empty()) return std::nullopt;
  return std::move(found.front());
}

std::string Arguments::required(const Flag& flag) const {
  if (std::optional<std::string> found = value(flag)) return std::move(*found);
  fail(fmt::format("{} needs --{} {}", command_->name, flag.name, flag.value));
}

std::optional<Count> Arguments::number(const Flag& flag, Count most) const {
  const std::optional<std::string> text = value(flag);
  if (!text) return std::nullopt;
  const std::optional<Count> count =
      toCount(parseNatural(Source(fmt::format("--{}", flag.name), *text)));
  if (count && *count <= most) return count;
  throw InputError(fmt::format("--{} can be {} at most", flag.name, toString(most)));
}

void Arguments::forbidTogether(const Flag& first, const Flag& second) const {
  if (!has(first) || !has(second)) return;
  fail(fmt::format("--{} and --{} do not go together", first.name, second.name));
}

const std::string& Arguments::operand(std::size_t index, std::string_view name) const {
  if (index >= operands_.size()) fail(fmt::format("{} needs a {}", command_->name, name));
  return operands_[index];
}

std::span<const std::string> Arguments::operandsFrom(std::size_t index) const {
  return std::span(operands_).subspan(std::min(index, operands_.size()));
}

void Arguments::requireAtMost(std::size_t operands) const {
  if (operands_.size() <= operands) return;
  fail(fmt::format("{} does not expect '{}'", command_->name, shorten(operands_[operands])));
}

void Arguments::fail(const std::string& message) const {
  throw InputError(message,
                   fmt::format("use it as: ctchain {} {}", command_->name, command_->usage));
}

}  // namespace ctchain::cli
