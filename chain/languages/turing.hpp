// What the tables of chain/ need of the Turing level. Its programs are of two forms: a
// turing::Program, or a turing::Imported from another tool.
#pragma once

#include <optional>
#include <span>

#include "chain/languages/language.hpp"
#include "chain/languages/tape_names.hpp"
#include "turing/model/machine.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::chain {

/// Another tool's format, if the file's extension or content says so.
std::optional<turing::Format> importedFormatOf(const Source& source);

/// The names that its tapes are written in. A flow chart has those of its `tape` coding, if any.
TapeNames tapeNamesOf(const Program& machine);
turing::Alphabet alphabetOf(const Program& machine);
/// Whether its coded inputs and its answer are tapes, rather than numbers.
bool runsOnTapes(const Program& machine);
/// The tape for coded inputs. `alphabet` begins as the machine's, and gains the tape's symbols.
turing::Tape startingTape(const Program& machine, std::span<const Value> inputs,
                          turing::Alphabet& alphabet);
/// Likewise the tape that the machine's file carries.
std::optional<turing::Tape> carriedTape(const Program& machine, turing::Alphabet& alphabet);

/// For another tool's machine over tapes: the `tape` coding under which its flow chart takes, gives
/// and carries the same tapes.
std::optional<Coding> codingOfSavedChart(const Program& program);
/// A machine over coded data has no such place for its input, and nor has another language.
void warnOfUnsavedInput(const Program& program, Warnings& warnings);

/// What a user's inputs look like, before they are read.
enum class Given { Unseen, Tape, Lists, Words };
Given kindOfInputs(std::span<const std::string> arguments);

/// Any Turing machine can be given a tape instead of its usual data. A program that was made from a
/// machine takes that machine's numbers or tapes, or else the lists that stand for them in section
/// 12. With no inputs to go by, it takes lists if its language does.
void chooseData(Program& program, Given given);

/// Section 12, and the direct route: for the table of translations.
Compiled<std::any> compileToLisp0(const Program& machine, const Settings& settings);
Codings codingsToLisp0(const Program& machine);
Codings codingsOfDirectRoute(const Program& listMachine);

/// For the table of formats.
std::string writeForTool(const Program& machine, turing::Format format,
                         const std::optional<Inputs>& start, Warnings& warnings);

}  // namespace ctchain::chain
