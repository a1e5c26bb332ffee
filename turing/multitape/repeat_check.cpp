// The check undoes the branch step by step, looks at each earlier configuration, and does the steps
// again. Meanwhile each tape has a shadow, whose head moves with its own. That marks the cell where
// the head was at first, and has the first symbol of each cell that now holds another. One more
// head counts those cells, by its distance from a mark that names the first state. So a glance
// tells whether the configuration is the first again.
#include "turing/multitape/repeat_check.hpp"

#include <fmt/core.h>

#include <map>

namespace ctchain::turing {
namespace {

using enum Move;
using Actions = std::vector<TapeAction>;

class RepeatCheck {
 public:
  RepeatCheck(Builder& code, std::size_t tapeCount) : code_(code), log_(tapeCount) {}

  void add(std::span<const UndoableStep> steps, std::span<const Symbol> marks,
           std::span<const RepeatCheckUse> uses, State ifRepeated) {
    for (std::size_t index = 0; index < steps.size(); ++index) {
      const UndoableStep& step = steps[index];
      if (!step.mayCycle) continue;
      code_.workOn(step.from);
      Actions back = movesOf(step, true);
      back[log_].read = only(marks[index]);
      code_.addRule(unwind_, back, rewrite(step, true, comparerOf(step.from)));
      Actions on = movesOf(step, false);
      on[log_].move = Right;
      const State advance = code_.newState("redo");
      code_.addRule(advance, on, redo_);
      code_.addRule(redo_, log_, {only(marks[index])}, rewrite(step, false, advance));
    }
    code_.addRule(unwind_, log_, {.move = Right}, redo_);
    for (const RepeatCheckUse& use : uses) {
      Actions begin = atOrigins({.write = originOf(use.state)}, {.write = home_});
      begin[log_].move = Left;
      code_.addRule(use.entry, begin, unwind_);
      code_.addRule(redo_, atOrigins({only(originOf(use.state)), blank}, {.write = blank}),
                    use.ifNew);
    }
    code_.addRule(redo_, atOrigins({only(repeat_), blank}, {.write = blank}), ifRepeated);
  }

 private:
  std::size_t counter() const { return log_ + 1; }
  std::size_t shadowOf(std::size_t tape) const { return log_ + 2 + tape; }

  Actions atOrigins(const TapeAction& onCounter, const TapeAction& onShadows) const {
    Actions actions(counter());
    actions.push_back(onCounter);
    actions.resize(tapesWithRepeatCheck(log_), onShadows);
    return actions;
  }

  Actions movesOf(const UndoableStep& step, bool isUndone) const {
    Actions actions(tapesWithRepeatCheck(log_));
    for (std::size_t tape = 0; tape < log_; ++tape) {
      const Move move = step.effects[tape].move;
      actions[tape].move = actions[shadowOf(tape)].move = isUndone ? opposite(move) : move;
    }
    return actions;
  }

  Symbol originOf(State state) {
    const auto [entry, isNew] = origins_.try_emplace(state);
    if (isNew) entry->second = code_.newSymbol(fmt::format("state{}", indexOf(state) + 1));
    return entry->second;
  }

  Symbol shadowHolding(Symbol first, bool isHome) {
    const auto [entry, isNew] = shadows_.try_emplace({first, isHome});
    if (isNew) {
      entry->second = code_.newSymbol(fmt::format("{}{}", isHome ? "home" : "was", indexOf(first)));
    }
    return entry->second;
  }

  State rewrite(const UndoableStep& step, bool isUndone, State next) {
    for (std::size_t tape = 0; tape < log_; ++tape) {
      const UndoableStep::Effect& effect = step.effects[tape];
      if (!effect.writes()) continue;
      const Symbol from = isUndone ? effect.after : effect.before;
      const Symbol to = isUndone ? effect.before : effect.after;
      const State state = code_.newState("note");
      const auto addCase = [&](TapeAction onShadow, Move count) {
        Actions actions(shadowOf(tape) + 1);
        actions[tape].write = to;
        actions[counter()].move = count;
        actions.back() = std::move(onShadow);
        code_.addRule(state, std::move(actions), next);
      };
      for (const bool isHome : {false, true}) {
        const Symbol same = isHome ? home_ : blank;
        addCase({only(same), shadowHolding(from, isHome)}, Right);
        addCase({only(shadowHolding(to, isHome)), same}, Left);
      }
      addCase({}, Stay);
      next = state;
    }
    return next;
  }

  State comparerOf(State state) {
    const auto [entry, isNew] = comparers_.try_emplace(state);
    if (!isNew) return entry->second;
    entry->second = code_.newState("compare");
    code_.addRule(entry->second, atOrigins({only(originOf(state)), repeat_}, {only(home_)}), redo_);
    code_.addRule(entry->second, log_, {.move = Left}, unwind_);
    return entry->second;
  }

  Builder& code_;
  std::size_t log_;
  State unwind_ = code_.newState("unwind");
  State redo_ = code_.newState("redo");
  Symbol home_ = code_.newSymbol("home");
  Symbol repeat_ = code_.newSymbol("repeat");
  std::map<State, Symbol> origins_;
  std::map<std::pair<Symbol, bool>, Symbol> shadows_;
  std::map<State, State> comparers_;
};

}  // namespace

void addRepeatCheck(Builder& code, std::span<const UndoableStep> steps,
                    std::span<const Symbol> marks, std::span<const RepeatCheckUse> uses,
                    State ifRepeated) {
  code.workOn(std::nullopt);
  RepeatCheck(code, steps.front().effects.size()).add(steps, marks, uses, ifRepeated);
}

}  // namespace ctchain::turing
