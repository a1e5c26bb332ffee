#include "turing/run.hpp"

#include <algorithm>

#include "turing/engines/accelerated.hpp"
#include "turing/engines/commands.hpp"
#include "turing/engines/stepper.hpp"
#include "turing/lifter/run_lifted.hpp"

namespace ctchain::turing {
namespace {

// Engines ignore names, so the symbols that only the tape has need none.
Alphabet widened(Alphabet alphabet, const Tape& tape) {
  Symbol last = tape.scanned;
  for (const Block& block : tape.left) last = std::max(last, block.symbol);
  for (const Block& block : tape.right) last = std::max(last, block.symbol);
  alphabet.resize(std::max<std::size_t>(alphabet.size(), indexOf(last) + 1));
  return alphabet;
}

// Gives nothing if the observer is better served by every step.
std::optional<Run> runFast(const Table& table, const Tape& tape, const Options& options) {
  if (std::optional<Run> lifted = runLifted(table, tape, options)) return lifted;
  if (options.observer) return std::nullopt;
  return runAccelerated(table, tape, options.maxSteps);
}

}  // namespace

Run run(const Program& program, const Tape& tape, const Options& options) {
  Run result;
  recordEnding(result, [&] {
    const Alphabet alphabet = widened(program.alphabet, tape);
    std::optional<Run> fast;
    if (!options.literal && program.commands.size() * alphabet.size() <= maxTableEntries) {
      fast = runFast(tableOf(program, alphabet), tape, options);
    }
    result = fast ? std::move(*fast) : runCommands(program, tape, options);
  });
  return result;
}

Run run(const Imported& machine, const Tape& tape, const Options& options) {
  Run result;
  recordEnding(result, [&] {
    const Table table = tableOf(machine, widened(machine.table.alphabet, tape));
    std::optional<Run> fast = options.literal ? std::nullopt : runFast(table, tape, options);
    result = fast ? std::move(*fast) : runStepByStep(table, tape, options);
  });
  return result;
}

Run run(const Machine& machine, const Tape& tape, const Options& options) {
  return machine.visit([&](const auto& form) { return run(form, tape, options); });
}

}  // namespace ctchain::turing
