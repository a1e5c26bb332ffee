// Confirms what the search has found, against the graph itself. Nothing unconfirmed is used.
//
//   1: if X = 0 goto 5    2: X := X - 1    3: Y := Y + 1    4: goto 1
//
// The search offers a path: "if X >= 1, the way 1, 2, 3, 4, 1 leaves X - 1 and Y + 1, in 4 steps".
// The checker walks those edges again, and proves that each test goes as the path says. The search
// then offers a rule: "n <= X turns leave X - n and Y + n, in 4n steps". The checker proves that
// for 0 turns, and that for each k < X the path applies and leads from k turns to k + 1.
//
// It reads the search's terms as data, and calls none of its algebra.
#pragma once

#include <map>

#include "regmachine/solver/check/knowledge.hpp"
#include "regmachine/solver/model/shape.hpp"
#include "regmachine/solver/rules/path.hpp"

namespace ctchain::solver::check {

/// What all checks on one graph share.
struct Context {
  const Graph& graph;
  const Shape& shape;
  const Algebra& terms;
  bool withCosts;
};

/// Each member throws Unconfirmed where it cannot follow.
class Checker {
 public:
  /// From `origin`, with the counters unknown but for those that the shape says are 0 there.
  Checker(const Context& context, NodeId origin);

  /// Each guard's operands must be in their domains when the guards before it hold.
  void assume(std::span<const Term> guards);
  /// Assumes the path's guards, and confirms all that it claims. Its rules must be confirmed ones.
  void confirm(const Path& path);
  /// Confirms a rule of the origin, given a confirmed path from there back to there.
  void confirm(const Rule& rule, const Path& turn);

  /// Whether `term >= 0` follows from what has been assumed.
  bool proves(Term term) { return known_.proves(read(term, start_)); }
  bool provesEqual(Term one, Term other);

 private:
  /// The counters that may differ from what they were at the origin.
  using State = std::map<Counter, Sum>;
  /// What a term's variables stand for.
  struct Scope {
    const State* state;
    std::optional<Sum> turns;
    std::map<Atom, Sum> atoms;
    /// Whether only the counters in the state have a meaning.
    bool isClosed = false;
  };

  Sum valueOf(Counter counter, const State& state) const;
  Sum valueOf(const Linear& linear, const State& state);
  Sum read(Term term, Scope& scope);
  Sum read(Atom atom, Scope& scope);
  Sum readWhole(Term term, Scope& scope);
  Sum readNatural(Term term, Scope& scope);
  Sum apply(Operation operation, const Sum& left, const Sum& right);
  Sum timesPower(const Sum& factor, const Sum& base, const Sum& exponent);
  std::optional<Sum> readHalved(const AtomMeaning& quotient, Scope& scope);

  NodeId takeEdge(const Node& node, std::size_t index, State& state, Sum& cost);
  void useOriginal(const Leg& leg, State& state, Sum& cost);
  void useRule(const Rule& rule, Term claimedTurns, Scope here, State& state, Sum& cost);
  State after(const Rule& rule, Scope& scope);
  void requireZeros(NodeId node, const State& state);
  void requireSame(const Path& path, Scope& scope, const State& expected);

  Context context_;
  NodeId origin_;
  Knowledge known_;
  State unchanged_;
  Scope start_{&unchanged_};
};

bool confirms(const Context& context, const Path& path);
bool confirms(const Context& context, const Rule& rule, const Path& turn);
/// Whether a confirmed turn, with the loops inside it, takes only edges that the form spells out.
bool staysWithin(const Graph& graph, const Path& turn, const LoopForm& form);

}  // namespace ctchain::solver::check
