// k tapes on one, in tracks (Hartmanis and Stearns, 1965). A column of 2k cells holds one cell of
// each tape, and before that a mark if the tape's head is there. So no symbol stands for a tuple.
//
//   tape 1   [a] b
//   tape 2    x [y]        becomes       head1 a gap x   gap b head2 y
//
// The cells in use have no blank among them, so a blank tells where they end. For each step, the
// machine goes to each head to read, and again to write and to move its mark a column on. It begins
// by spreading the input over the tracks, and ends by gathering the first.
#include <fmt/core.h>

#include <map>
#include <tuple>

#include "turing/multitape/builder.hpp"
#include "turing/multitape/constructions.hpp"
#include "turing/multitape/input.hpp"
#include "turing/multitape/rule_tree.hpp"

namespace ctchain::turing {
namespace {

using enum Move;

class OneTape {
 public:
  explicit OneTape(const Multitape& source) : source_(source), code_(source) {
    code_.setTapeCount(1);
    for (std::size_t tape = 1; tape <= source.tapeCount; ++tape) {
      heads_.push_back(code_.newSymbol(fmt::format("head{}", tape)));
    }
    while (cursors_.size() < code_.machine().layout.tapes) {
      cursors_.push_back(code_.newSymbol(fmt::format("cursor{}", cursors_.size() + 1)));
    }
  }

  // The source's states keep their indices.
  Compiled<Machine> machine() && {
    for (std::size_t state = 0; state < source_.rows.size(); ++state) {
      code_.workOn(idAt<State>(state));
      code_.markEntry(code_.newState(source_.rows[state].rules.empty() ? "end" : ""));
    }
    const RuleTree tree = treeOf(source_);
    std::vector<State> ofNode;
    for (const RuleTree::Node& node : tree.nodes) {
      code_.workOn(node.state);
      ofNode.push_back(node.tape ? read(node, ofNode) : act(node));
    }
    for (std::size_t state = 0; state < tree.roots.size(); ++state) {
      add(idAt<State>(state), {}, ofNode[tree.roots[state]]);
    }
    code_.workOn(std::nullopt);
    code_.machine().layout.isJoined = true;
    return code_.finish(spreadInput());
  }

 private:
  // Each function gives the first state of a routine, which goes on to `next`.

  void add(State from, TapeAction action, State next) {
    code_.addRule(from, 0, std::move(action), next);
  }

  State once(std::string_view role, TapeAction action, State next) {
    const State state = code_.newState(role);
    add(state, std::move(action), next);
    return state;
  }

  /// Moves until it can do `action`.
  State scan(std::string_view role, Move move, TapeAction action, State next) {
    const State state = once(role, std::move(action), next);
    add(state, {.move = move}, state);
    return state;
  }

  /// From any cell in use, goes to a head's mark, and writes and moves there.
  State atHead(std::size_t tape, Symbol write, Move move, State next) {
    const TapeAction action{only(heads_[tape]), write, move};
    const State state = once("seek", action, next);
    add(state, {only(blank), unchanged, Right}, scan("seek", Right, action, next));
    add(state, {.move = Left}, state);
    return state;
  }

  /// From the cell after one that it has left, goes on to the next column, and writes `mark` there.
  State hop(Move move, Symbol mark, State next) {
    next = once("land", {.write = mark}, next);
    for (std::size_t cell = 1; cell < width_; ++cell) {
      const State state = once("hop", {only(blank), gap_, move}, next);
      add(state, {.move = move}, next);
      next = state;
    }
    return next;
  }

  State moveHead(std::size_t tape, Move move, State next) {
    return atHead(tape, gap_, move, hop(move, heads_[tape], next));
  }

  // The last cell of all may still be blank, so it leaves each by the mark before it.
  State read(const RuleTree::Node& node, const std::vector<State>& ofNode) {
    const State state = code_.newState("read");
    for (const auto& [symbol, next] : node.branches) {
      const SymbolSet cell = symbol == blank ? SymbolSet::of({blank, gap_}) : only(symbol);
      add(state, {cell, unchanged, Left}, ofNode[next]);
    }
    add(state, {.move = Left}, ofNode[node.otherwise]);
    return atHead(*node.tape, unchanged, Right, state);
  }

  // Rules that end alike share their last states.
  State act(const RuleTree::Node& leaf) {
    const MultiRow& row = source_[leaf.state];
    if (leaf.rules.empty()) return gather(source_.decides && row.accepting);
    const MultiRule& rule = row.rules[leaf.rules.front()];
    State next = rule.next;
    for (std::size_t tape = source_.tapeCount; tape-- > 0;) {
      const Move move = rule.tapes[tape].move;
      const Symbol write = changeMadeBy(rule.tapes[tape]);
      if (move != Stay) {
        next = shared({leaf.state, tape, unchanged, move, next},
                      [&] { return moveHead(tape, move, next); });
      }
      if (write == unchanged) continue;
      next = shared({leaf.state, tape, write, Stay, next}, [&] {
        const State writing = once("write", {{}, write == blank ? gap_ : write, Left}, next);
        return atHead(tape, unchanged, Right, writing);
      });
    }
    return next;
  }

  using Routine = std::tuple<State, std::size_t, Symbol, Move, State>;

  template <class Make>
  State shared(const Routine& routine, const Make& make) {
    const auto [entry, isNew] = routines_.try_emplace(routine);
    if (isNew) entry->second = make();
    return entry->second;
  }

  // The tracks begin right of the input. Its symbols are carried there from the left, each to the
  // cell where a cursor stands.
  State spreadInput() {
    const Symbol end = code_.newSymbol("end");
    const State take = code_.newState("take");
    const State back = scan("back", Left, {only(blank), unchanged, Right}, take);
    const auto carry = [&](SymbolSet read, Symbol write, Move move, std::span<const State> nexts) {
      const State state = code_.newState("carry");
      for (std::size_t tape = 0; tape < nexts.size(); ++tape) {
        add(state, {only(cursors_[tape]), write, move}, nexts[tape]);
      }
      add(state, {.move = Right}, state);
      add(take, {std::move(read), blank, Right}, state);
    };
    std::vector<State> advances;
    std::vector<State> skips;
    std::vector<State> laterTapes;
    for (std::size_t tape = 0; tape < cursors_.size(); ++tape) {
      advances.push_back(hop(Right, cursors_[tape], back));
      skips.push_back(moveHead(tape, Right, back));
      if (tape == 0) continue;
      const State begin = once("land", {.write = cursors_[tape]}, back);
      laterTapes.push_back(atHead(tape, unchanged, Right, begin));
    }
    carry(only(end), gap_, Stay, std::vector(cursors_.size(), source_.start));
    carry(only(code_.symbol(reserved::tape)), gap_, Stay, laterTapes);
    carry(only(code_.symbol(reserved::skip)), unchanged, Stay, skips);
    carry(only(gap_), gap_, Right, advances);
    for (const auto& [symbol, read] : symbols_) {
      if (symbol != blank) carry(read, symbol, Right, advances);
    }
    State next = back;
    for (std::size_t tape = source_.tapeCount; tape-- > 0;) {
      next = once("lay", {{}, tape == 0 ? cursors_[0] : gap_, next == back ? Left : Right}, next);
      next = once("lay", {{}, heads_[tape], Right}, next);
    }
    return scan("begin", Right, {only(blank), end, Right}, next);
  }

  // From the left, it carries each cell of the first track to the end of the output, and erases the
  // rest of the column.
  State gather(bool accepts) {
    std::optional<State>& first = gatherers_[accepts ? 1 : 0];
    if (first) return *first;
    code_.workOn(std::nullopt);
    const auto repeat = [&](std::size_t times, const TapeAction& action, State next) {
      for (; times > 0; --times) next = once(action.move == Left ? "hop" : "erase", action, next);
      return next;
    };
    const TapeAction erase{{}, blank, Right};
    const State column = code_.newState("gather");
    const State pick = code_.newState("pick");
    add(column, {only(blank)}, scan("close", Left, {only(out_), blank}, code_.newEnd(accepts)));
    add(column, erase, pick);
    const State rest = repeat(width_ - 2, erase, column);
    const State fetch = scan("fetch", Right, {only(cursors_[0]), blank, Right}, rest);
    const State mark = once("mark", {{}, out_, Right}, fetch);
    for (const auto& [symbol, read] : symbols_) {
      add(pick, {symbol == blank ? SymbolSet::of({blank, gap_}) : read, cursors_[0], Left},
          scan("drop", Left, {only(out_), symbol, Right}, mark));
    }
    const State probe = once("probe", {only(blank), out_, Right}, once("erase", erase, rest));
    const State leftwards = repeat(width_ - 1, {.move = Left}, probe);
    add(probe, {.move = Left}, leftwards);
    return *(first = atHead(0, unchanged, Left, leftwards));
  }

  const Multitape& source_;
  Builder code_;
  std::size_t width_ = 2 * source_.tapeCount;
  std::vector<std::pair<Symbol, SymbolSet>> symbols_ = code_.copyableSymbols();
  Symbol gap_ = code_.symbol(reserved::gap);
  Symbol out_ = code_.newSymbol("out");
  std::vector<Symbol> heads_;
  std::vector<Symbol> cursors_;
  std::map<Routine, State> routines_;
  std::optional<State> gatherers_[2];
};

}  // namespace

Compiled<Machine> toOneTape(const Multitape& machine) { return OneTape(machine).machine(); }

}  // namespace ctchain::turing
