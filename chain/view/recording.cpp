#include "chain/view/recording.hpp"

#include <algorithm>

#include "chain/languages/run.hpp"
#include "chain/languages/turing.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/run.hpp"
#include "listmachine/run.hpp"
#include "regmachine/full/run.hpp"
#include "regmachine/s/syntax.hpp"
#include "regmachine/simple/syntax.hpp"
#include "theory/equations/run.hpp"
#include "theory/lambda/run.hpp"
#include "theory/stack/run.hpp"
#include "turing/engines/engine.hpp"

namespace ctchain::view {
namespace {

constexpr std::size_t blocksEachSide = 32;
constexpr std::size_t stackWidth = 100;
constexpr std::size_t termWidth = 400;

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

std::optional<std::int64_t> firstCounterOf(const turing::Snapshot& snapshot) {
  const auto& [left, scanned, right] = snapshot.tape;
  if (snapshot.blocks.right == 0) return std::nullopt;
  const auto blanksIn = [](const turing::Block& block) {
    const bool counts = block.symbol == turing::blank && block.length.isSmall();
    return counts ? static_cast<std::int64_t>(block.length.small()) : 0;
  };
  if (!left.empty()) {
    std::int64_t counter = snapshot.blocks.left;
    for (const turing::Block& block : left) counter -= blanksIn(block);
    return counter;
  }
  if (scanned != turing::blank) return snapshot.blocks.scanned;
  if (right.empty()) return std::nullopt;
  return snapshot.blocks.right + blanksIn(right.front());
}

class Recorder {
 public:
  Recorder(const chain::Program& program, const chain::Inputs& inputs, ValueTable& values,
           Recording& recording)
      : program_(program), inputs_(inputs), values_(values), recording_(recording) {}

  void take(const std::any& snapshot) {
    takeIf<lisp0::Snapshot>(snapshot);
    takeIf<equations::Snapshot>(snapshot);
    takeIf<lambda::Snapshot>(snapshot);
    takeIf<stack::Snapshot>(snapshot);
    takeIf<listmachine::Snapshot>(snapshot);
    takeIf<regmachine::Snapshot>(snapshot);
    takeIf<turing::Snapshot>(snapshot);
  }

 private:
  template <class Snapshot>
  void takeIf(const std::any& snapshot) {
    const auto* typed = std::any_cast<const Snapshot*>(&snapshot);
    if (typed != nullptr) recording_.moves.push_back(moveOf(**typed));
  }

  bool isFirst() const { return recording_.moves.empty(); }

  Move moveOf(const lisp0::Snapshot& snapshot) {
    const auto& syntax = program_.as<lisp0::Program>();
    if (isFirst()) {
      recording_.kind = StateKind::Calls;
      for (const lisp0::Function& function : syntax.functions)
        recording_.names.push_back(function.name);
    }
    return {snapshot.call ? indexOf(*snapshot.call)
                          : static_cast<std::uint32_t>(syntax.expressions.size()),
            {snapshot.steps},
            {indexOf(snapshot.kind), indexOf(snapshot.function), values_.add(snapshot.value),
             waitingCall(snapshot.kind, snapshot.depth)}};
  }

  Move moveOf(const equations::Snapshot& snapshot) {
    const auto& all = program_.as<equations::Program>().equations;
    if (isFirst()) {
      recording_.kind = StateKind::Calls;
      for (const equations::Equation& equation : all) recording_.names.push_back(equation.name);
    }
    const std::string text = snapshot.kind == lisp0::Snapshot::Kind::Return
                                 ? theory::abbreviate(snapshot.values.front())
                                 : describeCall(snapshot.equation, snapshot.values)
                                       .substr(snapshot.equation.name.size());
    return {indexOf(snapshot.equation.body),
            {snapshot.steps},
            {indexOf(snapshot.kind), static_cast<std::uint32_t>(&snapshot.equation - all.data()),
             values_.add(shorten(text, termWidth)), waitingCall(snapshot.kind, snapshot.depth)}};
  }

  // A return is shown on top of the call that it ends.
  std::uint32_t waitingCall(lisp0::Snapshot::Kind kind, std::size_t depth) {
    openCalls_.resize(depth + (kind == lisp0::Snapshot::Kind::Return ? 1 : 0));
    const std::uint32_t waiting = openCalls_.empty() ? 0 : openCalls_.back();
    openCalls_.push_back(static_cast<std::uint32_t>(recording_.moves.size() + 1));
    return waiting;
  }

  // The engine tells of a reduction once it is made, so that completes the move before.
  Move moveOf(const lambda::Snapshot& snapshot) {
    recording_.kind = StateKind::Terms;
    if (!isFirst()) {
      recording_.moves.back().place = indexOf(snapshot.redex);
      recording_.moves.back().state[1] = indexOf(snapshot.rule);
    }
    return {static_cast<std::uint32_t>(program_.as<lambda::Program>().expressions.size()),
            {snapshot.steps},
            {values_.add(shorten(snapshot.term, termWidth)), indexOf(lambda::Rule::None)}};
  }

  Move moveOf(const stack::Snapshot& snapshot) {
    if (isFirst()) {
      recording_.kind = StateKind::Stacks;
      recording_.names = {"values", "bindings", "returns"};
    }
    Move move{indexOf(snapshot.label), {snapshot.steps}};
    for (const std::string& text : describeStacks(snapshot, stackWidth))
      move.state.push_back(values_.add(text));
    return move;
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
              {left, left < tape.left.size(), right < tape.right.size(), snapshot.blocks.left,
               snapshot.blocks.scanned, snapshot.blocks.right, 0},
              loopOf(snapshot.loop)};
    const auto add = [&](const turing::Block& block) {
      move.state.insert(move.state.end(), {indexOf(block.symbol), values_.add(block.length)});
    };
    for (std::size_t index = left; index-- > 0;) add(tape.left[index]);
    add({tape.scanned, 1});
    for (std::size_t index = 0; index < right; ++index) add(tape.right[index]);
    move.counters = countersOn(tape);
    move.firstCounter = firstCounterOf(snapshot);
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

std::size_t Recording::indexOfName(const std::string& name) const {
  const auto recorded = std::span(names).first(std::min(names.size(), mostVariables));
  return static_cast<std::size_t>(std::ranges::find(recorded, name) - recorded.begin());
}

Recording record(const chain::Program& program, const chain::Inputs& inputs,
                 chain::Settings settings, std::size_t mostMoves, ValueTable& values) {
  Recording recording;
  Recorder recorder(program, inputs, values, recording);
  settings.trace = [&](const chain::TraceLine& line) {
    if (!line.snapshot.has_value()) return;
    if (recording.moves.size() == mostMoves) {
      throw Exhausted(Resource::Steps, "--moves makes a page that holds more");
    }
    recorder.take(line.snapshot);
  };
  // Not chain::run, as an answer that cannot be decoded does not cut the run that gave it.
  const Budget budget = settings.budgetFor("recording " + std::string(program.language->name));
  Ending ending;
  recordEnding(ending, [&] {
    ending = program.language->run(program, chain::encodeInputs(program, inputs), settings);
  });
  if (chain::wasInterrupted(ending)) throw Exhausted(ending.resource, ending.reason);
  if (ending.outcome == Outcome::Unknown) recording.cut = ending.reason;
  if (recording.kind == StateKind::Terms && ending.place)
    recording.moves.back().place = *ending.place;
  return recording;
}

}  // namespace ctchain::view
