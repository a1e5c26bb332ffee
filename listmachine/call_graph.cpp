#include "listmachine/call_graph.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "core/run/budget.hpp"

namespace ctchain::listmachine {
namespace {

using lisp0::ExpressionId;
using lisp0::Form;
using lisp0::FunctionId;

constexpr std::uint32_t maxPlainDepth = 32;

class Partition {
 public:
  explicit Partition(std::size_t size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), 0U);
  }
  std::uint32_t find(FunctionId function) {
    std::uint32_t at = indexOf(function);
    while (parent_[at] != at) at = parent_[at] = parent_[parent_[at]];
    return at;
  }
  void join(FunctionId one, FunctionId other) {
    const std::uint32_t root = find(other);
    parent_[find(one)] = root;
  }

 private:
  std::vector<std::uint32_t> parent_;
};

/// Calls `visit(call, isTailCall)` on each call in `body`.
template <class Visit>
void forEachCall(const lisp0::Program& program, ExpressionId body, Visit&& visit) {
  std::vector<std::pair<ExpressionId, bool>> pending{{body, true}};
  while (!pending.empty()) {
    poll();
    const auto [id, isTail] = pending.back();
    pending.pop_back();
    const lisp0::Expression& expression = program[id];
    if (expression.form == Form::Call) visit(id, isTail);
    for (std::size_t i = operandCount(expression.form); i-- > 0;) {
      pending.emplace_back(expression.operands[i], isTail && i >= 2);
    }
  }
}

}  // namespace

std::vector<ExpressionFacts> describeExpressions(const lisp0::Program& program) {
  std::vector<ExpressionFacts> all;
  for (const lisp0::Expression& expression : program.expressions) {
    ExpressionFacts facts{expression.form == Form::Variable, expression.form == Form::Call,
                          expression.form != Form::Call && expression.form != Form::If};
    for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
      const ExpressionFacts& operand = all[indexOf(expression.operands[i])];
      facts.usesParameter |= operand.usesParameter;
      facts.hasCall |= operand.hasCall;
      facts.isPlain &= operand.isPlain && operand.depth < maxPlainDepth;
      facts.depth = std::max(facts.depth, operand.depth + 1);
    }
    all.push_back(facts);
  }
  return all;
}

std::vector<ReturnGroup> groupByTailCalls(const lisp0::Program& program) {
  Partition partition(program.functions.size());
  std::vector<bool> isReached(program.functions.size());
  isReached[0] = true;
  std::vector<FunctionId> reached{FunctionId{}};
  std::vector<ExpressionId> callers;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const FunctionId function = reached[next];
    forEachCall(program, program[function].body, [&](ExpressionId call, bool isTail) {
      const FunctionId callee = program[call].callee;
      if (!isReached[indexOf(callee)]) reached.push_back(callee);
      isReached[indexOf(callee)] = true;
      if (isTail) {
        partition.join(function, callee);
      } else {
        callers.push_back(call);
      }
    });
  }

  std::vector<ReturnGroup> groups;
  std::vector<std::optional<std::size_t>> groupOfRoot(program.functions.size());
  const auto groupOf = [&](FunctionId function) -> ReturnGroup& {
    auto& index = groupOfRoot[partition.find(function)];
    if (!index) index = groups.size();
    groups.resize(std::max(groups.size(), *index + 1));
    return groups[*index];
  };
  for (const FunctionId function : reached) groupOf(function).functions.push_back(function);
  for (const ExpressionId call : callers) groupOf(program[call].callee).callers.push_back(call);
  return groups;
}

}  // namespace ctchain::listmachine
