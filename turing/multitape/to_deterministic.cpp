// A search of all branches, by iterative deepening: round n tries those of n steps, in the order of
// the rules. One more tape, the log, names the steps of the present branch, so that they can be
// undone and the input needs no copy. In round 5, after two steps, it is
//
//   bottom step7 step2 [free] free free
//
// A branch that is still alive at the end of the log asks for another round. If none does, the
// machine rejects: it starts again from round 0, with `last` for `bottom`, and stops at the first
// branch that halts. A branch that repeats itself is not alive, for which see repeat_check.cpp.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/run/budget.hpp"
#include "turing/multitape/constructions.hpp"
#include "turing/multitape/repeat_check.hpp"
#include "turing/multitape/rule_tree.hpp"

namespace ctchain::turing {
namespace {

using enum Move;
using Actions = std::vector<TapeAction>;

/// A rule, for one choice of the symbols that it overwrites.
struct Case {
  /// In the order of rank.
  std::size_t rule;
  Actions actions;
  /// For each tape, the symbol, or `unchanged` if that need not be known.
  std::vector<Symbol> scanned;
  /// The one-way tapes on which it moves left. It has a step for each set of them that are at their
  /// ends, as the bits of a number.
  std::vector<std::size_t> walled = {};
  std::size_t firstStep = 0;
  /// Its first action, and the state that that leads to.
  Actions begin = {};
  State next{};

  std::size_t stepCount() const { return std::size_t{1} << walled.size(); }
};

class Deterministic {
 public:
  explicit Deterministic(const Multitape& source)
      : source_(source), log_(source.tapeCount), code_(source) {}

  // The source's states keep their indices.
  Compiled<Machine> machine() && {
    const std::size_t count = source_.rows.size();
    for (std::size_t state = 0; state < count; ++state) {
      code_.workOn(idAt<State>(state));
      code_.newState(source_.rows[state].rules.empty() ? "end" : "");
      rules_.push_back(rulesByRank(source_.rows[state]));
      cases_.push_back(casesOf(idAt<State>(state)));
    }
    findCycles(steps_, count);
    const bool mayRepeat = std::ranges::any_of(steps_, &UndoableStep::mayCycle);
    code_.setTapeCount(mayRepeat ? tapesWithRepeatCheck(log_) : log_ + 1);
    code_.workOn(std::nullopt);
    const State start = addRounds();
    for (std::size_t state = 0; state < count; ++state) addState(idAt<State>(state));
    if (!checks_.empty()) addRepeatCheck(code_, steps_, marks_, checks_, back_);
    return code_.finish(start);
  }

 private:
  std::vector<Case> casesOf(State state) {
    std::vector<Case> cases;
    const std::vector<MultiRule>& rules = rules_[indexOf(state)];
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
      split({rule, rules[rule].tapes, {}}, state, cases);
    }
    return cases;
  }

  // To see whether it is at a wall, the machine must overwrite the cell too.
  void split(Case partial, State state, std::vector<Case>& cases) {
    const std::size_t tape = partial.scanned.size();
    if (tape == log_) {
      partial.firstStep = steps_.size();
      addSteps(partial, state);
      return cases.push_back(std::move(partial));
    }
    const TapeAction action = partial.actions[tape];
    const bool isWalled = tape < source_.oneWayTapes && action.move == Left;
    if (isWalled) partial.walled.push_back(tape);
    partial.scanned.push_back(unchanged);
    if (!isWalled && changeMadeBy(action) == unchanged) return split(partial, state, cases);
    for (const auto& [symbol, read] : symbols_) {
      if (!action.read.contains(symbol)) continue;
      partial.actions[tape].read = read;
      partial.scanned[tape] = symbol;
      split(partial, state, cases);
    }
  }

  void addSteps(const Case& item, State state) {
    if (item.walled.size() > 16) throw Exhausted(Resource::Size, "too many tapes are one-way");
    for (std::size_t stopped = 0; stopped < item.stepCount(); ++stopped) {
      poll(log_);
      UndoableStep step{state, rules_[indexOf(state)][item.rule].next, {}};
      for (std::size_t tape = 0; tape < log_; ++tape) {
        const auto& [read, write, move] = item.actions[tape];
        const Symbol before = item.scanned[tape];
        const bool writes = before != unchanged && write != unchanged && write != before;
        step.effects.push_back({writes ? before : unchanged, writes ? write : unchanged, move});
      }
      for (std::size_t bit = 0; bit < item.walled.size(); ++bit) {
        if ((stopped >> bit & 1) != 0) step.effects[item.walled[bit]].move = Stay;
      }
      steps_.push_back(std::move(step));
      marks_.push_back(code_.newSymbol(fmt::format("step{}", steps_.size())));
    }
  }

  void onLog(State from, TapeAction action, State next) {
    code_.addRule(from, log_, std::move(action), next);
  }

  State addRounds() {
    const Symbol bottom = code_.newSymbol("bottom");
    const Symbol last = code_.newSymbol("last");
    const SymbolSet bottoms = SymbolSet::of({bottom, last});
    const State start = code_.newState("begin");
    const State round = code_.newState("round");
    const State review = code_.newState("review");
    const State rewind = code_.newState("rewind");
    const State clear = code_.newState("clear");
    back_ = code_.newState("back");
    undo_ = code_.newState("undo");
    accept_ = code_.newEnd(true);
    code_.markEntry(round);
    onLog(start, {{}, bottom, Right}, round);
    onLog(round, {}, source_.start);
    onLog(back_, {.move = Left}, undo_);
    onLog(undo_, {bottoms, unchanged, Right}, review);
    onLog(review, {only(free_), unchanged, Right}, review);
    onLog(review, {only(alive_), free_}, rewind);
    onLog(review, {.move = Left}, clear);
    onLog(rewind, {bottoms, unchanged, Right}, round);
    onLog(rewind, {.move = Left}, rewind);
    if (!source_.decides) {
      onLog(clear, {}, clear);  // every branch repeats, so it never halts
      return start;
    }
    const State reject = code_.newEnd(false);
    const State resume = code_.newState("resume");
    stuck_ = code_.newState("stuck");
    onLog(clear, {only(free_), blank, Left}, clear);
    onLog(clear, {only(bottom), last, Right}, round);
    onLog(clear, {}, reject);
    onLog(stuck_, {only(last)}, reject);
    onLog(stuck_, {only(bottom), unchanged, Right}, resume);
    onLog(stuck_, {.move = Left}, stuck_);
    onLog(resume, {SymbolSet::of({free_, alive_, blank})}, back_);
    onLog(resume, {.move = Right}, resume);
    return start;
  }

  void addState(State state) {
    const std::vector<MultiRule>& rules = rules_[indexOf(state)];
    std::vector<Case>& cases = cases_[indexOf(state)];
    for (Case& item : cases) prepare(item, state);
    for (const Case& item : cases) code_.addRule(state, item.begin, item.next);
    for (const MultiRule& rule : rules) {
      Actions actions = readsOf(rule.tapes);
      actions.push_back({.write = alive_});
      code_.addRule(state, std::move(actions), back_);
    }
    onLog(state, {}, !source_.decides || source_[state].accepting ? accept_ : stuck_);
    code_.workOn(state);
    std::vector<State> retries;
    while (retries.size() < rules.size()) retries.push_back(retryAfter(retries.size(), state));
    for (const Case& item : cases) {
      for (std::size_t step = 0; step < item.stepCount(); ++step) {
        addUndo(item.firstStep + step, retries[item.rule]);
      }
    }
  }

  static Actions readsOf(const Actions& actions) {
    Actions reads;
    for (const TapeAction& action : actions) reads.push_back({action.read});
    return reads;
  }

  // A head is at its wall if it still scans a probe that it has written and moved left from.
  void prepare(Case& item, State state) {
    if (item.walled.empty()) {
      item.begin = item.actions;
      item.begin.push_back({only(free_), marks_[item.firstStep], Right});
      item.next = arrivalOf(steps_[item.firstStep]);
      return;
    }
    code_.workOn(state);
    item.begin = readsOf(item.actions);
    item.begin.push_back({only(free_)});
    item.next = code_.newState("probe");
    for (std::size_t index = item.firstStep; index < item.firstStep + item.stepCount(); ++index) {
      Actions look(log_);
      Actions take;
      for (const auto& effect : steps_[index].effects)
        take.push_back({{}, effect.after, effect.move});
      take.push_back({{}, marks_[index], Right});
      for (const std::size_t tape : item.walled) {
        item.begin[tape] = {item.actions[tape].read, probe_, Left};
        look[tape] = take[tape].move == Stay
                         ? TapeAction{only(probe_)}
                         : TapeAction{SymbolSet::allBut({probe_}), unchanged, Right};
        if (take[tape].write == unchanged) take[tape].write = item.scanned[tape];
      }
      code_.workOn(state);
      const State taking = code_.newState("take");
      code_.addRule(item.next, std::move(look), taking);
      code_.addRule(taking, std::move(take), arrivalOf(steps_[index]));
    }
  }

  State arrivalOf(const UndoableStep& step) {
    if (!step.mayCycle) return step.to;
    const auto [entry, isNew] = checkEntries_.try_emplace(step.to);
    if (isNew) {
      code_.workOn(step.to);
      entry->second = code_.newState("check");
      checks_.push_back({step.to, entry->second, step.to});
    }
    return entry->second;
  }

  /// The state that takes the next rule that applies beside this one, or else goes back.
  State retryAfter(std::size_t rule, State state) {
    const std::vector<MultiRule>& rules = rules_[indexOf(state)];
    std::optional<State> retry;
    for (const Case& item : cases_[indexOf(state)]) {
      poll();
      const MultiRule& other = rules[item.rule];
      if (item.rule <= rule || other.rank != rules[rule].rank || !overlap(other, rules[rule]))
        continue;
      if (!retry) retry = code_.newState("retry");
      code_.addRule(*retry, item.begin, item.next);
    }
    if (retry) onLog(*retry, {.move = Left}, undo_);
    return retry.value_or(back_);
  }

  void addUndo(std::size_t index, State next) {
    Actions moves;
    Actions writes;
    for (const UndoableStep::Effect& effect : steps_[index].effects) {
      moves.push_back({.move = opposite(effect.move)});
      writes.push_back({.write = effect.before});
    }
    if (writes != Actions(log_)) {
      const State restore = code_.newState("restore");
      code_.addRule(restore, std::move(writes), next);
      next = restore;
    }
    moves.push_back({only(marks_[index]), free_});
    code_.addRule(undo_, std::move(moves), next);
  }

  const Multitape& source_;
  std::size_t log_;
  Builder code_;
  std::vector<std::pair<Symbol, SymbolSet>> symbols_ = code_.copyableSymbols();
  Symbol free_ = code_.newSymbol("free");
  Symbol alive_ = code_.newSymbol("alive");
  Symbol probe_ = code_.newSymbol("probe");
  /// These two are by state.
  std::vector<std::vector<MultiRule>> rules_;
  std::vector<std::vector<Case>> cases_;
  std::vector<UndoableStep> steps_;
  std::vector<Symbol> marks_;
  std::map<State, State> checkEntries_;
  std::vector<RepeatCheckUse> checks_;
  State back_{};
  State undo_{};
  State stuck_{};
  State accept_{};
};

}  // namespace

Compiled<Machine> toDeterministic(const Multitape& machine) {
  return Deterministic(machine).machine();
}

}  // namespace ctchain::turing
