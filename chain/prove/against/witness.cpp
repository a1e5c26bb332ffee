#include "chain/prove/against/witness.hpp"

namespace ctchain::chain {
namespace {

using solver::Counter;
using solver::Term;

constexpr std::size_t maxQuestions = 2000;
/// Values that the checker cannot rule out may still fail, as when only some remainder will do.
constexpr std::size_t triesForEachCounter = 16;

/// Gives each counter in turn the least value that the checker cannot rule out.
class Search {
 public:
  Search(solver::Walker& walker, solver::NodeId origin, std::vector<Term> guards)
      : walker_(walker), algebra_(walker.algebra()), origin_(origin), guards_(std::move(guards)) {}

  bool choose(std::span<const Counter> counters, std::vector<Natural>& values) {
    if (counters.empty()) return true;
    const Term unknown = algebra_.variable(counters.front());
    Natural least;
    for (std::size_t tries = 0; tries < triesForEachCounter && questions_ < maxQuestions; ++tries) {
      const Natural value = leastFrom(unknown, least);
      least = value + 1;
      if (!mayLieIn(unknown, value, value)) continue;
      values.push_back(value);
      confine(unknown, value, value);
      if (choose(counters.subspan(1), values)) return true;
      release();
      values.pop_back();
    }
    return false;
  }

 private:
  void confine(Term unknown, const Natural& low, const Natural& high) {
    guards_.push_back(algebra_.subtract(unknown, algebra_.constant(low)));
    guards_.push_back(algebra_.subtract(algebra_.constant(high), unknown));
  }
  void release() { guards_.resize(guards_.size() - 2); }

  bool mayLieIn(Term unknown, const Natural& low, const Natural& high) {
    ++questions_;
    confine(unknown, low, high);
    solver::check::Checker checker(walker_.context(), origin_);
    checker.assume(guards_);
    release();
    return !checker.proves(algebra_.integer(-1));
  }

  /// Doubles the range until it may hold a value, and then halves it.
  Natural leastFrom(Term unknown, Natural low) {
    Natural high = low;
    for (Natural width = 1; questions_ < maxQuestions && !mayLieIn(unknown, low, high);) {
      low = high + 1;
      high = high + (width = width * 2);
    }
    while (questions_ < maxQuestions && low < high) {
      const Natural middle = (low + high) / 2;
      if (mayLieIn(unknown, low, middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  solver::Walker& walker_;
  solver::Algebra& algebra_;
  solver::NodeId origin_;
  std::vector<Term> guards_;
  std::size_t questions_ = 0;
};

}  // namespace

std::optional<std::vector<Natural>> findWitness(solver::Walker& walker, solver::NodeId origin,
                                                std::vector<Term> guards,
                                                std::span<const Counter> counters) {
  solver::check::Checker checker(walker.context(), origin);
  checker.assume(guards);
  if (checker.proves(walker.algebra().integer(-1))) return std::nullopt;
  std::vector<Natural> values;
  if (!Search(walker, origin, std::move(guards)).choose(counters, values)) return std::nullopt;
  return values;
}

}  // namespace ctchain::chain
