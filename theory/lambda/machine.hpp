// Evaluates a term as far as its outermost abstraction, by need: a lazy Krivine machine (Sestoft,
// 1997) that also takes values which cannot be reduced.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/run/call_watch.hpp"
#include "theory/lambda/heap.hpp"
#include "theory/lambda/normalise.hpp"

namespace ctchain::lambda {

class Machine {
 public:
  using Cell = Heap::Cell;
  using Tag = Heap::Tag;

  Machine(const Program& program, const Thresholds& thresholds);

  /// The cell's value. Only this moves cells, and it leaves room for a few more. Throws Undefined
  /// and Exhausted.
  Cell* force(Cell* cell);
  /// A cell that will evaluate the expression when it is first needed.
  Cell* delay(ExpressionId id, Cell* environment);
  /// A cell for the body of `function`, with the variable at `level` for its parameter.
  Cell* enter(const Cell* function, std::uint32_t level);
  const Value& constantOf(const Cell* cell) const { return heap_.constantOf(cell); }

  /// Cells that the caller needs after `force`.
  std::vector<Cell*> kept;
  /// If false, what cannot be reduced is undefined.
  bool isLenient = false;
  /// β, δ and conditional reductions so far.
  std::uint64_t reductions = 0;
  /// The expression at which a fault was found.
  std::uint32_t place = 0;

 private:
  /// An expression, in little room. Form::Constant stands for all that is in `fixed_`.
  struct Code {
    Form form;
    /// Its operands, a variable's index, or a position in `fixed_`.
    std::uint32_t first;
    std::uint32_t second;
  };
  enum class Task : std::uint32_t { Finish, Apply, Update, EvaluateRight, Operate, Choose };
  struct Frame {
    Task task;
    std::uint32_t id;
    /// The argument, the cell to update, the left operand, or else the environment.
    Cell* cell;
  };
  struct Call {
    std::uint32_t body = 0;
    Cell* environment = nullptr;
    Cell* argument = nullptr;
  };
  /// What is being evaluated: `cell`, or if that is null, the expression in the environment.
  struct Focus {
    std::uint32_t id = 0;
    Cell* environment = nullptr;
    Cell* cell = nullptr;
  };

  [[gnu::always_inline]] inline Cell* hold(std::uint32_t id, Cell* environment);
  [[gnu::always_inline]] inline Cell* extend(Cell* environment, Cell* value);
  [[gnu::always_inline]] inline Cell* lookUp(const Cell* environment, std::uint32_t index) const;
  [[gnu::always_inline]] inline Cell* descend(std::uint32_t id, Cell* environment);
  [[gnu::always_inline]] inline Cell* call(std::uint32_t body, Cell* environment);
  [[gnu::always_inline]] inline void push(Task task, std::uint32_t id, Cell* cell);
  [[gnu::always_inline]] inline Frame pop();
  std::size_t depth() const { return static_cast<std::size_t>(top_ - frames_.data()); }
  void growFrames();
  /// Gives `cell` again, where it now is.
  Cell* makeRoom(Cell* cell);
  Focus resume(const Frame& frame, Cell* value);
  Cell* operate(std::uint32_t id, Cell* left, Cell* right);
  Focus choose(std::uint32_t id, Cell* test, Cell* environment);
  void watch(const Call& made);
  [[noreturn]] void failRepeating(std::uint32_t id);
  const Value& constant(const Cell* value, std::string_view role) const;
  std::string describe(const Cell* value) const;

  const Program& program_;
  Heap heap_;
  std::vector<Code> code_;
  /// The cells of definitions, constants and free variables.
  std::vector<Cell*> fixed_;
  bool hasShortcuts_ = false;
  /// Those up to `top_` are in use, and the lowest is Task::Finish.
  std::vector<Frame> frames_;
  Frame* top_ = frames_.data();
  std::uint64_t nextWatch_ = 0;
  CallWatch<Call> watch_;
};

}  // namespace ctchain::lambda
