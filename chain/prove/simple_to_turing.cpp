// The Turing machine against the simple machine: from the tape in standard form, with blocks of
// unknown length, each command's stretch reaches the standard form of the right successor.
//
// A command looks at one variable, so there are two cases: it is 0, or it is one more than some
// unknown number. In each, the stretch must run without asking anything else about a length.
#include <algorithm>
#include <sstream>

#include "chain/prove/attempt.hpp"
#include "core/flow/jumps.hpp"
#include "core/run/budget.hpp"
#include "turing/lifter/block_tape.hpp"

namespace ctchain::chain {
namespace {

using flow::Label;
using flow::Variable;
using turing::BlockTape;
using turing::Length;
using turing::Move;

class Prover {
 public:
  Prover(const simple::Program& source, const turing::Program& target, const SourceMap& map)
      : source_(source),
        target_(target),
        entries_(Entries::traced(map, source.commands.size(), target.commands.size())),
        heads_(numberHint(map, "heads", source.commands.size())),
        sourceLandings_(source.commands),
        targetLandings_(target.commands) {
    std::vector<std::string> blocks;
    std::istringstream words(textHint(map, "layout"));
    for (std::string name; words >> name;) blocks.push_back(name);
    std::vector<std::string> names = source.variables;
    layout_ = matchByName(blocks, names);
    values_.resize(names.size());
  }

  void run(Focus& focus) {
    require(source_.inputCount == target_.inputs.size(),
            "the programs take different numbers of inputs");
    std::vector<Length> inputs;
    for (std::size_t index = source_.inputCount; index-- > 0;)
      inputs.push_back(values_[index] = unknown(index));
    BlockTape start({}, std::move(inputs), turing::blank, Move::Right);
    arrive(start, runStretch(start, Label{}, false), Label{});

    for (std::size_t index = 0; index < values_.size(); ++index) values_[index] = unknown(index);
    for (std::uint32_t index = 0; index < source_.commands.size(); ++index) {
      // A command that only jumps in a circle is proved where it is reached.
      if (sourceLandings_[idAt<Label>(index)])
        focus.on(index, [&] { proveCommand(idAt<Label>(index)); });
    }
  }

 private:
  /// One variable's value during a case, which is unknown again afterwards.
  struct Setting {
    Length& value;
    Length afterwards;
    ~Setting() { value = std::move(afterwards); }
  };

  static Length unknown(std::size_t index) { return {0, {static_cast<char32_t>(index)}}; }

  BlockTape standardForm(Label label) const {
    const std::uint32_t head = heads_[indexOf(label)];
    require(head <= layout_.size(), "the source map puts the head outside the variables' blocks");
    poll(layout_.size());
    std::array<std::vector<Length>, 2> sides;
    for (std::size_t block = 0; block < head; ++block)
      sides[0].push_back(values_[indexOf(layout_[block])]);
    for (std::size_t block = layout_.size(); block-- > head;)
      sides[1].push_back(values_[indexOf(layout_[block])]);
    BlockTape tape(std::move(sides[0]), std::move(sides[1]), turing::blank, Move::Right);
    tape.trim();
    return tape;
  }

  void proveCommand(Label label) {
    const auto proveCase = [&](Variable variable, const Length& before, const Length& after,
                               Label successor) {
      require(std::find(layout_.begin(), layout_.end(), variable) != layout_.end(),
              "a variable has no block on the tape");
      const Setting setting{values_[indexOf(variable)], unknown(indexOf(variable))};
      setting.value = before;
      BlockTape tape = standardForm(label);
      setting.value = after;
      arrive(tape, runStretch(tape, entries_[label], true), successor);
    };
    const auto any = [](Variable variable) { return unknown(indexOf(variable)); };
    const auto positive = [&](Variable variable) { return Length{1, any(variable).unknowns}; };
    std::visit(
        Overloaded{
            [&](const flow::Goto& jump) {
              BlockTape tape = standardForm(label);
              arrive(tape, runStretch(tape, entries_[label], true), jump.to);
            },
            [&](const simple::IfZero& branch) {
              proveCase(branch.test, {}, {}, branch.then);
              proveCase(branch.test, positive(branch.test), positive(branch.test),
                        branch.otherwise);
            },
            [&](const simple::Increment& step) {
              proveCase(step.variable, any(step.variable), positive(step.variable), next(label));
            },
            [&](const simple::Decrement& step) {
              proveCase(step.variable, {}, {}, next(label));
              proveCase(step.variable, positive(step.variable), any(step.variable), next(label));
            },
            [&](const simple::Return& stop) {
              BlockTape tape = standardForm(label);
              require(!runStretch(tape, entries_[label], true), "the stretch does not halt");
              require(scanned(tape) == turing::blank &&
                          tape.side(Move::Right).back() == any(stop.variable),
                      "the stretch does not halt on the blank before the answer");
            }},
        source_.commands[indexOf(label)]);
  }

  void arrive(BlockTape& tape, std::optional<Label> reached, Label successor) const {
    if (!sourceLandings_[successor]) {
      return require(reached && !targetLandings_[*reached],
                     "the command is undefined where its stretch may not be");
    }
    require(reached == entries_[successor], "the stretch does not go on to the right command");
    const BlockTape expected = standardForm(successor);
    const turing::Symbol symbol = scanned(tape);
    tape.trim();
    require(symbol == turing::blank && tape.side(Move::Left) == expected.side(Move::Left) &&
                tape.side(Move::Right) == expected.side(Move::Right),
            "the stretch does not leave the tape in the right standard form");
  }

  static turing::Symbol scanned(BlockTape& tape) {
    const std::optional<turing::Symbol> symbol = tape.read();
    require(symbol.has_value(), "the stretch depends on a variable that the command does not test");
    return *symbol;
  }

  /// Whether the move at `label` is repeated for as long as it finds a 1.
  bool isSweep(Label label) const {
    if (indexOf(next(label)) == target_.commands.size()) return false;
    const auto* branch = std::get_if<turing::IfSymbol>(&target_.commands[indexOf(next(label))]);
    return branch != nullptr &&
           (branch->test == turing::one ? branch->then : branch->otherwise) == label;
  }

  /// Gives the next entry that it comes to, or nothing if it halts.
  std::optional<Label> runStretch(BlockTape& tape, Label label, bool mustMove) const {
    for (std::size_t steps = 0; (steps == 0 && mustMove) || !entries_.contains(label); ++steps) {
      poll();
      if (!targetLandings_[label] && steps > 0) break;
      require(steps <= 2 * target_.commands.size(),
              "the Turing machine loops within one command's stretch");
      const turing::Command& command = target_.commands[indexOf(label)];
      if (std::holds_alternative<turing::Halt>(command)) return std::nullopt;
      if (const auto* jump = std::get_if<flow::Goto>(&command)) {
        label = jump->to;
        continue;
      }
      const turing::Symbol symbol = scanned(tape);
      if (const auto* branch = std::get_if<turing::IfSymbol>(&command)) {
        label = symbol == branch->test ? branch->then : branch->otherwise;
        continue;
      }
      if (const auto* print = std::get_if<turing::Print>(&command)) {
        require(print->symbol <= turing::one, "the stretch prints another symbol than 1 and *");
        tape.write(print->symbol);
      } else {
        tape.move(std::holds_alternative<turing::Left>(command) ? Move::Left : Move::Right);
        if (isSweep(label)) tape.cross();
      }
      label = next(label);
    }
    return label;
  }

  const simple::Program& source_;
  const turing::Program& target_;
  Entries entries_;
  const std::vector<std::uint32_t>& heads_;
  flow::Landings sourceLandings_;
  flow::Landings targetLandings_;
  std::vector<Variable> layout_;
  std::vector<Length> values_;
};

}  // namespace

Proof prove(const simple::Program& source, const turing::Program& target, const SourceMap& map,
            Obligations*) {
  return attempt([&](Focus& focus) { Prover(source, target, map).run(focus); });
}

}  // namespace ctchain::chain
