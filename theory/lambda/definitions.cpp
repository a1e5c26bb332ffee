#include "theory/lambda/definitions.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"
#include "theory/expression/notation.hpp"
#include "theory/unused_name.hpp"

namespace ctchain::lambda {
namespace {

class Linker {
 public:
  Program link(const theory::Expressions& expressions, ExpressionId root,
               const theory::Expressions& bodies, std::span<const Definition> definitions) {
    noteUses(expressions, root);
    for (std::size_t done = 0; done < needed_.size();) {
      noteUses(bodies, definitions[needed_[done++]].body);
    }
    for (const std::uint32_t index : needed_) {
      program_.definitions.push_back(
          {definitions[index].name, copy(bodies, definitions[index].body)});
    }
    copy(expressions, root);
    return std::move(program_);
  }

 private:
  void noteUses(const theory::Expressions& from, ExpressionId root) {
    forEachPart(from, root, [&](const Expression& part) {
      if (part.form == Form::Defined && newIndices_.emplace(part.index, needed_.size()).second) {
        needed_.push_back(part.index);
      }
    });
  }

  ExpressionId copy(const theory::Expressions& from, ExpressionId id) {
    Expression expression = from[id];
    if (expression.form == Form::Defined) expression.index = newIndices_.at(expression.index);
    for (ExpressionId& operand : expression.operands) {
      operand = deeper([&] { return copy(from, operand); });
    }
    return program_.expressions.add(std::move(expression));
  }

  Program program_;
  std::vector<std::uint32_t> needed_;
  std::unordered_map<std::uint32_t, std::uint32_t> newIndices_;
};

}  // namespace

Program linked(const theory::Expressions& expressions, ExpressionId root,
               const theory::Expressions& bodies, std::span<const Definition> definitions) {
  return Linker().link(expressions, root, bodies, definitions);
}

std::string plainName(std::string name) {
  std::ranges::replace(name, '-', '_');
  if (isDigit(static_cast<unsigned char>(name.front()))) return "n" + name;
  return theory::isName(flow::Token{flow::TokenKind::Word, name}) ? name : name + "'";
}

Program withPlainNames(Program program) {
  std::set<std::string> taken;
  for (const Expression& expression : program.expressions) {
    if (expression.form != Form::Defined) taken.insert(expression.name);
  }
  for (Definition& definition : program.definitions) {
    definition.name = theory::unusedName(plainName(definition.name), taken);
    taken.insert(definition.name);
    poll();
  }
  for (std::size_t i = 0; i < program.expressions.size(); ++i) {
    Expression& expression = program.expressions[idAt<ExpressionId>(i)];
    if (expression.form == Form::Defined)
      expression.name = program.definitions[expression.index].name;
  }
  return program;
}

}  // namespace ctchain::lambda
