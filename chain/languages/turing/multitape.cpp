// Machines with several tapes, choices or one-way tapes.
#include <fmt/format.h>

#include "chain/data/words.hpp"
#include "chain/languages/turing.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/multitape.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/multitape/run.hpp"

namespace ctchain::chain {
namespace {

TraceLine traceLine(const std::string& state, const turing::MultiSnapshot& snapshot,
                    const turing::Alphabet& alphabet) {
  const auto tapesAsText = [&] {
    std::vector<std::string> texts;
    for (const turing::Tape& tape : snapshot.tapes) {
      texts.push_back(turing::printAroundHead(tape, alphabet));
    }
    return texts;
  };
  return {snapshot.steps,
          [&state, tapesAsText] {
            return fmt::format("{:<15} {}", state, joined(tapesAsText(), "  |  "));
          },
          [&state, tapesAsText](JsonWriter& writer) {
            const std::vector<std::string> texts = tapesAsText();
            writer.key("state").string(state).key("tape").string(texts.front());
            writer.key("tapes").beginArray();
            for (const std::string& text : texts) writer.string(text);
            writer.end();
          }};
}

std::string describeEnd(const turing::Multitape& machine, const turing::MultiRun& run) {
  const std::string place =
      fmt::format("in state {} after {} step{}", machine.rows[*run.place].name,
                  ctchain::toString(run.steps), run.steps.count == 1 ? "" : "s");
  const std::string_view verb = run.result ? toString(*run.result) : "halted";
  if (!run.configurations) return fmt::format("{} {}", verb, place);
  const std::string found = counted(static_cast<std::size_t>(*run.configurations), "configuration");
  if (run.result != Decision::Rejected) {
    return fmt::format("{} {}, on a shortest branch; the search met {}", verb, place, found);
  }
  // A machine that halts at its start has no other configuration.
  const bool noneHalts = run.steps.count == 0 && *run.configurations > 1;
  return fmt::format(
      "rejected: every branch ends or repeats, in {}; {}", found,
      noneHalts ? "none halts, so the tape is the input" : "the shortest that halts ends " + place);
}

}  // namespace

const turing::Multitape* multitapeIn(const Program& program) {
  const auto* machine = program.getIf<turing::Machine>();
  return machine != nullptr ? machine->multitape() : nullptr;
}

Answer runMultitape(const Program& program, std::span<const Value> inputs,
                    const Settings& settings) {
  const turing::Multitape& machine = *multitapeIn(program);
  turing::Alphabet alphabet = machine.alphabet;
  std::vector<turing::Tape> start = startingTapes(program, inputs, alphabet);
  const auto toLine = [&](const turing::MultiSnapshot& snapshot) {
    return traceLine(machine[snapshot.state].name, snapshot, alphabet);
  };
  const turing::MultiRun run =
      turing::run(machine, std::move(start), optionsFor<turing::MultiSnapshot>(settings, toLine));

  Answer answer{{run}};
  if (run.outcome == Outcome::Value) {
    answer.result = run.result;
    answer.remark = describeEnd(machine, run);
    recordEnding(answer, [&] {
      std::vector<std::string> texts;
      for (const turing::Tape& tape : run.value) {
        texts.push_back(turing::printTape(tape, alphabet));
        if (texts.size() == 1) continue;
        answer.remark += fmt::format("\ntape {}: {}", texts.size(),
                                     texts.back().empty() ? "(empty)" : shorten(texts.back(), 200));
      }
      answer.value = TapeText{texts.front()};
      if (!runsOnTapes(program)) answer.value = turing::numberOnTape(run.value.front());
      answer.details = {{"tape", texts.front()},
                        {.name = "tapes", .items = texts},
                        {"state", machine.rows[*run.place].name}};
      const auto spell = [&](std::string_view blank) {
        return turing::printTape(run.value.front(), alphabet, blank);
      };
      warnOfAmbiguousTape(program, inputs, alphabet, spell, answer);
    });
  }
  if (run.configurations) {
    answer.details.push_back({"configurations", std::to_string(*run.configurations)});
  }
  return answer;
}

bool learnSymbols(Program& program, std::span<const Inputs> inputs) {
  const turing::Multitape* machine = multitapeIn(program);
  if (machine == nullptr || !runsOnTapes(program)) return false;
  turing::Alphabet alphabet = machine->alphabet;
  for (const Inputs& given : inputs) {
    for (const Value& input : given) {
      const auto* text = std::get_if<TapeText>(&input);
      if (text == nullptr) continue;
      turing::parseTape(Source("tape", text->cells), alphabet, machine->starMarksHead());
    }
  }
  if (alphabet == machine->alphabet) return false;
  turing::Multitape wider = *machine;
  wider.alphabet = std::move(alphabet);
  program.syntax = std::make_shared<const std::any>(turing::machineOf(std::move(wider)));
  return true;
}

}  // namespace ctchain::chain
