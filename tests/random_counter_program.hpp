// Random programs for the simple register machine, and random changes to flow charts.
#pragma once

#include <random>
#include <string>

#include "core/flow/assembler.hpp"
#include "core/text/source.hpp"
#include "regmachine/simple/parse.hpp"

namespace ctchain {

/// Nested loops of the kinds that people write: moves, copies, doublings and flags that turn.
inline std::string randomCounterCommands(std::mt19937_64& random, int depth) {
  const auto variable = [&] { return std::string(1, "XYZUV"[random() % 5]); };
  const auto step = [](const std::string& name, const char* sign) {
    return name + " := " + name + sign + "1";
  };
  std::string text;
  for (auto count = 1 + random() % 4; count > 0; --count) {
    const std::string name = variable();
    const auto kind = random() % (depth > 0 ? 12 : 6);
    if (!text.empty()) text += "; ";
    if (kind < 3) {
      text += step(name, " + ");
    } else if (kind < 4) {
      text += step(name, " - ");
    } else if (kind < 6) {
      text += "while " + name + " != 0 do [" + step(name, " - ") + "; " + step(variable(), " + ");
      if (kind == 4) text += "; " + step(variable(), random() % 4 == 0 ? " - " : " + ");
      text += "]";
    } else if (kind < 9) {
      text += "while " + name + " != 0 do [" + step(name, " - ") + "; " +
              randomCounterCommands(random, depth - 1) + "]";
    } else if (kind < 11) {
      const std::string counter = variable();
      text += "while " + counter + " != 0 do [" + step(counter, " - ") + "; if " + name +
              " = 0 then [" + step(name, " + ");
      if (kind == 10) text += "; " + step(name, " + ");
      text += "] else [" + step(name, " - ") + "; " + randomCounterCommands(random, 0) + "]]";
    } else {
      text += "if " + name + " = 0 then [" + randomCounterCommands(random, depth - 1) + "]";
      text += " else [" + randomCounterCommands(random, depth - 1) + "]";
    }
  }
  return text;
}

inline simple::Program randomCounterProgram(std::mt19937_64& random) {
  return simple::parse(
      Source("random.srm", "read X, Y, Z; " + randomCounterCommands(random, 2) + "; return U"));
}

/// Sends a jump elsewhere, or replaces a command by another of the same program.
template <class Program>
Program withOneCommandChanged(Program program, std::mt19937_64& random) {
  const std::size_t size = program.commands.size();
  const std::size_t place = random() % size;
  auto& command = program.commands[place];
  const auto before = command;
  if (random() % 2 == 0) {
    flow::forEachTarget(command, [&](flow::Label& label) {
      if (random() % 2 == 0)
        label = idAt<flow::Label>((indexOf(label) + size * 8 + random() % 15 - 7) % size);
    });
  }
  if (command == before) command = program.commands[random() % size];
  return program;
}

}  // namespace ctchain
