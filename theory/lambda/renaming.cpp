#include "theory/lambda/renaming.hpp"

#include <ranges>
#include <unordered_map>
#include <vector>

#include "core/run/deep.hpp"

namespace ctchain::lambda {
namespace {

// An *owner* is an abstraction, or one use of a name that the term does not bind. Uses are ranked
// from the right, so an owner is used within an abstraction if its next use ranks above all that
// follow the abstraction.
class Renamer {
 public:
  explicit Renamer(theory::Expressions& expressions)
      : expressions_(expressions), notes_(expressions.size()) {}

  void renameWithin(ExpressionId root) {
    owners_ = {};
    rank(root);
    rename(root);
  }

 private:
  struct Note {
    ExpressionId owner{};
    /// Of an owner or a use: the rank of the owner's next use, or 0.
    std::uint32_t nextUse = 0;
    std::uint32_t useAfter = 0;
    /// Of an abstraction.
    std::uint32_t rankBehind = 0;
  };

  Note& noteOf(ExpressionId id) { return notes_[indexOf(id)]; }

  static bool isUse(const Expression& expression) {
    return expression.form == Form::Variable || expression.form == Form::Defined;
  }

  void rank(ExpressionId id) {
    poll();
    const Expression& expression = expressions_[id];
    if (isUse(expression)) {
      Note& note = noteOf(id);
      if (expression.form == Form::Variable && expression.index != freeVariable) {
        note.owner = binders_[binders_.size() - 1 - expression.index];
      } else {
        note.owner = owners_.try_emplace(expression.name, 1, id).first->second.front();
      }
      note.useAfter = std::exchange(noteOf(note.owner).nextUse, ++uses_);
    }
    noteOf(id).rankBehind = uses_;
    if (expression.form == Form::Abstraction) binders_.push_back(id);
    for (const ExpressionId operand : std::views::reverse(expression.operands)) {
      deeper([&] { rank(operand); });
    }
    if (expression.form == Form::Abstraction) binders_.pop_back();
  }

  bool wouldHide(const std::string& name, ExpressionId abstraction) {
    poll();
    const std::vector<ExpressionId>& owners = owners_[name];
    return !owners.empty() && noteOf(owners.back()).nextUse > noteOf(abstraction).rankBehind;
  }

  void rename(ExpressionId id) {
    Expression& expression = expressions_[id];
    if (isUse(expression)) {
      const Note& note = noteOf(id);
      noteOf(note.owner).nextUse = note.useAfter;
      expression.name = expressions_[note.owner].name;
    }
    if (expression.form != Form::Abstraction) {
      for (const ExpressionId operand : expression.operands) deeper([&] { rename(operand); });
      return;
    }
    std::string& name = expression.name;
    const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    // To go on from the number that is in use further out keeps a deep term's cost linear.
    std::size_t& number = lastNumbers_[stem];
    const std::size_t outerNumber = number;
    while (wouldHide(name, id)) name = stem + std::to_string(++number);
    std::vector<ExpressionId>& owners = owners_[name];
    owners.push_back(id);
    deeper([&] { rename(expression.operands[0]); });
    owners.pop_back();
    number = outerNumber;
  }

  theory::Expressions& expressions_;
  std::vector<Note> notes_;
  std::uint32_t uses_ = 0;
  std::vector<ExpressionId> binders_;
  /// Those in scope that have each name, innermost last.
  std::unordered_map<std::string, std::vector<ExpressionId>> owners_;
  std::unordered_map<std::string, std::size_t> lastNumbers_;
};

std::string shapeOfOne(const Expression& expression) {
  switch (expression.form) {
    case Form::Constant: return "=" + theory::toString(expression.constant);
    case Form::Variable:
      return expression.index == freeVariable ? expression.name : std::to_string(expression.index);
    case Form::Operation: return "%" + std::to_string(indexOf(expression.op));
    case Form::Defined: return "#" + std::to_string(expression.index);
    case Form::Conditional: return "?";
    case Form::Abstraction: return "\\";
    default: break;
  }
  return "@";
}

}  // namespace

void avoidCapture(Program& program) {
  Renamer renamer(program.expressions);
  for (const ExpressionId root : rootsOf(program)) renamer.renameWithin(root);
}

std::string shapeOf(const Program& program) {
  std::string shape;
  for (const ExpressionId root : rootsOf(program)) {
    forEachPart(program.expressions, root,
                [&](const Expression& part) { shape.append(shapeOfOne(part)).push_back(' '); });
  }
  return shape;
}

}  // namespace ctchain::lambda
