// One operator to a command (the lemma of report 9, and step 2 of 10.4):
//
//   X := (CONS (HEAD Y) Z)     becomes     T1 := (HEAD Y); X := (CONS T1 Z)
//
// Operators have no effect but to fail, so the operand that needs more temporaries goes first
// (Sethi and Ullman), and a few serve the whole program.
#pragma once

#include <unordered_map>

#include "core/flow/assembler.hpp"
#include "core/flow/syntax.hpp"
#include "core/flow/temporaries.hpp"
#include "core/run/deep.hpp"
#include "core/source_map.hpp"

namespace ctchain::flow {

/// Says whether an operand that is not a variable may stay in place in `parent`.
template <class Language>
using KeepsOperand = bool (*)(const Expression<Language>& parent, std::size_t position);

namespace detail {

template <class Language>
class Flattener {
 public:
  using Term = Expression<Language>;

  Flattener(const Program<Language>& source, KeepsOperand<Language> keeps)
      : source_(source),
        keeps_(keeps),
        result_{{source.variables, source.inputCount, {}}, {}},
        temporaries_(result_.program.variables, "T"),
        code_(source.commands.size()) {}

  Compiled<Program<Language>> run() && {
    for (std::uint32_t index = 0; index < source_.commands.size(); ++index) {
      code_.place(idAt<Label>(index));
      code_.setOrigin(index + 1);
      needs_ = {};
      std::visit([&](const auto& command) { lower(command); }, source_.commands[index]);
    }
    code_.finish(result_.program.commands, result_.map.origins);
    return std::move(result_);
  }

 private:
  void lower(const Goto& jump) { code_.emit(jump); }
  void lower(const Branch<Term>& branch) {
    code_.emit(Branch<Term>{shallow(branch.test, 0), branch.then, branch.otherwise});
  }
  void lower(const Assign<Language>& assign) {
    code_.emit(Assign<Language>{assign.target, shallow(assign.value, 0)});
  }
  void lower(const Return<Language>& stop) {
    code_.emit(Return<Language>{stop.value.isVariable() ? stop.value : stored(stop.value, 0)});
  }

  bool stays(const Term& parent, std::size_t position) const {
    return parent.operands[position].isVariable() || keeps_(parent, position);
  }

  std::size_t temporariesFor(const Term& term) {
    if (!term.isOperation()) return 0;
    if (const auto found = needs_.find(&term); found != needs_.end()) return found->second;
    const auto needOf = [&](const Term& part) {
      return deeper([&] { return temporariesFor(part); });
    };
    const std::size_t left = needOf(term.operands.front());
    const std::size_t right = term.operands.size() == 2 ? needOf(term.operands.back()) : 0;
    return needs_[&term] = left == right ? left + 1 : std::max(left, right);
  }

  /// Temporaries before `free` are in use.
  Term stored(const Term& term, std::size_t free) {
    Term value = deeper([&] { return shallow(term, free); });
    code_.emit(Assign<Language>{temporaries_[free], std::move(value)});
    return Term::of(temporaries_[free]);
  }

  Term shallow(const Term& term, std::size_t free) {
    if (!term.isOperation()) return term;
    const std::size_t count = term.operands.size();
    Term result{.kind = term.kind, .op = term.op, .operands = std::vector<Term>(count)};
    const bool rightFirst =
        temporariesFor(term.operands.back()) > temporariesFor(term.operands.front());
    for (std::size_t turn = 0; turn < count; ++turn) {
      const std::size_t position = rightFirst ? count - 1 - turn : turn;
      const Term& operand = term.operands[position];
      result.operands[position] = stays(term, position) ? operand : stored(operand, free++);
    }
    return result;
  }

  const Program<Language>& source_;
  KeepsOperand<Language> keeps_;
  Compiled<Program<Language>> result_;
  Temporaries temporaries_;
  Assembler<Command<Language>> code_;
  std::unordered_map<const Term*, std::size_t> needs_;
};

}  // namespace detail

/// In the result, `return` takes a variable, and each operand is a variable or one that is kept.
template <class Language>
Compiled<Program<Language>> flatten(const Program<Language>& source, KeepsOperand<Language> keeps) {
  return detail::Flattener<Language>(source, keeps).run();
}

}  // namespace ctchain::flow
