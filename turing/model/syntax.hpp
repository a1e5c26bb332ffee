// The Turing machine as a flow chart (report 11).
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/flow/control.hpp"

namespace ctchain::turing {

/// An index into a machine's alphabet.
enum class Symbol : std::uint16_t {};
inline constexpr Symbol blank{0};
/// The symbol that numbers are written in.
inline constexpr Symbol one{1};
/// The symbols' names, which are distinct. It begins with the blank and `1`.
using Alphabet = std::vector<std::string>;
inline constexpr std::size_t maxSymbols = 65'535;

struct Left {
  friend bool operator==(const Left&, const Left&) = default;
};
struct Right {
  friend bool operator==(const Right&, const Right&) = default;
};
/// The result of a machine that decides: it accepts its input, or rejects it.
enum class Decision : std::uint8_t { Accepted, Rejected };

constexpr std::string_view toString(Decision decision) {
  return decision == Decision::Accepted ? "accepted" : "rejected";
}

/// `halt`, `accept` or `reject`. In a flow chart that has one of the last two, `halt` rejects.
struct Halt {
  std::optional<Decision> decision = {};
  friend bool operator==(const Halt&, const Halt&) = default;
};
struct Print {
  Symbol symbol;
  friend bool operator==(const Print&, const Print&) = default;
};
/// `if a goto then else otherwise`
using IfSymbol = flow::Branch<Symbol>;

using Command = std::variant<flow::Goto, IfSymbol, Left, Right, Print, Halt>;

/// A valid program has at least one command, and every jump names one of them. Running off the end
/// is undefined.
struct Program {
  /// The names in its `read` line, one for each input.
  std::vector<std::string> inputs;
  Alphabet alphabet = {"*", "1"};
  std::vector<Command> commands;
  friend bool operator==(const Program&, const Program&) = default;
};

inline bool decides(const Program& program) {
  return std::ranges::any_of(program.commands, [](const Command& command) {
    return std::holds_alternative<Halt>(command) && std::get<Halt>(command).decision;
  });
}

}  // namespace ctchain::turing
