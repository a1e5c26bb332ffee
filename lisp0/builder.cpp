#include "lisp0/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::lisp0 {

FunctionId Builder::declare(const std::string& name, std::string parameter) {
  std::string unique = name;
  while (isReserved(unique) || !names_.emplace(unique, 0).second) {
    unique = name + std::to_string(++names_[name]);
  }
  functions_.push_back({std::move(unique), std::move(parameter), {}});
  bodies_.emplace_back();
  return idAt<FunctionId>(functions_.size() - 1);
}

void Builder::define(FunctionId function, Node body) { bodies_[indexOf(function)] = body; }

std::vector<FunctionId> Builder::include(const Program& program) {
  std::vector<FunctionId> ids;
  ids.reserve(program.functions.size());
  for (const Function& function : program.functions) {
    ids.push_back(declare(function.name, function.parameter));
  }
  const auto nodeOf = [first = nodes_.size()](ExpressionId id) {
    return idAt<Node>(first + indexOf(id));
  };
  for (const Expression& expression : program.expressions) {
    std::array<Node, 4> operands{};
    std::ranges::transform(expression.operands, operands.begin(), nodeOf);
    add(expression.form, operands, expression.constant, ids[indexOf(expression.callee)]);
  }
  for (std::size_t i = 0; i < ids.size(); ++i) define(ids[i], nodeOf(program.functions[i].body));
  return ids;
}

Node Builder::variable() { return add(Form::Variable, {}); }
Node Builder::quote(Datum constant) { return add(Form::Quote, {}, std::move(constant)); }
Node Builder::head(Node operand) { return add(Form::Head, {operand}); }
Node Builder::tail(Node operand) { return add(Form::Tail, {operand}); }
Node Builder::atom(Node operand) { return add(Form::Atom, {operand}); }
Node Builder::cons(Node head, Node tail) { return add(Form::Cons, {head, tail}); }

Node Builder::ifEqual(Node left, Node right, Node then, Node otherwise) {
  return add(Form::If, {left, right, then, otherwise});
}

Node Builder::call(FunctionId function, Node argument) {
  return add(Form::Call, {argument}, {}, function);
}

Node Builder::list(const std::vector<Node>& elements) {
  Node list = quote({});
  for (std::size_t i = elements.size(); i-- > 0;) list = cons(elements[i], list);
  return list;
}

Node Builder::at(Span span, Node node) {
  nodes_.push_back(nodes_[indexOf(node)]);
  nodes_.back().expression.span = span;
  return idAt<Node>(nodes_.size() - 1);
}

Node Builder::add(Form form, std::array<Node, 4> operands, Datum constant, FunctionId callee) {
  poll();
  Entry entry{{.form = form, .constant = std::move(constant)}, origin_, 1, 1};
  if (form == Form::Call) entry.expression.callee = callee;
  for (std::size_t i = 0; i < operandCount(form); ++i) {
    entry.expression.operands[i] = idAt<ExpressionId>(indexOf(operands[i]));
    entry.depth = std::max(entry.depth, nodes_[indexOf(operands[i])].depth + 1);
    entry.size =
        std::min<std::uint32_t>(entry.size + nodes_[indexOf(operands[i])].size, maxProgramSize + 1);
  }
  nodes_.push_back(std::move(entry));
  return idAt<Node>(nodes_.size() - 1);
}

Compiled<Program> Builder::finish() const {
  Compiled<Program> out{{functions_, {}}, {}};
  std::size_t total = 0;
  for (const Node body : bodies_) total += size(body);
  out.program.expressions.reserve(std::min<std::size_t>(total, maxProgramSize));
  for (std::size_t i = 0; i < bodies_.size(); ++i) {
    if (depth(bodies_[i]) > maxExpressionDepth) {
      throw Exhausted(Resource::Size, fmt::format("the LISP0 program would be nested over {} deep",
                                                  maxExpressionDepth));
    }
    out.program.functions[i].body = copyOut(bodies_[i], {}, out);
  }
  return out;
}

Compiled<Program> Builder::finishWithoutUnused() const {
  std::vector<bool> used(nodes_.size());
  std::vector<bool> called(functions_.size());
  called.front() = true;
  for (std::vector<std::uint32_t> waiting{indexOf(bodies_.front())}; !waiting.empty();) {
    const std::uint32_t node = waiting.back();
    waiting.pop_back();
    if (used[node]) continue;
    used[node] = true;
    const Expression& expression = nodes_[node].expression;
    for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
      waiting.push_back(indexOf(expression.operands[i]));
    }
    if (expression.form != Form::Call) continue;
    called[indexOf(expression.callee)] = true;
    waiting.push_back(indexOf(bodies_[indexOf(expression.callee)]));
  }
  Builder kept;
  std::vector<FunctionId> ids(functions_.size());
  for (std::size_t i = 0; i < functions_.size(); ++i) {
    if (!called[i]) continue;
    ids[i] = kept.declare(functions_[i].name, functions_[i].parameter);
    kept.define(ids[i], bodies_[i]);
  }
  kept.nodes_ = nodes_;
  for (Entry& entry : kept.nodes_) entry.expression.callee = ids[indexOf(entry.expression.callee)];
  return kept.finish();
}

ExpressionId Builder::copyOut(Node node, Span span, Compiled<Program>& out) const {
  poll();
  const Entry& entry = nodes_[indexOf(node)];
  Expression expression = entry.expression;
  if (expression.span.end == 0) expression.span = span;
  for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
    const Node operand = idAt<Node>(indexOf(expression.operands[i]));
    expression.operands[i] = deeper([&] { return copyOut(operand, expression.span, out); });
  }
  if (out.program.expressions.size() == maxProgramSize) {
    throw Exhausted(Resource::Size, fmt::format("the LISP0 program would have over {} expressions",
                                                maxProgramSize));
  }
  out.program.expressions.push_back(std::move(expression));
  out.map.origins.push_back(entry.origin);
  return idAt<ExpressionId>(out.program.expressions.size() - 1);
}

}  // namespace ctchain::lisp0
