// The control syntax of every flow chart machine (report 3.4.1), lowered to goto and if-goto.
//
//   while T do C          1: if T goto 2 else 4   2: C   3: goto 1   4:
//   repeat C until T      1: C   2: if T goto 3 else 1   3:
//   if T then C else D    1: if T goto 2 else 4   2: C   3: goto 5   4: D   5:
//
// A program that uses only labels keeps its commands one for one. A jump past the last command
// goes to an added command that jumps to itself, since both are undefined.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "core/flow/control.hpp"
#include "core/flow/lexer.hpp"
#include "core/text/lines.hpp"

namespace ctchain::flow {

/// A test as it was written: `X ≠ 0` is the simple machine's test on X, negated.
template <class Test>
struct Condition {
  Test test;
  bool negated = false;
};

/// Whether control can go on to the next command.
enum class Flow { Continues, Stops };

/// `read x, y;`, if the program begins so. Gives the names in upper case.
std::vector<std::string> parseReadLine(Lexer& lexer);

/// Whether `word`, in any case, belongs to the control syntax and so cannot be a name.
bool isControlWord(std::string_view word);

/// Fails at the next token, which begins no command. Suggests one of the language's own
/// `commandWords`, or a control word, if the token is close to it.
[[noreturn]] void failUnknownCommand(Lexer& lexer, std::vector<std::string> commandWords,
                                     std::string hint = {});

namespace detail {

/// A program's commands, as far as the control parser needs to know them.
struct CommandSink {
  std::function<std::size_t()> size;
  std::function<void()> addGoto;
  /// Reads a test and adds a branch on it. Tells whether the test is negated.
  std::function<bool()> addBranch;
  std::function<Flow()> addOther;
  std::function<void(std::size_t command, bool otherwise, Label to)> setTarget;
};

void parseControl(Lexer& lexer, const CommandSink& sink, Lines* lines);

}  // namespace detail

/// Reads commands up to the end of the text. `Command` is a variant that holds Goto and
/// Branch<Test>. `parseTest()` gives a Condition<Test>. `parseOther(commands)` reads a command that
/// is not control, appends one or more commands for it and gives their Flow. It may append jumps
/// to those same commands, or to the one after them. `lines` is filled in, unless it is null.
template <class Command, class Test, class ParseTest, class ParseOther>
std::vector<Command> parseCommands(Lexer& lexer, ParseTest parseTest, ParseOther parseOther,
                                   Lines* lines = nullptr) {
  std::vector<Command> commands;
  detail::parseControl(
      lexer,
      {.size = [&] { return commands.size(); },
       .addGoto = [&] { commands.emplace_back(Goto{}); },
       .addBranch =
           [&] {
             Condition<Test> condition = parseTest();
             commands.emplace_back(Branch<Test>{std::move(condition.test), {}, {}});
             return condition.negated;
           },
       .addOther = [&] { return parseOther(commands); },
       .setTarget =
           [&](std::size_t command, bool otherwise, Label to) {
             if (auto* branch = std::get_if<Branch<Test>>(&commands[command])) {
               (otherwise ? branch->otherwise : branch->then) = to;
             } else {
               std::get<Goto>(commands[command]).to = to;
             }
           }},
      lines);
  const Label end = idAt<Label>(commands.size());
  for (const Command& command : commands) {
    const auto* jump = std::get_if<Goto>(&command);
    const auto* branch = std::get_if<Branch<Test>>(&command);
    if ((jump && jump->to == end) ||
        (branch && (branch->then == end || branch->otherwise == end))) {
      commands.emplace_back(Goto{end});
      break;
    }
  }
  return commands;
}

}  // namespace ctchain::flow
