// The Turing level, whose programs hold a turing::Machine: its tapes, as users give and get them.
#pragma once

#include <optional>
#include <span>

#include "chain/data/tape_names.hpp"
#include "chain/languages/language.hpp"
#include "turing/model/machine.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::chain {

/// The names that its tapes are written in. A flow chart has those of its `tape` coding, if any.
TapeNames tapeNamesOf(const Program& machine);
turing::Alphabet alphabetOf(const Program& machine);
/// Whether its coded inputs and its answer are tapes, rather than numbers.
bool runsOnTapes(const Program& machine);
/// The tape for coded inputs. `alphabet` begins as the machine's, and gains the tape's symbols.
turing::Tape startingTape(const Program& machine, std::span<const Value> inputs,
                          turing::Alphabet& alphabet);

/// `start` holds coded inputs. `note` names the codings, for a machine that does not take tapes.
std::string writeForTool(const Program& machine, turing::Format format,
                         const std::optional<Inputs>& start, const std::string& note,
                         Warnings& warnings);

/// These are members of the language's row.
figure::Figure drawStates(const Program& machine, const std::optional<Inputs>& start,
                          const std::string& note);
std::optional<Inputs> carriedInputs(const Program& program);
std::optional<Coding> codingOfSavedChart(const Program& program);
void warnOfUnsavedInput(const Program& program, Warnings& warnings);
void recordTape(Recorder& recorder, const TraceLine& line);

}  // namespace ctchain::chain
