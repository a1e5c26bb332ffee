// What the checker knows of its unknowns, and what follows from that.
//
// An operation that is no polynomial gets a new unknown, with its defining laws as facts:
//
//   quotient(x, 2)          is q, with x - 2q >= 0 and 2q + 1 - x >= 0
//   assume(2q - x)          makes that an equation, so x is 2q from now on
//   assume(x - 1)
//   proves(x - 2)           since 2q - 1 >= 0 means q - 1 >= 0 for a whole q
#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <vector>

#include "core/natural/natural.hpp"
#include "regmachine/solver/check/sum.hpp"

namespace ctchain::solver::check {

class Unconfirmed : public std::runtime_error {
 public:
  explicit Unconfirmed(const char* what) : std::runtime_error(what) {}
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Unconfirmed(otherwise);
}

/// The number of the turn, in an induction.
inline constexpr Unknown turnNumber = 0;

class Knowledge {
 public:
  /// The unknowns from 1 to `counters` are the caller's.
  explicit Knowledge(std::size_t counters) : next_(static_cast<Unknown>(counters + 1)) {}

  /// These take and test the statement `sum >= 0`.
  void assume(Sum sum);
  bool proves(Sum sum);
  bool provesEqual(const Sum& left, const Sum& right);

  /// The operands must be natural numbers in the operation's domain.
  Sum constant(const Natural& value);
  Sum quotient(Sum dividend, Sum divisor);
  Sum power(Sum base, Sum exponent);
  Sum first(Sum whole);
  Sum second(Sum whole);

  /// The same value without the unknowns that equations have settled, and a constant in one form.
  Sum normal(Sum sum);

 private:
  enum class Kind { Quotient, Power, First, Second };
  struct Definition {
    Unknown unknown;
    Kind kind;
    Sum left;
    Sum right;
  };

  Sum unknownFor(Kind kind, const Sum& left, const Sum& right = {});
  Sum apply(const Definition& definition);
  Sum withoutSettled(Sum sum) const;
  /// The gains and the losses of a sum of constants.
  std::optional<std::pair<Natural, Natural>> sidesOf(const Sum& sum) const;
  std::optional<Natural> valueOf(const Sum& sum) const;
  bool isEvident(const Sum& sum) const;
  void settle(const Sum& equation);

  Unknown next_;
  std::vector<Sum> facts_;
  std::vector<Definition> definitions_;
  std::map<Unknown, Natural> towers_;
  std::map<Unknown, Sum> settled_;
};

}  // namespace ctchain::solver::check
