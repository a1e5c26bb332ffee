#include "theory/lambda/machine.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/run/outcome.hpp"
#include "theory/expression/print.hpp"
#include "theory/lambda/run.hpp"

namespace ctchain::lambda {
namespace {

// Prime, so that the calls which are watched do not keep in step with a short loop.
constexpr std::uint64_t callsBetweenWatches = 61;

std::uint32_t lengthOf(const Heap::Cell* environment) {
  return environment != nullptr ? environment->id : 0;
}

}  // namespace

Machine::Machine(const Program& program, const Thresholds& thresholds)
    : program_(program), heap_(thresholds.cellsInChunk), frames_(thresholds.cellsInChunk) {
  const auto fix = [&](Cell* cell) {
    fixed_.push_back(heap_.isLow() ? makeRoom(cell) : cell);
    return Code{Form::Constant, static_cast<std::uint32_t>(fixed_.size() - 1), 0};
  };
  *top_ = {Task::Finish, 0, nullptr};
  for (const Definition& definition : program.definitions) {
    fix(heap_.make(Tag::Delayed, indexOf(definition.body)));
  }
  code_.reserve(program.expressions.size());
  for (const Expression& expression : program.expressions) {
    poll();
    const std::vector<ExpressionId>& operands = expression.operands;
    Code code{expression.form, operands.empty() ? expression.index : indexOf(operands[0]),
              operands.size() > 1 ? indexOf(operands[1]) : 0};
    if (expression.form == Form::Constant) code = fix(heap_.makeConstant(expression.constant));
    if (expression.form == Form::Defined) code.form = Form::Constant;
    if (expression.form == Form::Variable && expression.index == freeVariable) {
      code = fix(heap_.make(Tag::Free, static_cast<std::uint32_t>(code_.size())));
      isLenient = true;
    }
    hasShortcuts_ |= code.form == Form::Variable && code.first >= thresholds.farIndex;
    code_.push_back(code);
  }
}

// The shortcuts are those of Myers's random-access stack, which make a look-up logarithmic. With
// them, an environment's `id` is its length.
inline Machine::Cell* Machine::extend(Cell* environment, Cell* value) {
  Cell* cell = heap_.make(Tag::Environment, 0, value, environment);
  if (hasShortcuts_) [[unlikely]] {
    const Cell* jump = environment != nullptr ? environment->third : nullptr;
    const bool joins =
        jump != nullptr && lengthOf(environment) + lengthOf(jump->third) == 2 * lengthOf(jump);
    cell->id = lengthOf(environment) + 1;
    cell->third = joins ? jump->third : environment;
  }
  return cell;
}

inline Machine::Cell* Machine::lookUp(const Cell* environment, std::uint32_t index) const {
  if (hasShortcuts_) [[unlikely]] {
    for (const std::uint32_t wanted = environment->id - index; environment->id != wanted;) {
      environment =
          lengthOf(environment->third) >= wanted ? environment->third : environment->second;
    }
    return environment->first;
  }
  for (; index > 0; --index) environment = environment->second;
  return environment->first;
}

Machine::Cell* Machine::delay(ExpressionId id, Cell* environment) {
  return heap_.make(Tag::Delayed, indexOf(id), environment);
}

Machine::Cell* Machine::enter(const Cell* function, std::uint32_t level) {
  return delay(idAt<ExpressionId>(code_[function->id].first),
               extend(function->first, heap_.make(Tag::Bound, level)));
}

// The same as `delay`, but with no new cell where there already is one.
inline Machine::Cell* Machine::hold(std::uint32_t id, Cell* environment) {
  const Code& code = code_[id];
  if (code.form == Form::Variable) return lookUp(environment, code.first);
  if (code.form == Form::Constant) return fixed_[code.first];
  return heap_.make(code.form == Form::Abstraction ? Tag::Function : Tag::Delayed, id, environment);
}

void Machine::growFrames() {
  const std::size_t used = depth();
  requireMemory(2 * used * sizeof(Frame));
  frames_.resize(2 * used);
  top_ = &frames_[used];
}

inline void Machine::push(Task task, std::uint32_t id, Cell* cell) {
  if (top_ == &frames_.back()) [[unlikely]]
    growFrames();
  *++top_ = {task, id, cell};
}

inline Machine::Frame Machine::pop() {
  watch_.returnFrom(depth());
  return *top_--;
}

// A β reduction. Gives the body's environment, with the argument from the top frame.
inline Machine::Cell* Machine::call(std::uint32_t body, Cell* environment) {
  Cell* argument = pop().cell;
  if (const Call* watched = watch_.watched(); watched != nullptr && argument == watched->argument &&
                                              environment == watched->environment &&
                                              body == watched->body) [[unlikely]] {
    failRepeating(body);
  }
  if (++reductions >= nextWatch_) [[unlikely]]
    watch({body, environment, argument});
  return extend(environment, argument);
}

// Goes down the expression's first operands, and gives the cell that it ends at.
inline Machine::Cell* Machine::descend(std::uint32_t id, Cell* environment) {
  for (;;) {
    if (heap_.isLow()) [[unlikely]]
      environment = makeRoom(environment);
    const Code code = code_[id];
    if (code.form == Form::Application) {
      push(Task::Apply, id, hold(code.second, environment));
    } else if (code.form == Form::Variable) {
      return lookUp(environment, code.first);
    } else if (code.form == Form::Abstraction) {
      if (top_->task != Task::Apply) return heap_.make(Tag::Function, id, environment);
      environment = call(code.first, environment);
    } else if (code.form == Form::Constant) {
      return fixed_[code.first];
    } else {
      push(code.form == Form::Operation ? Task::EvaluateRight : Task::Choose, id, environment);
    }
    id = code.first;
  }
}

Machine::Cell* Machine::force(Cell* cell) {
  for (Focus focus{.cell = cell};;) {
    cell = focus.cell != nullptr ? focus.cell : descend(focus.id, focus.environment);
    while (cell->tag == Tag::Same) cell = cell->first;
    if (cell->tag == Tag::Running) failRepeating(cell->id);
    if (cell->tag == Tag::Delayed) {
      focus = {cell->id, cell->first};
      // One frame serves a chain of cells that have the same value, so a loop needs no more.
      if (top_->task == Task::Update) {
        *cell = Cell{Tag::Same, 0, top_->cell, nullptr, nullptr};
      } else {
        *cell = Cell{Tag::Running, cell->id, nullptr, nullptr, nullptr};
        push(Task::Update, 0, cell);
      }
      continue;
    }
    if (top_->task == Task::Update) *pop().cell = *cell;
    if (heap_.isLow()) [[unlikely]]
      cell = makeRoom(cell);
    const Task task = top_->task;
    if (task == Task::Apply && cell->tag == Tag::Function) {
      const std::uint32_t body = code_[cell->id].first;
      focus = {body, call(body, cell->first)};
    } else if (task == Task::Finish) {
      watch_.returnFrom(depth());
      return cell;
    } else {
      focus = resume(pop(), cell);
    }
  }
}

Machine::Cell* Machine::makeRoom(Cell* cell) {
  reportSteps({reductions, false});
  heap_.makeRoom([&] {
    heap_.keep(cell);
    for (Frame* frame = top_; frame != frames_.data(); --frame) heap_.keep(frame->cell);
    for (Cell*& other : fixed_) heap_.keep(other);
    for (Cell*& other : kept) heap_.keep(other);
    if (Call* watched = watch_.watched()) {
      heap_.keep(watched->environment);
      heap_.keep(watched->argument);
    }
  });
  return cell;
}

Machine::Focus Machine::resume(const Frame& frame, Cell* value) {
  poll();
  place = frame.id;
  switch (frame.task) {
    case Task::Apply:
      if (!isLenient) throw Undefined(describe(value) + std::string(noFunction));
      return {.cell = heap_.make(Tag::Application, 0, value, frame.cell)};
    case Task::EvaluateRight:
      if (program_.expressions[idAt<ExpressionId>(frame.id)].operands.size() == 1) {
        return {.cell = operate(frame.id, value, nullptr)};
      }
      push(Task::Operate, frame.id, value);
      return {code_[frame.id].second, frame.cell};
    case Task::Operate: return {.cell = operate(frame.id, frame.cell, value)};
    default: return choose(frame.id, value, frame.cell);
  }
}

Machine::Cell* Machine::operate(std::uint32_t id, Cell* left, Cell* right) {
  const Cell* last = right != nullptr ? right : left;
  if (isLenient && (left->tag != Tag::Constant || last->tag != Tag::Constant)) {
    return heap_.make(Tag::Operation, id, left, right);
  }
  try {
    const Value& first = constant(left, "an operand");
    Value result = theory::apply(program_.expressions[idAt<ExpressionId>(id)].op, first,
                                 constant(last, "an operand"));
    ++reductions;
    return heap_.makeConstant(std::move(result));
  } catch (const Undefined&) {
    if (!isLenient) throw;
    return heap_.make(Tag::Operation, id, left, right);
  }
}

Machine::Focus Machine::choose(std::uint32_t id, Cell* test, Cell* environment) {
  const bool isTruth =
      test->tag == Tag::Constant && std::holds_alternative<theory::Truth>(heap_.constantOf(test));
  if (isLenient && !isTruth) return {.cell = heap_.make(Tag::Conditional, id, test, environment)};
  const bool holds = theory::isTrue(constant(test, "a test"));
  ++reductions;
  return {indexOf(program_.expressions[idAt<ExpressionId>(id)].operands[holds ? 1 : 2]),
          environment};
}

void Machine::watch(const Call& made) {
  nextWatch_ = reductions + callsBetweenWatches;
  if (watch_.wantsAnother(reductions)) watch_.watch(made, depth());
}

void Machine::failRepeating(std::uint32_t id) {
  place = id;
  throw Undefined(fmt::format("never halts: {} leads to itself again",
                              theory::abbreviate(program_.expressions, idAt<ExpressionId>(id))));
}

const Value& Machine::constant(const Cell* value, std::string_view role) const {
  if (value->tag == Tag::Constant) return heap_.constantOf(value);
  throw Undefined(fmt::format("{} cannot be {}", describe(value), role));
}

// Only a lenient run has other kinds of value.
std::string Machine::describe(const Cell* value) const {
  if (value->tag == Tag::Constant) {
    return "the constant " + theory::abbreviate(heap_.constantOf(value));
  }
  return "the function " + theory::abbreviate(program_.expressions, idAt<ExpressionId>(value->id));
}

}  // namespace ctchain::lambda
