// The source with one operator to a command, as a hint gives it, once it is shown to be the source.
//
// Putting each temporary's expression back where it is used must give the source command exactly.
// Operators can only give a value or fail, so the order in which they were applied does not matter.
#pragma once

#include <map>

#include "chain/prove/attempt.hpp"
#include "core/flow/assembler.hpp"
#include "core/flow/jumps.hpp"
#include "core/flow/liveness.hpp"
#include "core/flow/syntax.hpp"
#include "core/run/budget.hpp"

namespace ctchain::chain {

template <class Language>
class FlatSource {
 public:
  using Program = flow::Program<Language>;

  /// `target` is the chart that was made from it.
  template <class Target>
  FlatSource(const Program& source, Program flat, const Target& target, const SourceMap& map,
             Focus& focus)
      : program(std::move(flat)),
        entries(Entries::hinted(map, program.commands.size(), target.commands.size())),
        liveness(program),
        landings(program.commands),
        names(target.variables),
        inTarget(matchByName(program.variables, names)) {
    require(map.origins.size() == target.commands.size(),
            "the source map is for another target program");
    for (std::size_t index = 0; index < program.commands.size(); ++index) {
      origins_.push_back(map.origins[indexOf(entries[idAt<flow::Label>(index)])]);
    }
    require(source.inputCount == program.inputCount && source.inputCount == target.inputCount,
            "the programs take different numbers of inputs");
    for (std::size_t input = 0; input < source.inputCount; ++input) {
      require(
          source.variables[input] == program.variables[input] && indexOf(inTarget[input]) == input,
          "the programs' inputs have different names");
    }
    checkAgainst(source, focus);
  }

  /// The source command that a flat one is part of.
  Focus::Place placeOf(std::size_t index) const {
    return origins_[index] == 0 ? Focus::Place() : origins_[index] - 1;
  }

  Program program;
  Entries entries;
  flow::Liveness liveness;
  flow::Landings landings;
  /// The target's variables, and after them those that only the flat program names.
  std::vector<std::string> names;
  std::vector<flow::Variable> inTarget;

 private:
  using Expression = flow::Expression<Language>;
  using Command = flow::Command<Language>;

  struct Held {
    Expression value;
    std::size_t depth;
  };

  void checkAgainst(const Program& source, Focus& focus) {
    std::vector<flow::Label> starts = firstOfEachOrigin(origins_, source.commands.size());
    starts.push_back(idAt<flow::Label>(program.commands.size()));
    require(starts.front() == flow::Label{}, differs);
    std::vector<std::string> sourceNames = source.variables;
    inSource_ = matchByName(program.variables, sourceNames);
    sourceVariables_ = source.variables.size();
    std::size_t same = 0;
    for (std::uint32_t index = 0; index < source.commands.size(); ++index) {
      focus.on(index, [&] {
        held_.clear();
        require(starts[index] < starts[index + 1], differs);
        Command expected = source.commands[index];
        flow::forEachTarget(expected, [&](flow::Label& label) { label = starts[indexOf(label)]; });
        require(rejoin(indexOf(starts[index]), indexOf(starts[index + 1]) - 1) == expected,
                differs);
        ++same;
      });
    }
    require(same == source.commands.size(), differs);
  }

  /// The one command that the flat commands from `first` to `last` amount to.
  Command rejoin(std::size_t first, std::size_t last) {
    for (std::size_t index = first; index < last; ++index) {
      const auto* assign = std::get_if<flow::Assign<Language>>(&program.commands[index]);
      require(assign != nullptr && isTemporary(assign->target), differs);
      Held held{assign->value, 0};
      held.depth = putBack(held.value);
      require(held.depth <= 2 * maxNesting && held_.emplace(assign->target, std::move(held)).second,
              differs);
    }
    Command command = program.commands[last];
    std::visit(Overloaded{[](flow::Goto&) {},
                          [&](flow::Branch<Expression>& branch) { putBack(branch.test); },
                          [&](flow::Return<Language>& stop) { putBack(stop.value); },
                          [&](flow::Assign<Language>& assign) {
                            putBack(assign.value);
                            assign.target = inSource_[indexOf(assign.target)];
                          }},
               command);
    require(held_.empty(), differs);
    return command;
  }

  /// Replaces each temporary by its expression, which is then used up. Gives the depth.
  std::size_t putBack(Expression& expression) {
    poll();
    if (expression.isVariable() && isTemporary(expression.variable)) {
      auto held = held_.extract(expression.variable);
      require(!held.empty(), differs);
      expression = std::move(held.mapped().value);
      return held.mapped().depth;
    }
    if (expression.isVariable()) expression.variable = inSource_[indexOf(expression.variable)];
    std::size_t depth = 0;
    for (Expression& operand : expression.operands) depth = std::max(depth, putBack(operand));
    return depth + 1;
  }

  bool isTemporary(flow::Variable variable) const {
    return indexOf(inSource_[indexOf(variable)]) >= sourceVariables_;
  }

  static constexpr const char* differs = "the target was made from a different source command";

  std::vector<std::uint32_t> origins_;
  std::vector<flow::Variable> inSource_;
  std::size_t sourceVariables_ = 0;
  std::map<flow::Variable, Held> held_;
};

}  // namespace ctchain::chain
