#include "chain/view/recording.hpp"

#include <algorithm>

#include "chain/languages/turing.hpp"
#include "chain/run.hpp"
#include "lisp0/run.hpp"
#include "listmachine/run.hpp"
#include "regmachine/full/run.hpp"
#include "regmachine/s/syntax.hpp"
#include "regmachine/simple/syntax.hpp"
#include "turing/engine.hpp"

namespace ctchain::view {
namespace {

constexpr std::size_t blocksEachSide = 32;

template <class... Charts>
std::vector<std::string> variablesOf(const chain::Program& program) {
  std::vector<std::string> names;
  const auto take = [&](const auto* chart) {
    if (chart != nullptr) names = chart->variables;
  };
  (take(program.getIf<Charts>()), ...);
  return names;
}

// The input may bring symbols that the machine does not mention.
turing::Alphabet symbolsInUse(const chain::Program& machine, const chain::Inputs& inputs) {
  turing::Alphabet alphabet = chain::alphabetOf(machine);
  chain::startingTape(machine, chain::encodeInputs(machine, inputs), alphabet);
  return alphabet;
}

class Recorder {
 public:
  Recorder(const chain::Program& program, const chain::Inputs& inputs, ValueTable& values,
           Recording& recording)
      : program_(program), inputs_(inputs), values_(values), recording_(recording) {}

  /// False for a snapshot of a kind that the page cannot show.
  bool take(const std::any& snapshot) {
    return takeIf<lisp0::Snapshot>(snapshot) || takeIf<listmachine::Snapshot>(snapshot) ||
           takeIf<regmachine::Snapshot>(snapshot) || takeIf<turing::Snapshot>(snapshot);
  }

 private:
  template <class Snapshot>
  bool takeIf(const std::any& snapshot) {
    const auto* typed = std::any_cast<const Snapshot*>(&snapshot);
    if (typed != nullptr) recording_.moves.push_back(moveOf(**typed));
    return typed != nullptr;
  }

  bool isFirst() const { return recording_.moves.empty(); }

  Move moveOf(const lisp0::Snapshot& snapshot) {
    const auto& syntax = program_.as<lisp0::Program>();
    if (isFirst()) {
      recording_.kind = StateKind::Calls;
      for (const lisp0::Function& function : syntax.functions)
        recording_.names.push_back(function.name);
    }
    // A return is shown on top of the call that it ends.
    const bool returns = snapshot.kind == lisp0::Snapshot::Kind::Return;
    openCalls_.resize(snapshot.depth + (returns ? 1 : 0));
    const std::uint32_t waiting = openCalls_.empty() ? 0 : openCalls_.back();
    openCalls_.push_back(static_cast<std::uint32_t>(recording_.moves.size() + 1));
    return {
        snapshot.call ? indexOf(*snapshot.call)
                      : static_cast<std::uint32_t>(syntax.expressions.size()),
        {snapshot.steps},
        {indexOf(snapshot.kind), indexOf(snapshot.function), values_.add(snapshot.value), waiting}};
  }

  template <class Value>
  Move moveOf(const flow::Snapshot<Value>& snapshot) {
    if (isFirst()) {
      const bool holdsCodes = program_.language == &chain::registerLanguage &&
                              !program_.codings.empty() &&
                              program_.codings.back().rule == &chain::coding::codes;
      recording_.kind = holdsCodes ? StateKind::Codes : StateKind::Variables;
      recording_.names =
          variablesOf<listmachine::Program, regmachine::Program, simple::Program, slang::Program>(
              program_);
    }
    Move move{indexOf(snapshot.label), snapshot.steps, {}, loopOf(snapshot.loop)};
    for (const Value& value :
         snapshot.variables.first(std::min(snapshot.variables.size(), mostVariables))) {
      move.state.push_back(indexFor(value));
    }
    return move;
  }

  std::uint32_t indexFor(const lisp0::Datum& value) { return values_.add(value); }
  std::uint32_t indexFor(const Natural& value) {
    return recording_.kind == StateKind::Codes ? values_.addCode(value) : values_.add(value);
  }

  Move moveOf(const turing::Snapshot& snapshot) {
    const turing::Tape& tape = snapshot.tape;
    if (isFirst()) {
      recording_.kind = StateKind::Tape;
      recording_.names = symbolsInUse(program_, inputs_);
      recording_.startTape = tape;
    }
    const auto left = static_cast<std::uint32_t>(std::min(tape.left.size(), blocksEachSide));
    const std::size_t right = std::min(tape.right.size(), blocksEachSide);
    Move move{snapshot.place,
              snapshot.steps,
              {left, left < tape.left.size(), right < tape.right.size()},
              loopOf(snapshot.loop)};
    const auto add = [&](const turing::Block& block) {
      move.state.insert(move.state.end(), {indexOf(block.symbol), values_.add(block.length)});
    };
    for (std::size_t index = left; index-- > 0;) add(tape.left[index]);
    add({tape.scanned, 1});
    for (std::size_t index = 0; index < right; ++index) add(tape.right[index]);
    move.counters = countersOn(tape);
    return move;
  }

  // Each blank ends a counter, so n blanks in a row enclose n - 1 that are 0.
  std::vector<std::uint32_t> countersOn(const turing::Tape& tape) {
    std::vector<std::uint32_t> counters;
    if (!program_.parent || program_.parent->language != &chain::simpleLanguage) return counters;
    for (const turing::Block& block : contentsOf(tape)) {
      if (block.symbol != turing::blank) {
        counters.push_back(values_.add(block.length));
      } else if (block.length <= mostVariables) {
        counters.resize(counters.size() + block.length.small() - 1);
      }
      if (counters.size() > mostVariables) break;
    }
    return counters;
  }

  std::optional<Move::Loop> loopOf(const flow::SolvedLoop* loop) {
    if (loop == nullptr) return std::nullopt;
    return Move::Loop{values_.add(loop->rule), values_.add(loop->turns),
                      loop->turns.isSmall() ? loop->turns.small() : UINT64_MAX};
  }

  const chain::Program& program_;
  const chain::Inputs& inputs_;
  ValueTable& values_;
  Recording& recording_;
  std::vector<std::uint32_t> openCalls_;
};

}  // namespace

Recording record(const chain::Program& program, const chain::Inputs& inputs,
                 chain::Settings settings, std::size_t mostMoves, ValueTable& values) {
  Recording recording;
  Recorder recorder(program, inputs, values, recording);
  settings.trace = [&](const chain::TraceLine& line) {
    if (recording.moves.size() == mostMoves || !recorder.take(line.snapshot)) {
      throw Exhausted(Resource::Steps, "--moves makes a page that holds more");
    }
  };
  const chain::Run run = chain::run(program, inputs, settings);
  if (chain::wasInterrupted(run)) throw Exhausted(run.resource, run.reason);
  if (run.outcome == Outcome::Unknown && !recording.moves.empty()) recording.cut = run.reason;
  return recording;
}

}  // namespace ctchain::view
