#include "chain/cli/execute.hpp"

#include <fmt/core.h>

#include "chain/cli/console.hpp"
#include "chain/cli/endings.hpp"
#include "chain/cli/flags.hpp"
#include "chain/cli/help.hpp"
#include "chain/data/words.hpp"
#include "ctchain/version.hpp"

namespace ctchain::cli {
namespace {

const Command& commandNamed(const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : allCommands()) {
    if (command.name == name) return command;
    names.emplace_back(command.name);
  }
  if (chain::languageOfPath(name) != nullptr) {
    throw InputError("a command must come before the file",
                     "for example: ctchain run " + chain::shellWord(name));
  }
  chain::failUnknownName("command", name, names);
}

Status runWithinBudget(const Command& command, const Arguments& arguments) {
  chain::RunReport failure;
  Status status = Status::Unknown;
  recordEnding(failure, [&] { status = command.run(arguments); });
  if (failure.outcome == Outcome::Value) return status;
  setInterrupted(false);
  if (arguments.has(flag::json)) {
    JsonWriter writer;
    writer.beginObject().key(command.unknownKey).string(command.unknownValue);
    print(writer.key("reason").string(failure.reason).end().take());
  }
  tell(describeEnding(failure));
  return statusOf(failure.outcome);
}

Status dispatch(const std::vector<std::string>& words) {
  if (words.empty()) {
    tell(generalHelp());
    return Status::BadInput;
  }
  const std::string& first = words.front();
  if (first == "--version") {
    print(fmt::format("ctchain {}\n", version));
  } else if (first == "--help" || first == "-h" || first == "help") {
    print(words.size() == 1 ? generalHelp() : helpFor(commandNamed(words[1])));
  } else {
    const Command& command = commandNamed(first);
    const Arguments arguments(command, {words.begin() + 1, words.end()});
    if (!arguments.has(helpFlag)) return runWithinBudget(command, arguments);
    print(helpFor(command));
  }
  return Status::Success;
}

}  // namespace

Status execute(const std::vector<std::string>& words) {
  try {
    const Status status = dispatch(words);
    flushOutput();
    return status;
  } catch (const ClosedPipe&) {
    return Status::Success;
  } catch (const InputError& error) {
    tell(error.what());
    return Status::BadInput;
  } catch (const Exhausted& error) {
    tell(fmt::format("unknown: {}\n", error.what()));
    return Status::Unknown;
  }
}

}  // namespace ctchain::cli
