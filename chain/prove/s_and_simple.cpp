// S against the simple machine, in both directions, and the URM against that. All are programs over
// counters, and a hint pairs their variables. Between stretches, paired variables are equal. Of the
// target's others, one that it returns is 0, as are a URM's, and the rest may hold anything.
#include <algorithm>
#include <map>
#include <sstream>

#include "chain/prove/counter_stretch.hpp"
#include "core/run/budget.hpp"
#include "regmachine/s/graph.hpp"
#include "regmachine/simple/graph.hpp"
#include "regmachine/urm/run.hpp"

namespace ctchain::chain {
namespace {

using solver::Counter;
using solver::NodeId;
using solver::Term;
using Exit = CounterStretch::Exit;

/// Its graph begins with a node for each instruction, and one for the end.
struct CounterMachine {
  solver::Graph graph;
  std::size_t inputCount;
  /// For each of those, the counter that it returns, if it does.
  std::vector<std::optional<Counter>> answers;
  bool clearsItsOwn = false;

  std::size_t size() const { return answers.size() - 1; }
};

CounterMachine machineOf(const simple::Program& program) {
  CounterMachine machine{simple::graphOf(program), program.inputCount, {}};
  for (const simple::Command& command : program.commands) {
    const auto* stop = std::get_if<simple::Return>(&command);
    machine.answers.push_back(
        stop != nullptr ? std::optional(idAt<Counter>(indexOf(stop->variable))) : std::nullopt);
  }
  machine.answers.emplace_back();
  return machine;
}

CounterMachine machineOf(const slang::Program& program) {
  CounterMachine machine{slang::graphOf(program), program.inputCount, {}};
  machine.answers.resize(program.instructions.size());
  machine.answers.emplace_back(idAt<Counter>(indexOf(program.output())));
  return machine;
}

// Any register can be an input, so the translation's coding gives it only those of its source.
CounterMachine machineOf(const urm::Program& program, std::size_t inputCount) {
  CounterMachine machine{urm::graphOf(program), std::min(inputCount, program.inputCount), {}, true};
  machine.answers.resize(program.instructions.size());
  machine.answers.emplace_back(idAt<Counter>(indexOf(urm::answer)));
  return machine;
}

class Prover {
 public:
  Prover(CounterMachine source, CounterMachine target, const SourceMap& map,
         Obligations* obligations)
      : source_(std::move(source)),
        target_(std::move(target)),
        entries_(Entries::traced(map, source_.size(), target_.size())),
        scripts_(obligations, "counters") {
    pairVariables(textHint(map, "variables"));
  }

  void run(Focus& focus) {
    proveStretch(std::nullopt);
    for (std::uint32_t index = 0; index < source_.size(); ++index) {
      focus.on(index, [&] { proveStretch(idAt<NodeId>(index)); });
    }
  }

 private:
  enum class Role { Free, Paired, Zero };

  void pairVariables(const std::string& hint) {
    std::map<std::string, std::string> partners;
    std::istringstream words(hint);
    for (std::string word; words >> word;)
      partners[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
    std::vector<std::string> wanted;
    wanted.reserve(source_.graph.counters.size());
    for (const std::string& name : source_.graph.counters) wanted.push_back(partners[name]);
    const std::size_t named = target_.graph.counters.size();
    const std::vector<flow::Variable> matches = matchByName(wanted, target_.graph.counters);
    roles_.resize(target_.graph.counters.size(), target_.clearsItsOwn ? Role::Zero : Role::Free);
    for (const auto& answer : target_.answers) {
      if (answer) roles_[indexOf(*answer)] = Role::Zero;
    }
    require(target_.inputCount <= source_.inputCount,
            "the target takes more inputs than the source");
    for (const flow::Variable match : matches) {
      const std::size_t own = images_.size();
      const std::size_t index = indexOf(match);
      // S has no variable for a last input that it never mentions.
      const bool startsAlike =
          own < target_.inputCount
              ? index == own
              : index >= (own < source_.inputCount ? named : target_.inputCount);
      require(startsAlike && std::exchange(roles_[index], Role::Paired) != Role::Paired,
              "the source map does not pair the variables one to one, input with input");
      images_.push_back(idAt<Counter>(index));
    }
  }

  void proveStretch(std::optional<NodeId> node) {
    const flow::Label start = node ? entries_[idAt<flow::Label>(indexOf(*node))] : flow::Label{};
    CounterStretch stretch(target_.graph, idAt<NodeId>(indexOf(start)), entries_, !node);
    const solver::Node step = node ? source_.graph[*node] : solver::jumpNode(NodeId{});
    if (step.kind == solver::Node::Kind::Test) stretch.include(image(step.counter));
    for (const solver::Edge& edge : step.edges) {
      for (const solver::Update& update : edge.updates) stretch.include(image(update.counter));
    }
    for (const auto& answer :
         {source_.answers[indexOf(node.value_or(NodeId{}))], source_.answers.back()}) {
      if (answer) stretch.include(image(*answer));
    }
    if (target_.answers.back()) stretch.include(*target_.answers.back());
    const auto inputs = std::span(images_).first(source_.inputCount);
    std::vector<bool> startsZero;
    for (const Counter counter : stretch.counters()) {
      startsZero.push_back(node ? roles_[indexOf(counter)] == Role::Zero
                                : std::ranges::find(inputs, counter) == inputs.end());
    }
    scripts_.collect(node ? numberOf(start) : 0, "One instruction", [&](SmtScript* script) {
      stretch.explore(startsZero, script,
                      [&](const Exit& exit) { compare(node, step, stretch, startsZero, exit); });
    });
  }

  Counter image(Counter counter) const { return images_[indexOf(counter)]; }

  void compare(std::optional<NodeId> node, const solver::Node& step, const CounterStretch& stretch,
               const std::vector<bool>& startsZero, const Exit& exit) const {
    solver::Algebra& algebra = exit.algebra;
    std::vector<Term> values;
    values.reserve(startsZero.size());
    for (const bool isZero : startsZero)
      values.push_back(isZero ? solver::zero : algebra.variable(idAt<Counter>(values.size())));
    const auto valueOf = [&](Counter counter) -> Term& {
      return values[indexOf(*stretch.find(image(counter)))];
    };

    const bool isPositive = step.kind == solver::Node::Kind::Test &&
                            exit.holds(algebra.plus(valueOf(step.counter), -1));
    const solver::Edge& edge = step.edges[isPositive ? 1 : 0];
    // An instruction can only add to a variable.
    for (const auto& [counter, value] : edge.updates)
      valueOf(counter) = algebra.plus(valueOf(counter), value.constant);
    const NodeId to = step.kind == solver::Node::Kind::Stop ? *node : edge.to;
    const bool stays = to == node || indexOf(to) == source_.size();
    const std::optional<Counter> answer = stays ? source_.answers[indexOf(to)] : std::nullopt;

    const bool hasStopped = exit.node && (!exit.isAtEntry || indexOf(*exit.node) == target_.size());
    const std::optional<Counter> returned =
        hasStopped ? target_.answers[indexOf(*exit.node)] : std::nullopt;
    if (answer) {
      const std::optional<Counter> own = returned ? stretch.find(*returned) : std::nullopt;
      return require(own && exit.areEqual(exit.path.counters[indexOf(*own)], valueOf(*answer)),
                     "the stretch does not return this value");
    }
    if (stays)
      return require(!exit.node || (hasStopped && !returned),
                     "the instruction is undefined where its stretch may not be");
    require(
        exit.isAtEntry && indexOf(*exit.node) == indexOf(entries_[idAt<flow::Label>(indexOf(to))]),
        "the stretch does not go on to the right instruction");
    for (std::size_t index = 0; index < values.size(); ++index) {
      const std::size_t whole = indexOf(stretch.counters()[index]);
      if (roles_[whole] != Role::Free && !exit.areEqual(exit.path.counters[index], values[index])) {
        throw Unproved("the stretch may leave a wrong value in " + target_.graph.counters[whole]);
      }
    }
  }

  CounterMachine source_;
  CounterMachine target_;
  Entries entries_;
  SmtFiles scripts_;
  std::vector<Counter> images_;
  std::vector<Role> roles_;
};

}  // namespace

Proof prove(const slang::Program& source, const simple::Program& target, const SourceMap& map,
            Obligations* obligations) {
  return attempt([&](Focus& focus) {
    Prover(machineOf(source), machineOf(target), map, obligations).run(focus);
  });
}

Proof prove(const simple::Program& source, const slang::Program& target, const SourceMap& map,
            Obligations* obligations) {
  return attempt([&](Focus& focus) {
    Prover(machineOf(source), machineOf(target), map, obligations).run(focus);
  });
}

Proof prove(const simple::Program& source, const urm::Program& target, const SourceMap& map,
            Obligations* obligations) {
  return attempt([&](Focus& focus) {
    Prover(machineOf(source), machineOf(target, source.inputCount), map, obligations).run(focus);
  });
}

}  // namespace ctchain::chain
