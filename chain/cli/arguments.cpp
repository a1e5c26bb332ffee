#include "chain/cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/natural/natural.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {

Arguments::Arguments(const Command& command, const std::vector<std::string>& words)
    : command_(&command) {
  split(words);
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

void Arguments::failUnknownFlag(const std::string& word) const {
  const Command& command = *command_;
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

void Arguments::fail(const std::string& message) const {
  throw InputError(message,
                   fmt::format("use it as: ctchain {} {}", command_->name, command_->usage));
}

}  // namespace ctchain::cli
