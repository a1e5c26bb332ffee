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

/// The same for a machine that may have several. They keep the blanks that begin them.
std::vector<turing::Tape> startingTapes(const Program& machine, std::span<const Value> inputs,
                                        turing::Alphabet& alphabet);
/// Gives the text of a final tape, with this for a blank.
using SpellTape = std::function<std::string(std::string_view blankText)>;
/// Adds to an answer that is a tape what its text leaves in doubt.
void warnOfAmbiguousTape(const Program& machine, std::span<const Value> inputs,
                         const turing::Alphabet& alphabet, const SpellTape& spell, Answer& answer);
/// How many tapes a user can give it.
std::size_t typedTapesOf(const Program& machine);
/// Whether our text and JSON have it as states and rules, rather than as a flow chart.
bool isSavedAsRules(const Program& machine);

/// Null for a plain machine, or a program in another language.
const turing::Multitape* multitapeIn(const Program& program);
Answer runMultitape(const Program& program, std::span<const Value> inputs,
                    const Settings& settings);
/// Adds the inputs' symbols to the alphabet of a machine that is not plain, as a construction can
/// copy only those that it knows. Tells whether any was new.
bool learnSymbols(Program& program, std::span<const Inputs> inputs);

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
