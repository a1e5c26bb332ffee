#include "turing/engines/commands.hpp"

#include "turing/engines/watch.hpp"

namespace ctchain::turing {

Run runCommands(const Program& program, const Tape& tape, const Options& options) {
  Run run;
  std::uint32_t at = 0;
  std::uint64_t steps = 0;
  recordEnding(run, [&] {
    Cells cells(tape);
    RepeatWatch repeats;
    DriftWatch drift(cells);
    while (true) {
      if (steps % 1024 == 0) {
        reportSteps({steps});
        poll(16);
      }
      if (options.observer) options.observer({at, cells.tape(), {steps}});
      if (options.maxSteps != 0 && steps == options.maxSteps) throwOutOfSteps(options.maxSteps);
      repeats.see(at, cells);
      drift.see(at, cells);
      ++steps;

      const Command& command = program.commands[at];
      std::uint32_t next = at + 1;
      if (const auto* branch = std::get_if<IfSymbol>(&command)) {
        next = indexOf(cells.read() == branch->test ? branch->then : branch->otherwise);
      } else if (std::holds_alternative<Right>(command)) {
        cells.moveRight();
      } else if (std::holds_alternative<Left>(command)) {
        cells.moveLeft();
      } else if (const auto* print = std::get_if<Print>(&command)) {
        cells.write(print->symbol);
      } else if (const auto* jump = std::get_if<flow::Goto>(&command)) {
        next = indexOf(jump->to);
      } else {
        break;  // halt
      }
      if (next == at) throw Undefined(jumpsInACircle);
      if (next == program.commands.size()) throw Undefined(runsOffTheEnd);
      at = next;
    }
    run.value = cells.tape();
  });
  run.steps = {steps};
  run.place = at;
  return run;
}

}  // namespace ctchain::turing
