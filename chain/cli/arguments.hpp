// One command's arguments, parsed.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "chain/cli/command.hpp"
#include "core/run/steps.hpp"

namespace ctchain::cli {

/// Every member throws InputError for bad usage.
class Arguments {
 public:
  /// `words` are those after the command's name.
  Arguments(const Command& command, const std::vector<std::string>& words);

  bool has(const Flag& flag) const { return !values(flag).empty(); }
  std::optional<std::string> value(const Flag& flag) const;
  std::vector<std::string> values(const Flag& flag) const;
  /// The value of a flag that must be given.
  std::string required(const Flag& flag) const;
  /// A whole number, which may be written as an expression.
  std::optional<Count> number(const Flag& flag, Count most) const;
  void forbidTogether(const Flag& first, const Flag& second) const;

  /// A word that is no flag. `name` is what the usage calls it.
  const std::string& operand(std::size_t index, std::string_view name) const;
  std::span<const std::string> operandsFrom(std::size_t index) const;
  void requireAtMost(std::size_t operands) const;

  /// The hint shows the command's usage.
  [[noreturn]] void fail(const std::string& message) const;

 private:
  /// Tells flags from operands. The WebAssembly build has its own, which needs no Boost.
  void split(const std::vector<std::string>& words);
  [[noreturn]] void failUnknownFlag(const std::string& word) const;

  const Command* command_;
  std::vector<std::pair<std::string, std::string>> flags_;
  std::vector<std::string> operands_;
};

/// Every command takes it.
inline constexpr Flag helpFlag{.name = "help", .help = "show this help", .letter = 'h'};

}  // namespace ctchain::cli
