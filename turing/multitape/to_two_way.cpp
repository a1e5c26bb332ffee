// One-way tapes on two-way ones. The machine builds a wall left of the input, and after each move
// to the left it steps back if it is on the wall. Before it halts, it takes the wall away.
//
//   q -> r: a/b L       becomes       q -> r.guard: a/b L
//                                     r.guard -> r.guard: wall R
//                                     r.guard -> r: any S
#include <optional>

#include "turing/multitape/builder.hpp"
#include "turing/multitape/constructions.hpp"
#include "turing/multitape/input.hpp"

namespace ctchain::turing {
namespace {

class TwoWay {
 public:
  explicit TwoWay(const Multitape& source)
      : source_(source), code_(source), guards_(source.rows.size()) {}

  // The source's states keep their indices.
  Compiled<Machine> machine() && {
    for (std::size_t state = 0; state < source_.rows.size(); ++state) {
      code_.workOn(idAt<State>(state));
      code_.markEntry(code_.newState(source_.rows[state].rules.empty() ? "end" : ""));
    }
    for (std::size_t state = 0; state < source_.rows.size(); ++state) copy(idAt<State>(state));
    Multitape& machine = code_.machine();
    machine.layout.walls = std::min(machine.layout.tapes, std::uint32_t(machine.oneWayTapes));
    machine.oneWayTapes = 0;
    return code_.finish(buildWalls());
  }

 private:
  void copy(State state) {
    for (const MultiRule& rule : rulesByRank(source_[state])) {
      bool movesLeft = false;
      for (std::size_t tape = 0; tape < source_.oneWayTapes; ++tape) {
        movesLeft = movesLeft || rule.tapes[tape].move == Move::Left;
      }
      code_.addRule(state, rule.tapes, movesLeft ? guardOf(rule.next) : rule.next);
    }
    code_.addRule(state, {}, removeWalls(source_.decides && source_[state].accepting));
  }

  State guardOf(State state) {
    std::optional<State>& guard = guards_[indexOf(state)];
    if (guard) return *guard;
    code_.workOn(state);
    guard = code_.newState("guard");
    for (std::size_t tape = 0; tape < source_.oneWayTapes; ++tape) {
      code_.addRule(*guard, tape, {only(wall_), unchanged, Move::Right}, *guard);
    }
    code_.addRule(*guard, {}, state);
    return *guard;
  }

  // If the head is not on the input's first cell, the input has come with its wall.
  State buildWalls() {
    code_.workOn(std::nullopt);
    State next = source_.start;
    for (std::size_t tape = source_.oneWayTapes; tape-- > 0;) {
      const State build = code_.newState("build");
      code_.addRule(build, tape, {only(blank), wall_, Move::Right}, next);
      code_.addRule(build, tape, {only(code_.symbol(reserved::notch)), blank, Move::Right}, next);
      code_.addRule(build, tape, {.move = Move::Right}, next);
      next = code_.newState("begin");
      code_.addRule(next, tape, {.move = Move::Left}, build);
    }
    return next;
  }

  State removeWalls(bool accepts) {
    std::optional<State>& first = removers_[accepts ? 1 : 0];
    if (first) return *first;
    code_.workOn(std::nullopt);
    State next = code_.newEnd(accepts);
    for (std::size_t tape = source_.oneWayTapes; tape-- > 0;) {
      const State remove = code_.newState("remove");
      code_.addRule(remove, tape, {only(wall_), blank, Move::Right}, next);
      code_.addRule(remove, tape, {.move = Move::Left}, remove);
      next = remove;
    }
    return *(first = next);
  }

  const Multitape& source_;
  Builder code_;
  Symbol wall_ = code_.symbol(reserved::wall);
  std::vector<std::optional<State>> guards_;
  std::optional<State> removers_[2];
};

}  // namespace

Compiled<Machine> toTwoWay(const Multitape& machine) { return TwoWay(machine).machine(); }

}  // namespace ctchain::turing
