// Which variables may still be read, before each command.
#pragma once

#include <cstdint>
#include <vector>

#include "core/flow/syntax.hpp"

namespace ctchain::flow {

class Liveness {
 public:
  template <class Language>
  explicit Liveness(const Program<Language>& program) : live_(program.commands.size() + 1) {
    std::vector<Effect> effects(program.commands.size());
    for (std::size_t index = 0; index < effects.size(); ++index) {
      Effect& effect = effects[index];
      std::visit(
          Overloaded{[&](const Goto& jump) { effect.successors = {jump.to}; },
                     [&](const Branch<Expression<Language>>& branch) {
                       collect(branch.test, effect.reads);
                       effect.successors = {branch.then, branch.otherwise};
                     },
                     [&](const Assign<Language>& assign) {
                       collect(assign.value, effect.reads);
                       effect.writes = {assign.target};
                       effect.successors = {idAt<Label>(index + 1)};
                     },
                     [&](const Return<Language>& stop) { collect(stop.value, effect.reads); }},
          program.commands[index]);
    }
    solve(effects, program.variables.size());
  }

  /// In order. `label` may be the place past the last command.
  const std::vector<Variable>& before(Label label) const { return live_[indexOf(label)]; }
  bool isLive(Variable variable, Label label) const;

 private:
  struct Effect {
    std::vector<Variable> reads;
    std::vector<Variable> writes;
    std::vector<Label> successors;
  };

  template <class Language>
  static void collect(const Expression<Language>& term, std::vector<Variable>& reads) {
    if (term.isVariable()) reads.push_back(term.variable);
    for (const auto& operand : term.operands) collect(operand, reads);
  }

  void solve(const std::vector<Effect>& effects, std::size_t variableCount);

  std::vector<std::vector<Variable>> live_;
};

}  // namespace ctchain::flow
