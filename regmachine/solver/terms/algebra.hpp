// Terms over the values of counters: polynomials whose unknowns may also be quotients, remainders,
// powers and the parts of a pair. Every atom stands for a natural number.
//
//   quotient(4*X + Y + 3, 2)    is    2*X + 1 + q,  where the atom q stands for (Y + 1) DIV 2
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "core/natural/natural.hpp"
#include "regmachine/solver/model/graph.hpp"
#include "regmachine/solver/terms/polynomial.hpp"

namespace ctchain::solver {

Natural magnitude(Integer value);

enum class AtomKind {
  Variable,   ///< a counter's value, or the number of turns of a loop
  Constant,   ///< too large for a coefficient
  Quotient,   ///< a DIV b
  Remainder,  ///< a MOD b
  Power,      ///< a * b^c
  First,
  Second,
};

struct AtomMeaning {
  AtomKind kind = AtomKind::Variable;
  std::array<Term, 3> operands{};
  Natural constant;

  bool isCompound() const { return kind > AtomKind::Constant; }
};

/// Replaces atoms by terms, all at once.
struct Substitution {
  /// If not empty, the image of each counter.
  std::span<const Term> counters;
  std::vector<std::pair<Atom, Term>> atoms;
};

/// An operation's operands must be in its domain wherever its term is used.
class Algebra : public Ring {
 public:
  explicit Algebra(std::size_t counterCount);

  static Atom atomOf(Counter counter) { return idAt<Atom>(indexOf(counter)); }
  Atom turnsAtom() const { return idAt<Atom>(variables_.size() - 1); }
  Term variable(Counter counter) const { return variables_[indexOf(counter)]; }
  Term turns() const { return variables_.back(); }
  const AtomMeaning& meaning(Atom atom) const { return meanings_[indexOf(atom)]; }

  Term constant(const Natural& value);
  Term quotient(Term dividend, Term divisor);
  Term remainder(Term dividend, Term divisor);
  Term power(Term factor, Term base, Term exponent);
  Term first(Term whole);
  Term second(Term whole);
  /// An operation with one operand ignores `right`.
  Term apply(Operation operation, Term left, Term right);
  Term valueOf(const Linear& linear, std::span<const Term> counters);

  Term substitute(Term term, const Substitution& substitution);
  /// Folds constants, and writes b * (a DIV b) as a - a MOD b.
  Term tidy(Term term);

  /// The atom, if `term` is exactly one.
  std::optional<Atom> asAtom(Term term) const;
  bool isGround(Term term) const;
  /// The value of a ground term, if it is not negative.
  std::optional<Natural> groundValue(Term term) const;
  /// Every atom in `term`, also those inside others, in order.
  std::vector<Atom> atomsWithin(Term term) const;
  bool mentions(Term term, Atom atom) const;

 private:
  struct Split {
    Term multiples;
    Term rest;
  };

  Term compound(AtomKind kind, std::array<Term, 3> operands);
  Term rebuild(AtomKind kind, const std::array<Term, 3>& operands);
  std::optional<Split> splitMultiples(Term dividend, Term divisor);
  Term substitute(Term term, const Substitution& substitution, std::map<Atom, Term>& done);
  Term imageOf(Atom atom, const Substitution& substitution, std::map<Atom, Term>& done);

  std::deque<AtomMeaning> meanings_;
  std::vector<Term> variables_;
  std::map<std::pair<AtomKind, std::array<Term, 3>>, Term> compounds_;
  std::map<std::uint64_t, Term> constants_;
};

/// `term` as a person would write it, with `names` for the counters.
std::string describe(const Algebra& algebra, Term term, std::span<const std::string> names);

}  // namespace ctchain::solver
