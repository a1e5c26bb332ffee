#include "regmachine/solver/summaries.hpp"

#include <algorithm>

namespace ctchain::solver {
namespace {

// A summary likes to end "at rest", where no counter is part-way through a calculation: on a tower,
// an intermediate value such as x - 1 can cost far more than the result.
constexpr std::size_t forksBeforeRest = 12;
constexpr std::size_t forksBeforeMeeting = 8;
constexpr std::size_t maxForks = 48;
constexpr std::size_t movesBeforeRest = 600;
constexpr std::size_t maxMoves = 3000;
constexpr std::size_t maxCostSummands = 60;
constexpr std::size_t maxValueSummands = 24;
constexpr std::size_t movesToRejoin = 24;
constexpr std::size_t maxSummaries = 400'000;
constexpr std::uint32_t allRulesTried = ~std::uint32_t{0};

}  // namespace

Summary& Summaries::startingAt(NodeId node, std::uint32_t rulesTried) {
  Summary*& start = starts_[std::uint64_t{rulesTried} << 32 | indexOf(node)];
  if (start == nullptr) {
    Path path = walker_.startAt(node);
    path.rulesTried = rulesTried;
    start = &pending({node, std::move(path), FormulaCompiler(algebra(), registers_)});
  }
  return *start;
}

bool Summaries::areTooMany() const { return all_.size() > maxSummaries; }

Summary& Summaries::pending(Progress progress) {
  Summary& summary = all_.emplace_back();
  summary.progress = std::make_unique<Progress>(std::move(progress));
  return summary;
}

void Summaries::complete(Summary& summary) {
  Progress& progress = *summary.progress;
  try {
    walk(summary, progress);
  } catch (const TooComplex&) {
    // With nothing done yet, it was a rule that could not be used. An edge always can.
    if (progress.moves == 0) progress.path.rulesTried = allRulesTried;
    summary.rule = nullptr;
    end(summary, progress, Summary::Kind::Arrive);
  }
  summary.progress.reset();
}

void Summaries::walk(Summary& summary, Progress& progress) {
  Path& path = progress.path;
  while (true) {
    if (path.guards.size() > maxForks) throw TooComplex();
    const std::size_t returns = path.returns.size();
    const Move move = walker_.advance(path);
    if (move.kind == Move::Kind::Fork) return decide(summary, progress, move);
    ++progress.moves;
    if (move.kind == Move::Kind::Stop) return end(summary, progress, Summary::Kind::Stop);
    if (move.kind == Move::Kind::Forever || oneMove_) summary.rule = move.rule;
    if (move.kind == Move::Kind::Forever) return end(summary, progress, Summary::Kind::Forever);
    if (move.kind == Move::Kind::Loop) {
      progress.turns.push_back(move.turns);
      if (oneMove_) progress.formulas.compile(move.turns);
    }
    if (oneMove_ ||
        (move.kind == Move::Kind::Edge && shouldEnd(progress, path.returns.size() > returns))) {
      return end(summary, progress, Summary::Kind::Arrive);
    }
  }
}

bool Summaries::isAtRest(const Path& path) {
  return std::all_of(path.counters.begin(), path.counters.end(), [&](Term value) {
    const std::optional<Atom> atom = algebra().asAtom(value);
    return atom ? algebra().meaning(*atom).kind != AtomKind::Quotient : algebra().isInteger(value);
  });
}

// Ending where paths meet lets them share what follows.
bool Summaries::shouldEnd(const Progress& progress, bool cameBack) {
  const Path& path = progress.path;
  const std::size_t forks = path.guards.size();
  const bool meets = walker_.shape().isMeeting(path.node);
  if (progress.moves > maxMoves || (meets && forks > forksBeforeMeeting)) return true;
  if (cameBack && (walker_.withCosts() || path.returns.size() > 1)) return true;
  if (!cameBack && !meets && !walker_.shape().isHead(path.node)) return false;
  const auto isLong = [&](Term value) {
    return algebra()[value].summands.size() > maxValueSummands;
  };
  if (algebra()[path.cost].summands.size() > maxCostSummands ||
      std::any_of(path.counters.begin(), path.counters.end(), isLong)) {
    return true;
  }
  return (cameBack || meets || forks > forksBeforeRest || progress.moves > movesBeforeRest) &&
         isAtRest(path);
}

void Summaries::decide(Summary& summary, Progress& progress, const Move& fork) {
  if (fork.comparesLimits && !walker_.withCosts() && !oneMove_ &&
      decideByEquality(summary, progress, fork.condition)) {
    return;
  }
  std::array<Path, 2> sides{progress.path, progress.path};
  walker_.assume(sides[0], negation(algebra(), fork.condition));
  walker_.assume(sides[1], fork.condition);
  branch(summary, progress, Summary::Kind::AtLeast, progress.formulas.compileSides(fork.condition),
         std::move(sides));
}

/// The places at rest that a path passes, with `condition` assumed, before it has to fork.
std::vector<Path> Summaries::restingPlaces(Path path, Term condition) {
  walker_.assume(path, condition);
  std::vector<Path> places;
  for (std::size_t moves = 0; moves < movesToRejoin; ++moves) {
    const Move::Kind kind = walker_.advance(path).kind;
    if (kind != Move::Kind::Edge && kind != Move::Kind::Loop) break;
    if (kind == Move::Kind::Edge && isAtRest(path)) places.push_back(path);
  }
  return places;
}

// Which of two towers is the larger is hard to say, and whether they are equal is not. If both
// unequal cases soon reach the same state, equality is all that the run needs to know.
bool Summaries::decideByEquality(Summary& summary, Progress& progress, Term difference) {
  const Term opposite = algebra().scale(difference, -1);
  const std::vector<Path> above = restingPlaces(progress.path, algebra().plus(difference, -1));
  const std::vector<Path> below = restingPlaces(progress.path, algebra().plus(opposite, -1));
  const auto common =
      std::find_first_of(above.begin(), above.end(), below.begin(), below.end(),
                         [](const Path& one, const Path& other) {
                           return one.node == other.node && one.counters == other.counters;
                         });
  if (common == above.end()) return false;
  std::array<Path, 2> sides{*common, progress.path};
  sides[0].facts = progress.path.facts;
  walker_.assume(sides[1], difference);
  walker_.assume(sides[1], opposite);
  branch(summary, progress, Summary::Kind::Equal, progress.formulas.compileSides(difference),
         std::move(sides));
  Summary& unequal = *summary.next[0];
  end(unequal, *unequal.progress, Summary::Kind::Arrive);
  unequal.progress.reset();
  return true;
}

void Summaries::branch(Summary& summary, Progress& progress, Summary::Kind kind,
                       FormulaCompiler::Sides values, std::array<Path, 2> sides) {
  summary.kind = kind;
  summary.left = values.gains;
  summary.right = values.losses;
  summary.code = progress.formulas.takeCode();
  for (std::size_t side = 0; side < 2; ++side) {
    summary.next[side] = &pending({progress.start, std::move(sides[side]), progress.formulas,
                                   progress.moves, progress.turns});
  }
}

void Summaries::end(Summary& summary, Progress& progress, Summary::Kind kind) {
  const Path& path = progress.path;
  FormulaCompiler& formulas = progress.formulas;
  const auto isOverwritten = [&](const Natural* value) {
    return std::any_of(summary.outputs.begin(), summary.outputs.end(),
                       [&](const Summary::Output& output) { return output.counter == value; });
  };
  // A loop that never ends leaves no state to report, and computing one could fail.
  for (std::size_t index = 0; index < path.counters.size() && kind != Summary::Kind::Forever;
       ++index) {
    const auto counter = idAt<Counter>(index);
    const Term value = path.counters[index];
    if (value == algebra().variable(counter) ||
        (value == zero && walker_.shape().isZero(progress.start, counter)))
      continue;
    const Natural* source = formulas.compile(value);
    summary.outputs.push_back(
        {&registers_.counters[index], isOverwritten(source) ? formulas.copyOf(source) : source});
  }
  summary.cost = formulas.compileCost(path.cost);
  for (const Term turns : progress.turns) {
    const Natural* value = formulas.find(turns);
    if (value != nullptr &&
        std::find(summary.turns.begin(), summary.turns.end(), value) == summary.turns.end()) {
      summary.turns.push_back(value);
    }
  }
  summary.kind = kind;
  summary.code = formulas.takeCode();
  summary.node = path.node;
  summary.rulesTried = path.rulesTried;
}

}  // namespace ctchain::solver
