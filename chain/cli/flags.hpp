// The flags that several commands share, and what they mean.
#pragma once

#include <string>
#include <vector>

#include "chain/cli/arguments.hpp"
#include "chain/languages/inputs.hpp"
#include "chain/routes/levels.hpp"

namespace ctchain::cli {

std::vector<std::string> languageNames();

namespace flag {
extern const Flag lang;
extern const Flag entry;
extern const Flag church;
extern const Flag all;
extern const Flag route;
extern const Flag strategy;
extern const Flag compare;
extern const Flag json;
extern const Flag literal;
extern const Flag noMacros;
extern const Flag asInReport;
extern const Flag raw;
extern const Flag tape;
extern const Flag inputs;
extern const Flag random;
extern const Flag start;
extern const Flag oneWay;
extern const Flag nondeterministic;
extern const Flag plain;
extern const Flag seed;
extern const Flag steps;
extern const Flag timeout;
extern const Flag memory;
}  // namespace flag

/// What the flags say of budgets, routes and ways to run. Progress goes to a terminal.
chain::Settings settingsFrom(const Arguments& arguments);

/// The program in the file at `path`. Warnings go to standard error.
chain::Program loadFile(const std::string& path, const chain::Language* language,
                        const chain::Settings& settings);
/// The same for the command's FILE, the operand at `index`, under --lang.
chain::Program loadProgram(const Arguments& arguments, const chain::Settings& settings,
                           std::size_t index = 0);
/// The command's FILE, and the file at `path` that it is to be compared with. Each gets the flags
/// for reading that its language takes.
std::pair<chain::Program, chain::Program> loadPair(const Arguments& arguments,
                                                   const std::string& path,
                                                   const chain::Settings& settings);
/// chain::compile, with a warning for a flag that it has no use for.
chain::Program compileAsAsked(const chain::Program& program, const chain::Language& language,
                              const Arguments& arguments, const chain::Settings& settings);
/// The command's FILE, compiled to `language` if it is in another.
chain::Program loadAs(const chain::Language& language, const Arguments& arguments,
                      const chain::Settings& settings, std::size_t index = 0);
/// The levels from FILE's own down to the Turing machine, or those stored there if FILE is an
/// export folder. The lowest may be missing.
std::vector<chain::Level> loadLevels(const Arguments& arguments, const chain::Settings& settings);

/// Makes normal order the default strategy if all the levels are lambda terms.
void compareTermsByNormalForms(std::span<const chain::Level> levels, const Arguments& arguments,
                               chain::Settings& settings);

/// The inputs in `words`, or the tapes of --tape. Under --raw or --tape the program loses the
/// codings that these flags go round.
chain::Inputs inputsFor(chain::Program& program, const Arguments& arguments,
                        std::span<const std::string> words, const chain::Settings& settings);

/// The tapes of --tape.
chain::Inputs tapesFrom(const Arguments& arguments);
/// Compiles a program again, if the machine that it came from must learn the inputs' symbols.
void learnSymbols(chain::Program& program, const chain::Inputs& inputs,
                  const chain::Settings& settings);

/// The cases of --inputs, and those of --random, for these levels. There are none without the flag.
std::vector<chain::Case> listedCases(const Arguments& arguments,
                                     std::span<const chain::Level> levels,
                                     const chain::Settings& settings);
std::vector<chain::Case> randomCases(const Arguments& arguments,
                                     std::span<const chain::Level> levels,
                                     const chain::Settings& settings);

std::uint64_t seedFrom(const Arguments& arguments);

}  // namespace ctchain::cli
