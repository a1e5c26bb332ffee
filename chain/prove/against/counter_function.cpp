#include "chain/prove/against/counter_function.hpp"

#include <algorithm>

#include "chain/languages/turing.hpp"
#include "chain/prove/attempt.hpp"
#include "regmachine/full/graph.hpp"
#include "regmachine/s/graph.hpp"
#include "regmachine/simple/graph.hpp"
#include "turing/lifter/lift.hpp"

namespace ctchain::chain {
namespace {

using solver::Counter;
using solver::Node;
using solver::NodeId;
using turing::Situation;

CounterFunction ofRegisterMachine(const Program& program, std::size_t inputCount) {
  const auto& chart = program.as<regmachine::Program>();
  regmachine::Graph graph = regmachine::graphOf(chart);
  CounterFunction function{.inputCount = std::min<std::size_t>(inputCount, chart.inputCount)};
  for (std::size_t node = 0; node < graph.roles.size(); ++node) {
    if (const auto answer = graph.roles[node].answer)
      function.answers[idAt<NodeId>(node)] = *answer;
  }
  function.graph = {std::move(graph.counters), std::move(graph.nodes)};
  return function;
}

CounterFunction ofSimpleMachine(const Program& program, std::size_t inputCount) {
  const auto& chart = program.as<simple::Program>();
  CounterFunction function{simple::graphOf(chart),
                           std::min<std::size_t>(inputCount, chart.inputCount)};
  for (std::size_t node = 0; node < chart.commands.size(); ++node) {
    if (const auto* stop = std::get_if<simple::Return>(&chart.commands[node]))
      function.answers[idAt<NodeId>(node)] = idAt<Counter>(indexOf(stop->variable));
  }
  return function;
}

CounterFunction ofS(const Program& program, std::size_t inputCount) {
  const auto& syntax = program.as<slang::Program>();
  return {slang::graphWithPlainJumps(syntax),
          std::min(inputCount, syntax.inputCount),
          {{idAt<NodeId>(indexOf(syntax.end())), idAt<Counter>(indexOf(syntax.output()))}}};
}

/// The answer is the block of 1s just right of the head. The last counter is always 0.
void addAnswer(CounterFunction& function, NodeId node, const Situation& at) {
  std::vector<Node>& nodes = function.graph.nodes;
  const auto none = idAt<Counter>(function.graph.counters.size() - 1);
  const auto blockOnTheRight = [&](std::uint32_t index) {
    return index < at.blocks[1] ? idAt<Counter>(at.blocks[0] + index) : none;
  };
  if (at.held || at.facing == turing::Move::Left) {
    function.answers[node] = at.leftBlank ? none : blockOnTheRight(0);
    return;
  }
  // The head is on the first cell of that block, or on the blank after it if it is empty.
  Node test = solver::decrementNode(blockOnTheRight(0), {});
  for (std::uint32_t edge = 0; edge < 2; ++edge) {
    test.edges[edge].to = idAt<NodeId>(nodes.size());
    function.answers[test.edges[edge].to] = blockOnTheRight(1 - edge);
    nodes.push_back(solver::stopNode(0));
  }
  nodes[indexOf(node)] = test;
}

CounterFunction ofTuringMachine(const Program& program, std::size_t inputCount) {
  const auto* machine = program.getIf<turing::Machine>();
  require(machine != nullptr && !runsOnTapes(program) && !machine->conventions().writesItsInput,
          "a Turing machine works on tapes that are not numbers");
  require(!decides(program), "a Turing machine accepts or rejects, besides giving a number");
  // The graph depends only on how many blocks there are, and any of them may be empty.
  const std::vector<Natural> inputs(inputCount, 1);
  std::optional<turing::Lifted> lifted =
      turing::lift(machine->table(machine->alphabet()), turing::tapeOfNumbers(inputs));
  require(lifted.has_value(), "a Turing machine cannot be read as a program over counters");
  CounterFunction function{std::move(lifted->graph), inputCount};
  function.graph.counters.emplace_back();
  for (std::size_t index = 0; index < lifted->situations.size(); ++index) {
    const Situation& at = lifted->situations[index];
    if (at.kind == Situation::Kind::Lost) function.lost.insert(idAt<NodeId>(index));
    if (at.kind == Situation::Kind::Ended && at.fate == turing::Fate::Halt)
      addAnswer(function, idAt<NodeId>(index), at);
  }
  return function;
}

struct Reader {
  const Language* language;
  CounterFunction (*read)(const Program& program, std::size_t inputCount);
};

constexpr Reader readers[] = {{&registerLanguage, ofRegisterMachine},
                              {&simpleLanguage, ofSimpleMachine},
                              {&sLanguage, ofS},
                              {&turingLanguage, ofTuringMachine}};

const Reader* readerOf(const Language& language) {
  return std::ranges::find(readers, &language, &Reader::language);
}

bool haveTheSameEffect(const solver::Edge& one, const solver::Edge& other) {
  const auto isSame = [](const solver::Update& a, const solver::Update& b) {
    return a.counter == b.counter && a.value == b.value;
  };
  return one.to == other.to && std::ranges::equal(one.updates, other.updates, isSame);
}

}  // namespace

bool isCounterMachine(const Language& language) { return readerOf(language) != std::end(readers); }

CounterFunction counterFunctionOf(const Program& program, std::size_t inputCount) {
  return readerOf(*program.language)->read(program, inputCount);
}

bool areTheSame(const CounterFunction& one, const CounterFunction& other) {
  const auto isSame = [](const Node& a, const Node& b) {
    return a.kind == b.kind && a.counter == b.counter && a.operation == b.operation &&
           a.operands == b.operands && a.constant == b.constant &&
           std::ranges::equal(a.edges, b.edges, haveTheSameEffect);
  };
  return one.inputCount == other.inputCount && one.answers == other.answers && one.lost.empty() &&
         other.lost.empty() && std::ranges::equal(one.graph.nodes, other.graph.nodes, isSame);
}

}  // namespace ctchain::chain
