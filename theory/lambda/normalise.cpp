#include "theory/lambda/normalise.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "core/limits.hpp"
#include "theory/lambda/machine.hpp"
#include "theory/lambda/renaming.hpp"

namespace ctchain::lambda {
namespace {

using Cell = Heap::Cell;
using Tag = Heap::Tag;

class Normaliser {
 public:
  Normaliser(const Program& program, const Thresholds& thresholds)
      : program_(program), machine_(program, thresholds) {}

  const Machine& machine() const { return machine_; }

  Program normalForm() {
    Cell* value = machine_.force(machine_.delay(program_.root(), nullptr));
    machine_.isLenient = true;
    readLater(value);
    if (program_.numerals) {
      const std::uint64_t reductions = machine_.reductions;
      if (const auto number = numberOf(value)) return constantTerm(Natural(*number));
      machine_.reductions = reductions;  // some are made again
    }
    readBack();
    avoidCapture(result_);
    return std::move(result_);
  }

 private:
  /// To make an expression of the last that were read back, or else to read back a kept cell.
  struct Task {
    std::optional<Form> form;
    std::uint32_t origin = 0;
  };

  // Counts as it goes, so that a numeral may be far larger than any term that could be written out.
  std::optional<std::uint64_t> numberOf(Cell* value) {
    const auto isVariable = [](const Cell* cell, std::uint32_t level) {
      return cell->tag == Tag::Bound && cell->id == level;
    };
    if (value->tag != Tag::Function) return std::nullopt;
    value = machine_.force(machine_.enter(value, 0));
    if (isVariable(value, 0)) return 1;
    if (value->tag != Tag::Function) return std::nullopt;
    value = machine_.force(machine_.enter(value, 1));
    std::uint64_t number = 0;
    for (; value->tag == Tag::Application && isVariable(value->first, 0); ++number) {
      poll();
      value = machine_.force(value->second);
    }
    return isVariable(value, 1) ? std::optional(number) : std::nullopt;
  }

  void readLater(Cell* cell) {
    tasks_.emplace_back();
    machine_.kept.push_back(cell);
  }

  void readBack() {
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      if (task.form) {
        finish(*task.form, task.origin);
        continue;
      }
      Cell* cell = machine_.kept.back();
      machine_.kept.pop_back();
      begin(machine_.force(cell));
    }
  }

  void begin(const Cell* value) {
    // An infinite normal form may never finish a single expression.
    if (++begun_ > maxProgramSize) theory::failTooManyExpressions();
    poll();
    switch (value->tag) {
      case Tag::Constant: return add({.constant = machine_.constantOf(value)});
      case Tag::Free:
        return add({.form = Form::Variable, .name = source(value->id).name, .index = freeVariable});
      case Tag::Bound: return add({.form = Form::Variable, .index = depth_ - 1 - value->id});
      case Tag::Function:
        tasks_.push_back({Form::Abstraction, value->id});
        return readLater(machine_.enter(value, depth_++));
      case Tag::Conditional:
        tasks_.push_back({Form::Conditional, value->id});
        readLater(machine_.delay(source(value->id).operands[2], value->second));
        readLater(machine_.delay(source(value->id).operands[1], value->second));
        break;
      default:
        tasks_.push_back(
            {value->tag == Tag::Operation ? Form::Operation : Form::Application, value->id});
        if (value->second != nullptr) readLater(value->second);
    }
    readLater(value->first);
  }

  void finish(Form form, std::uint32_t id) {
    Expression expression{.form = form};
    std::size_t count = 2;
    if (form != Form::Application) {
      const Expression& origin = source(id);
      expression.op = origin.op;
      expression.name = origin.name;
      count = origin.operands.size();
    }
    if (form == Form::Abstraction) --depth_;
    expression.operands.assign(done_.end() - std::ptrdiff_t(count), done_.end());
    done_.resize(done_.size() - count);
    add(std::move(expression));
  }

  void add(Expression expression) {
    done_.push_back(result_.expressions.add(std::move(expression)));
  }

  const Expression& source(std::uint32_t id) const {
    return program_.expressions[idAt<ExpressionId>(id)];
  }

  const Program& program_;
  Machine machine_;
  std::vector<Task> tasks_;
  std::vector<ExpressionId> done_;
  std::uint32_t depth_ = 0;
  std::size_t begun_ = 0;
  Program result_;
};

}  // namespace

Run normalise(const Program& program, const Thresholds& thresholds) {
  Run result;
  std::optional<Normaliser> normaliser;
  recordEnding(result,
               [&] { result.value = normaliser.emplace(program, thresholds).normalForm(); });
  if (!normaliser) return result;
  const Machine& machine = normaliser->machine();
  if (result.outcome == Outcome::Undefined) result.place = machine.place;
  // Normal order makes each of these reductions at least once, and unfolds definitions too.
  const bool hasSteps = machine.reductions > 0 || !program.definitions.empty();
  result.steps = {machine.reductions - (machine.reductions > 0 ? 1 : 0), !hasSteps};
  return result;
}

}  // namespace ctchain::lambda
