// What the rows of the flow chart machines share.
#pragma once

#include <span>
#include <string>

#include "chain/languages/language.hpp"
#include "core/flow/snapshot.hpp"

namespace ctchain::chain {

Place placeOfCommand(flow::Label label, const std::string& command);

/// What happens at a label: its command, or a solved loop that begins there.
struct Move {
  flow::Label label;
  std::string command;
  const flow::SolvedLoop* loop;
};

/// `loop, 7 turns of X -= 1`
std::string loopText(const flow::SolvedLoop& loop);
/// `3: X := X - 1`, or `1: loop, 7 turns of X -= 1`, and then the state.
std::string traceText(const Move& move, const std::string& state);
/// Writes members into an object that is already open.
void writeJson(JsonWriter& writer, const Move& move);
void writeJson(JsonWriter& writer, const flow::SolvedLoop& loop);

/// `{X=3, Y=0}`. If the program's numbers are codes of lists, those are shown: `X=#(A B)`.
std::string stateText(const Program& program, std::span<const std::string> names,
                      std::span<const Value> values);
void writeState(JsonWriter& writer, std::span<const std::string> names,
                std::span<const Value> values);

}  // namespace ctchain::chain
