#include "chain/prove/smt.hpp"

#include <fmt/core.h>

#include "core/natural/form.hpp"

namespace ctchain::chain {
namespace {

using solver::Algebra;
using solver::AtomKind;
using solver::Path;
using solver::Term;
using Texts = std::vector<std::string>;

std::string numeral(solver::Integer value) {
  const std::string digits = toString(solver::magnitude(value));
  return value < 0 ? "(- " + digits + ")" : digits;
}

std::string application(const char* function, const Texts& operands, const char* ifNone) {
  if (operands.size() < 2) return operands.empty() ? ifNone : operands.front();
  std::string text = std::string("(") + function;
  for (const std::string& operand : operands) text += " " + operand;
  return text + ")";
}

std::string equation(const std::string& left, const std::string& right) {
  return fmt::format("(= {} {})", left, right);
}

/// What the counters and the number of turns stand for in a term.
struct Scope {
  Texts counters;
  std::string turns;
};

}  // namespace

/// One implication, with the instances of the laws of pow, first and second that it needs.
class SmtScript::Claim {
 public:
  Claim(const Algebra& algebra, std::size_t counters) : algebra_(algebra) {
    for (std::size_t index = 0; index < counters; ++index)
      start_.counters.push_back(fmt::format("c{}", index));
  }
  Claim(const Algebra& algebra, const Path& path) : Claim(algebra, path.counters.size()) {
    for (const Term guard : path.guards) assume(condition(guard, start_));
  }

  const Scope& start() const { return start_; }
  Scope scopeOf(const Path& path) {
    Scope scope;
    for (const Term value : path.counters) scope.counters.push_back(text(value, start_));
    return scope;
  }
  /// The counters after `effect`.
  Scope after(const std::vector<solver::Assignment>& effect, const Scope& scope) {
    Scope result = scope;
    for (const auto& [counter, value] : effect)
      result.counters[indexOf(counter)] = text(value, scope);
    return result;
  }

  std::string text(Term term, const Scope& scope) {
    Texts summands;
    for (const solver::Summand& summand : algebra_[term].summands) {
      Texts factors;
      if (summand.coefficient != 1) factors.push_back(numeral(summand.coefficient));
      for (const solver::Atom atom : algebra_.atomsOf(summand.monomial))
        factors.push_back(text(atom, scope));
      summands.push_back(application("*", factors, "1"));
    }
    const std::string sum = application("+", summands, "0");
    return algebra_[term].denominator == 1
               ? sum
               : fmt::format("(div {} {})", sum, numeral(algebra_[term].denominator));
  }
  std::string condition(Term term, const Scope& scope) {
    return "(>= " + text(term, scope) + " 0)";
  }

  void assume(const std::string& fact) { assumptions_.insert(fact); }
  void conclude(std::string fact) { conclusions_.push_back(std::move(fact)); }
  void concludeSame(const Scope& one, const Scope& other) {
    for (std::size_t index = 0; index < one.counters.size(); ++index) {
      if (one.counters[index] != other.counters[index])
        conclude(equation(one.counters[index], other.counters[index]));
    }
  }

  std::string check(const char* what) const {
    if (conclusions_.empty()) return {};
    std::string script = fmt::format(
        "; {}\n(set-logic QF_UFNIA)\n(declare-fun pow (Int Int) Int)\n"
        "(declare-fun series (Int Int) Int)\n"
        "(declare-fun first (Int) Int)\n(declare-fun second (Int) Int)\n(declare-const k Int)\n",
        what);
    for (const std::string& name : start_.counters)
      script += fmt::format("(declare-const {0} Int) (assert (>= {0} 0))\n", name);
    for (const std::string& fact : assumptions_) script += "(assert " + fact + ")\n";
    return script + "(assert (not " + application("and", conclusions_, "true") +
           "))\n(check-sat)\n(reset)\n\n";
  }

 private:
  std::string power(const std::string& base, const std::string& exponent) {
    if (exponent == "(+ k 1)") return fmt::format("(* {} {})", base, power(base, "k"));
    const bool isNumeral = base.find_first_not_of("0123456789") == std::string::npos;
    if (isNumeral && (base.size() > 1 || base > "2")) {
      // Closed forms divide b^e - 1 by b - 1, which gives 1 + b + ... + b^(e - 1).
      assume(
          fmt::format("(=> (>= {1} 0) (and (>= (series {0} {1}) 0) (= (series {0} {1}) (ite (= {1} "
                      "0) 0 (+ 1 (* {0} (series {0} (- {1} 1))))))))",
                      base, exponent));
      return fmt::format("(+ 1 (* (- {0} 1) (series {0} {1})))", base, exponent);
    }
    const std::string value = fmt::format("(pow {} {})", base, exponent);
    assume(
        fmt::format("(=> (>= {1} 0) (and (>= {2} (ite (> {0} 0) 1 0)) (= {2} (ite (= {1} 0) 1 (* "
                    "{0} (pow {0} (- {1} 1)))))))",
                    base, exponent, value));
    return value;
  }

  /// (2 * first + 1) * 2^(second - halvings)
  std::string halved(const std::string& whole, const std::string& halvings) {
    return fmt::format("(* (+ (* 2 (first {0})) 1) {1})", whole,
                       power("2", fmt::format("(- (second {}) {})", whole, halvings)));
  }

  std::string paired(const std::string& whole) {
    assume(fmt::format("(=> (> {0} 0) (and (>= (first {0}) 0) (>= (second {0}) 0) (= {0} {1})))",
                       whole, halved(whole, "0")));
    return whole;
  }

  std::string text(solver::Atom atom, const Scope& scope) {
    const solver::AtomMeaning& meaning = algebra_.meaning(atom);
    const auto operand = [&](std::size_t index) { return text(meaning.operands[index], scope); };
    switch (meaning.kind) {
      case AtomKind::Variable:
        return atom == algebra_.turnsAtom() ? scope.turns : scope.counters[indexOf(atom)];
      case AtomKind::Constant: return natural::toMpz(meaning.constant).get_str();
      case AtomKind::Quotient:
        // Only the rule for halving divides by a power of the turns, and only while that is exact.
        if (algebra_.mentions(meaning.operands[1], algebra_.turnsAtom()))
          return halved(paired(operand(0)), scope.turns);
        return fmt::format("(div {} {})", operand(0), operand(1));
      case AtomKind::Remainder: return fmt::format("(mod {} {})", operand(0), operand(1));
      case AtomKind::Power:
        return fmt::format("(* {} {})", operand(0), power(operand(1), operand(2)));
      case AtomKind::First: return "(first " + paired(operand(0)) + ")";
      default: return "(second " + paired(operand(0)) + ")";
    }
  }

  const Algebra& algebra_;
  Scope start_;
  std::set<std::string> assumptions_;
  Texts conclusions_;
};

void SmtScript::add(const std::string& check) {
  if (known_.insert(check).second) checks_ += check;
}

void SmtScript::claimRule(const Algebra& algebra, std::size_t counters, const solver::Rule& rule) {
  for (const bool isBase : {true, false}) {
    Claim claim(algebra, counters);
    const Scope& head = claim.start();
    for (const Term guard : rule.guards) claim.assume(claim.condition(guard, head));
    const auto afterTurns = [&](const char* turns) {
      return claim.after(rule.effect, {head.counters, turns});
    };
    if (isBase) {
      claim.concludeSame(afterTurns("0"), head);
      if (rule.cost != solver::zero)
        claim.conclude(equation(claim.text(rule.cost, {head.counters, "0"}), "0"));
      add(claim.check("After no turns, a loop's closed form is the state at its head."));
      continue;
    }
    claim.assume("(>= k 0)");
    for (const Term limit : rule.limits) claim.assume("(< k " + claim.text(limit, head) + ")");
    const Scope now = afterTurns("k");
    for (const Term guard : rule.turn.guards) claim.conclude(claim.condition(guard, now));
    claim.concludeSame(claim.after(rule.turn.effect, now), afterTurns("(+ k 1)"));
    if (rule.cost != solver::zero) {
      claim.conclude(fmt::format("(= (+ {} {}) {})", claim.text(rule.cost, {head.counters, "k"}),
                                 claim.text(rule.turn.cost, now),
                                 claim.text(rule.cost, {head.counters, "(+ k 1)"})));
    }
    add(
        claim.check("Within its limits the loop makes another turn, from the closed form for k to "
                    "that for k + 1."));
  }
}

void SmtScript::claimMove(const Algebra& algebra, const solver::Graph& graph, const Path& before,
                          const solver::Move& move, const Path& after) {
  Claim claim(algebra, before);
  Scope scope = claim.scopeOf(before);
  const solver::Node& node = graph[before.node];
  if (move.rule != nullptr) {
    claimRule(algebra, before.counters.size(), *move.rule);
    scope.turns = claim.text(move.turns, claim.start());
    for (const Term guard : move.rule->guards) claim.conclude(claim.condition(guard, scope));
    for (const Term limit : move.rule->limits)
      claim.conclude(fmt::format("(<= 0 {} {})", scope.turns, claim.text(limit, scope)));
    if (move.kind == solver::Move::Kind::Loop)
      claim.concludeSame(claim.after(move.rule->effect, scope), claim.scopeOf(after));
    add(claim.check("A loop's rule applies here, and gives these values."));
  } else if (move.kind == solver::Move::Kind::Edge && node.kind == solver::Node::Kind::Test &&
             !algebra.isGround(before.counters[indexOf(node.counter)])) {
    claim.conclude(fmt::format("({} {} 0)", move.edge == 0 ? "=" : ">",
                               scope.counters[indexOf(node.counter)]));
    add(claim.check("A test goes this way."));
  } else if (move.kind == solver::Move::Kind::Edge && node.kind == solver::Node::Kind::Compare) {
    claim.conclude(fmt::format("({} {} {})",
                               move.edge == 0 ? "<" : ">=", scope.counters[indexOf(node.counter)],
                               scope.counters[indexOf(node.operands[0])]));
    add(claim.check("A comparison goes this way."));
  }
}

void SmtScript::claimCondition(const Algebra& algebra, const Path& path, Term condition,
                               bool holds) {
  Claim claim(algebra, path);
  claim.conclude(equation(claim.condition(condition, claim.start()), holds ? "true" : "false"));
  add(claim.check("The source command is in this case."));
}

void SmtScript::claimEqual(const Algebra& algebra, const Path& path, Term one, Term other) {
  Claim claim(algebra, path);
  if (one != other)
    claim.conclude(equation(claim.text(one, claim.start()), claim.text(other, claim.start())));
  add(claim.check("A counter ends with the value that the source command gives it."));
}

void SmtScript::claimImpossible(const Algebra& algebra, const Path& path) {
  Claim claim(algebra, path);
  claim.conclude("false");
  add(claim.check("No run goes this way."));
}

void SmtFiles::collect(std::uint32_t label, const std::string& title,
                       const std::function<void(SmtScript*)>& prove) {
  if (obligations_ == nullptr) return prove(nullptr);
  SmtScript script;
  prove(&script);
  if (script.text().empty() || !seen_.insert(script.text()).second) return;
  obligations_->files.push_back(
      {fmt::format("{}-{}.smt2", prefix_, label),
       fmt::format("; {}\n; Every check must give unsat.\n\n{}", title, script.text())});
}

}  // namespace ctchain::chain
