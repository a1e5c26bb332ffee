// The languages LOOP, WHILE and GOTO of Schöning's "Theoretische Informatik – kurz gefasst", as
// one. A program is the list of its lines, and each line knows where it leads.
#pragma once

#include <string>
#include <vector>

#include "core/text/source.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::whilelang {

using regmachine::Expression;

enum class Op {
  Assign,  ///< `variable` := `value`
  Loop,    ///< the same, for a variable that counts the turns left; then goes `to` its END
  While,   ///< goes past its END, `to`, unless `value` holds
  If,      ///< goes past its ELSE or else to its END, `to`, unless `value` holds
  Else,    ///< goes `to` its END
  Goto,
  IfGoto,    ///< goes `to` if `value` holds
  Halt,      ///< goes `to` the program's end
  EndLoop,   ///< unless `variable` is 0, lowers that and goes `to` the first line of the body
  EndWhile,  ///< goes `to` its WHILE
  EndIf,     ///< the only one that is no step
};

constexpr bool isEnd(Op op) { return op >= Op::EndLoop; }
constexpr bool opensBlock(Op op) { return op == Op::Loop || op == Op::While || op == Op::If; }
constexpr bool hasTest(Op op) { return op == Op::While || op == Op::If || op == Op::IfGoto; }
constexpr bool namesLabel(Op op) { return op == Op::Goto || op == Op::IfGoto; }

struct Command {
  Op op = Op::Halt;
  flow::Variable variable{};
  Expression value;
  flow::Label to{};
  /// In upper case. Every command that a GOTO leads to has one.
  std::string label;
  friend bool operator==(const Command&, const Command&) = default;
};

/// Only a Builder makes valid ones: no block is empty, and no jump leads into a LOOP.
struct Program {
  /// X1 to Xn, any of which can be an input; X0; the other names; and the counters of the LOOPs.
  std::vector<std::string> variables;
  std::size_t inputCount = 0;
  std::vector<Command> commands;
  /// Places in the text, if it was read from one.
  std::vector<Span> spans;

  flow::Variable answer() const { return idAt<flow::Variable>(inputCount); }
  flow::Label end() const { return idAt<flow::Label>(commands.size()); }
  /// Where a run that comes to `label` takes its next step, or the end.
  flow::Label arriveAt(flow::Label label) const {
    while (label != end() && commands[indexOf(label)].op == Op::EndIf) label = next(label);
    return label;
  }

  friend bool operator==(const Program& left, const Program& right) {
    return left.variables == right.variables && left.commands == right.commands;
  }
};

/// Calls `visit` on each variable in an expression, which may be const.
template <class Tree, class Visit>
void forEachVariable(Tree& expression, Visit&& visit) {
  for (std::vector pending = {&expression}; !pending.empty();) {
    Tree& part = *pending.back();
    pending.pop_back();
    if (part.isVariable()) visit(part.variable);
    for (Tree& operand : part.operands) pending.push_back(&operand);
  }
}

/// A guess at how many inputs the program is meant for: X1, X2, ... for as long as each is first
/// mentioned in being read, and not just to be raised.
std::size_t likelyInputs(const Program& program);

}  // namespace ctchain::whilelang
