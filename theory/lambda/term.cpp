#include "theory/lambda/term.hpp"

#include <algorithm>
#include <limits>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "theory/expression/print.hpp"
#include "theory/lambda/renaming.hpp"

namespace ctchain::lambda {
namespace {

std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
  return hash ^ hash >> 32;
}

std::uint64_t hashOf(const Value& value) {
  const auto* number = std::get_if<Natural>(&value);
  return number != nullptr ? number->handle().identity() : theory::isTrue(value) ? 2 : 0;
}

class Unloader {
 public:
  Unloader(const Names& names, const Binders& outer, std::size_t room)
      : names_(names), outer_(outer), room_(room) {}

  Program unload(const Term& term) {
    add(term);
    // α reduction does not look at defined names, nor at what they will unfold to.
    if (!names_.definitions().empty()) avoidCapture(program_);
    return std::move(program_);
  }

 private:
  ExpressionId add(const Term& term) {
    theory::Expressions& make = program_.expressions;
    if (term->kind == Kind::Argument) return deeper([&] { return add(term->parts[0]); });
    if (room_ == 0) return variable("…", freeVariable);
    --room_;
    if (term->kind == Kind::Abstraction) inner_.push_back(term->id);
    std::vector<ExpressionId> parts;
    for (const Term& part : term->parts) {
      if (part) parts.push_back(deeper([&] { return add(part); }));
    }
    switch (term->kind) {
      case Kind::Constant: return make.constant(term->constant);
      case Kind::Bound:
        return variable(names_[binderOf(term->id)],
                        term->id < inner_.size() ? term->id : freeVariable);
      case Kind::Free: return variable(names_[term->id], freeVariable);
      case Kind::Defined:
        return make.add({.form = Form::Defined,
                         .name = names_.definitions()[term->id].name,
                         .index = term->id});
      case Kind::Abstraction:
        inner_.pop_back();
        return make.abstraction(names_[term->id], parts[0]);
      case Kind::Application: return make.application(parts[0], parts[1]);
      case Kind::Operation: return make.operation(term->op, std::move(parts));
      default: return make.conditional(parts[0], parts[1], parts[2]);
    }
  }

  ExpressionId variable(const std::string& name, std::uint32_t index) {
    return program_.expressions.add({.form = Form::Variable, .name = name, .index = index});
  }

  std::uint32_t binderOf(std::size_t index) const {
    return index < inner_.size() ? inner_[inner_.size() - 1 - index]
                                 : outer_[outer_.size() - 1 - (index - inner_.size())];
  }

  const Names& names_;
  const Binders& outer_;
  Binders inner_;
  std::size_t room_;
  Program program_;
};

}  // namespace

Term::Term(Node node) {
  poll();
  const bool isVariable =
      node.kind == Kind::Bound || node.kind == Kind::Free || node.kind == Kind::Defined;
  ++made_;
  node.holdsFree = node.kind == Kind::Free;
  node.reach = node.kind == Kind::Bound ? node.id + 1 : 0;
  node.hash = mix(indexOf(node.kind), isVariable ? node.id : hashOf(node.constant));
  for (const Term& part : node.parts) {
    if (!part) break;
    node.holdsFree |= part->holdsFree;
    node.reach = std::max(node.reach, part->reach);
    node.hash = node.kind == Kind::Argument ? part->hash : mix(node.hash, part->hash);
  }
  if (node.kind == Kind::Abstraction && node.reach > 0) --node.reach;
  node_ = new Node(std::move(node));
}

Term Term::with(std::array<Term, 3> parts) const {
  return Term({.kind = node_->kind, .id = node_->id, .parts = std::move(parts), .op = node_->op});
}

void Term::destroy(Node* node) noexcept {
  while (node != nullptr) {
    Node* waiting = node->nextToFree;
    for (Term& part : node->parts) {
      Node* child = std::exchange(part.node_, nullptr);
      if (child != nullptr && --child->references == 0)
        child->nextToFree = std::exchange(waiting, child);
    }
    delete std::exchange(node, waiting);
  }
}

std::uint32_t Names::idOf(const std::string& name) {
  const auto [entry, isNew] = ids_.emplace(name, names_.size());
  if (isNew) names_.push_back(name);
  return entry->second;
}

std::vector<Term> toTerms(const Program& program, Names& names) {
  std::vector<Term> terms;
  for (const Expression& expression : program.expressions) {
    Node node{.id = static_cast<std::uint32_t>(terms.size()),
              .constant = expression.constant,
              .op = expression.op};
    for (std::size_t i = 0; i < expression.operands.size(); ++i) {
      node.parts[i] = std::move(terms[indexOf(expression.operands[i])]);
    }
    if (!expression.name.empty()) node.id = names.idOf(expression.name);
    switch (expression.form) {
      case Form::Variable:
        node.kind = expression.index == freeVariable ? Kind::Free : Kind::Bound;
        if (node.kind == Kind::Bound) node.id = expression.index;
        break;
      case Form::Defined:
        node.kind = Kind::Defined;
        node.id = expression.index;
        break;
      case Form::Abstraction: node.kind = Kind::Abstraction; break;
      case Form::Application: node.kind = Kind::Application; break;
      case Form::Operation: node.kind = Kind::Operation; break;
      case Form::Conditional: node.kind = Kind::Conditional; break;
      default: break;
    }
    terms.emplace_back(std::move(node));
  }
  std::vector<Term> roots;
  for (const ExpressionId root : rootsOf(program)) roots.push_back(std::move(terms[indexOf(root)]));
  return roots;
}

Program toProgram(const Term& term, const Names& names) {
  return Unloader(names, {}, std::numeric_limits<std::size_t>::max()).unload(term);
}

std::string abbreviate(const Term& term, const Names& names, const Binders& binders,
                       std::size_t width) {
  const Program part = Unloader(names, binders, width).unload(term);
  return theory::abbreviate(part.expressions, part.root(), width);
}

}  // namespace ctchain::lambda
