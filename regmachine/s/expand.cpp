#include "regmachine/s/expand.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>

#include "core/limits.hpp"
#include "core/natural/form.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "regmachine/s/names.hpp"

namespace ctchain::slang {
namespace {

using flow::Variable;
/// The program's variable for each of a definition's.
using Binding = std::vector<Variable>;
/// A place that may be jumped to before it is known. Until the end, an Instruction's `to` is one.
using Mark = flow::Label;

bool isPrimitive(const Statement& statement) {
  using enum Statement::Kind;
  if (statement.kind == IfNonZero) return statement.term.kind == Term::Kind::Variable;
  return statement.kind == Increment || statement.kind == Decrement || statement.kind == Dummy;
}

// The user's Z is Z1 in a program to which macros have added Z2.
std::vector<std::string> writtenVariables(const Definition& written, const Program& expanded) {
  const std::set<std::string> own(written.variables.begin(), written.variables.end());
  const auto isLocal = [](const std::string& name) { return subscriptOf(name, 'Z').has_value(); };
  const bool hasOneLocal = std::ranges::count_if(own, isLocal) == 1;
  std::vector<std::string> names;
  for (const std::string& name : expanded.variables) {
    const bool isOwn = names.size() <= expanded.inputCount || own.contains(canonicalName(name));
    names.push_back(!isOwn ? "" : name == "Z1" && hasOneLocal ? "Z" : name);
  }
  return names;
}

class Expander {
 public:
  Expander(const Definition& program, const Linker& linker, Lines* lines)
      : program_(program),
        lines_(lines),
        clear_(linker.standard("_clear")),
        move_(linker.standard("_move")),
        add_(linker.standard("_add")),
        double_(linker.standard("_double")) {}

  Program expand() {
    draft_.variables = program_.variables;
    Binding binding;
    while (binding.size() < program_.variables.size())
      binding.push_back(idAt<Variable>(binding.size()));
    copyOf(program_, binding);
    for (Instruction& instruction : draft_.instructions) {
      if (instruction.op == Op::Branch) instruction.to = places_[indexOf(instruction.to)];
    }
    return withNames(std::move(draft_));
  }

 private:
  void copyOf(const Definition& definition, const Binding& binding) {
    const std::size_t first = places_.size();
    places_.resize(first + definition.statements.size() + 1);
    for (std::size_t index = 0; index < definition.statements.size(); ++index) {
      const Statement& statement = definition.statements[index];
      const std::size_t start = draft_.instructions.size();
      if (&definition == &program_) span_ = statement.span;
      place(idAt<Mark>(first + index));
      emit(statement, binding, idAt<Mark>(first + statement.to));
      if (&definition != &program_) continue;
      draft_.instructions[start].label = statement.label;
      if (lines_ == nullptr) continue;
      const auto kind = isPrimitive(statement) ? Written::Kind::Plain : Written::Kind::Macro;
      lines_->instructions.resize(draft_.instructions.size(), {span_, statement.labelSpan, kind});
    }
    place(idAt<Mark>(first + definition.statements.size()));
  }

  void emit(const Statement& statement, const Binding& binding, Mark target) {
    const auto variable = [&] { return binding[indexOf(statement.variable)]; };
    switch (statement.kind) {
      case Statement::Kind::Increment: return emit(Op::Increment, variable());
      case Statement::Kind::Decrement: return emit(Op::Decrement, variable());
      case Statement::Kind::Dummy: return emit(Op::Dummy, variable());
      case Statement::Kind::Assign: return assign(variable(), statement.term, binding);
      case Statement::Kind::Goto: return jump(target);
      case Statement::Kind::IfNonZero: return jumpIfNonZero(statement.term, binding, target);
      case Statement::Kind::IfZero: return jumpIfZero(statement.term, binding, target);
    }
  }

  void emit(Op op, Variable variable, Mark to = {}) {
    poll();
    if (draft_.instructions.size() == maxProgramSize) {
      throw InputError(
          *program_.source, span_,
          fmt::format("with this macro, the program expands to more than {} instructions",
                      maxProgramSize));
    }
    draft_.instructions.push_back({op, variable, to});
  }

  // The variable is only ever raised, so one serves every GOTO.
  void jump(Mark target) {
    if (!jumper_) jumper_ = newVariable();
    emit(Op::Increment, *jumper_);
    emit(Op::Branch, *jumper_, target);
  }

  void jumpIfZero(const Term& term, const Binding& binding, Mark target) {
    const bool isVariable = term.kind == Term::Kind::Variable;
    const Variable tested = isVariable ? binding[indexOf(term.variable)] : valueOf(term, binding);
    const Mark otherwise = newMark();
    emit(Op::Branch, tested, otherwise);
    jump(target);
    place(otherwise);
    if (!isVariable) discard(tested);
  }

  void jumpIfNonZero(const Term& term, const Binding& binding, Mark target) {
    if (term.kind == Term::Kind::Variable)
      return emit(Op::Branch, binding[indexOf(term.variable)], target);
    const Mark otherwise = newMark();
    jumpIfZero(term, binding, otherwise);
    jump(target);
    place(otherwise);
  }

  void assign(Variable target, const Term& term, const Binding& binding) {
    if (term.callee == nullptr) {
      apply(clear_, {target});
      return computeInto(target, term, binding);
    }
    // The target may be an argument too.
    const Variable result = valueOf(term, binding);
    apply(clear_, {target});
    apply(move_, {target, result});
    idle_.push_back(result);
  }

  Variable valueOf(const Term& term, const Binding& binding) {
    const Variable result = fresh();
    deeper([&] { computeInto(result, term, binding); });
    return result;
  }

  // `result` is 0, and is not in the term.
  void computeInto(Variable result, const Term& term, const Binding& binding) {
    if (term.kind == Term::Kind::Constant) return load(result, term.constant);
    if (term.kind == Term::Kind::Variable)
      return apply(add_, {result, binding[indexOf(term.variable)]});
    Binding owned;
    for (const Term& argument : term.arguments) owned.push_back(valueOf(argument, binding));
    Binding inner;
    for (const std::string& name : term.callee->variables) {
      const std::size_t input = subscriptOf(name, 'X').value_or(0);
      if (name == "Y1") {
        inner.push_back(result);
      } else if (input >= 1 && input <= term.arguments.size()) {
        inner.push_back(owned[input - 1]);
      } else {
        inner.push_back(owned.emplace_back(fresh()));
      }
    }
    copyOf(*term.callee, inner);
    for (const Variable variable : owned) discard(variable);
  }

  // Counts up to the leading bits, and doubles for each of the others.
  void load(Variable result, const Natural& constant) {
    constexpr std::size_t countedBits = 4;
    const mpz_class value = natural::toMpz(constant);
    std::size_t bit = std::max(mpz_sizeinbase(value.get_mpz_t(), 2), countedBits) - countedBits;
    for (auto count = mpz_class(value >> bit).get_ui(); count > 0; --count)
      emit(Op::Increment, result);
    while (bit-- > 0) {
      apply(double_, {result});
      if (mpz_tstbit(value.get_mpz_t(), bit) != 0) emit(Op::Increment, result);
    }
  }

  // A macro that works on `parameters` themselves, and leaves its own variables at 0.
  void apply(const Definition& macro, Binding parameters) {
    while (parameters.size() < macro.variables.size()) parameters.push_back(fresh());
    copyOf(macro, parameters);
    for (std::size_t local = macro.inputCount; local < parameters.size(); ++local) {
      idle_.push_back(parameters[local]);
    }
  }

  Variable fresh() {
    if (idle_.empty()) return newVariable();
    const Variable variable = idle_.back();
    idle_.pop_back();
    return variable;
  }

  void discard(Variable variable) {
    apply(clear_, {variable});
    idle_.push_back(variable);
  }

  Variable newVariable() {
    draft_.variables.emplace_back();
    return idAt<Variable>(draft_.variables.size() - 1);
  }

  Mark newMark() {
    places_.emplace_back();
    return idAt<Mark>(places_.size() - 1);
  }

  void place(Mark mark) { places_[indexOf(mark)] = draft_.end(); }

  const Definition& program_;
  Lines* lines_;
  const Definition& clear_;
  const Definition& move_;
  const Definition& add_;
  const Definition& double_;
  Program draft_;
  Span span_;
  std::vector<flow::Label> places_;
  /// Fresh variables that are 0 and not in use.
  std::vector<Variable> idle_;
  std::optional<Variable> jumper_;
};

}  // namespace

Program expand(const Definition& program, const Linker& linker, Lines* lines) {
  Program expanded = Expander(program, linker, lines).expand();
  if (lines != nullptr) lines->variables = writtenVariables(program, expanded);
  return expanded;
}

}  // namespace ctchain::slang
