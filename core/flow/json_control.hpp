// The JSON that all flow chart machines share.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/flow/control.hpp"
#include "core/json/json.hpp"

namespace ctchain::flow {

/// Writes "inputs" and "instructions". `writeCommand` writes the members of one instruction.
void writeChart(JsonWriter& json, std::span<const std::string> inputs, std::size_t size,
                const std::function<void(Label)>& writeCommand);
/// "op" and "to".
void writeGoto(JsonWriter& json, Goto jump);
/// "then" and "else".
void writeTargets(JsonWriter& json, Label then, Label otherwise);

/// The distinct names in "inputs", in upper case. There are none if the member is missing.
std::vector<std::string> readInputs(JsonValue artifact);
/// A name that the text form could hold too, in upper case.
std::string readName(JsonValue name);
/// The elements of "instructions": at least one, and at most maxProgramSize.
std::vector<JsonValue> readInstructions(JsonValue artifact);
/// The label in `instruction[key]`, which must name one of `size` instructions.
Label readLabel(JsonValue instruction, std::string_view key, std::size_t size);
/// Fails at `op`, a string that is none of `known`.
[[noreturn]] void failUnknownOp(JsonValue op, const std::vector<std::string>& known);

}  // namespace ctchain::flow
