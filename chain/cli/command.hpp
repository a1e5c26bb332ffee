// The commands of the program. Each has one file in commands/, and one row in the table in
// command.cpp. Help, the manual page and completion are all made from these descriptions.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ctchain::cli {

enum class Status {
  Success = 0,
  /// The levels disagree, or a translation is refuted.
  Failure = 1,
  BadInput = 2,
  Undefined = 3,
  Unknown = 4,
};

struct Flag {
  /// Without its dashes.
  std::string_view name;
  /// What help calls its value. Empty for a flag that takes none.
  std::string_view value;
  std::string_view help;
  /// All the values that it takes, for help and completion, or null.
  std::vector<std::string> (*choices)() = nullptr;
  char letter = 0;
  bool repeats = false;
};

class Arguments;

struct Command {
  std::string_view name;
  /// What follows the name: "FILE [INPUT...]".
  std::string_view usage;
  /// One line, without a full stop.
  std::string_view summary;
  std::string_view description;
  /// Commands, one a line.
  std::string_view examples;
  std::vector<Flag> flags;
  Status (*run)(const Arguments& arguments);
  /// The member that its JSON report has if the budget runs out before there is one.
  std::string_view unknownKey = "outcome";
  std::string_view unknownValue = "unknown";
};

Command runCommand();
Command compileCommand();
Command checkCommand();
Command markCommand();
Command exportCommand();
Command proveCommand();
Command fuzzCommand();
Command expandCommand();
Command viewCommand();
Command encodeCommand();
Command decodeCommand();
Command numberCommand();
Command strategiesCommand();
Command reduceCommand();
Command pcpCommand();

/// In the order in which help lists them.
std::span<const Command> allCommands();

}  // namespace ctchain::cli
