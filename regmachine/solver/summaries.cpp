#include "regmachine/solver/summaries.hpp"

#include <algorithm>

#include "core/run/budget.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver {
namespace {

constexpr std::size_t movesToRejoin = 24;
constexpr std::uint64_t arrivalsPerSearchMove = 32;
constexpr std::uint32_t allRulesTried = ~std::uint32_t{0};

}  // namespace

Summary& Summaries::startingAt(NodeId node, std::uint32_t rulesTried) {
  Summary*& start = starts_[std::uint64_t{rulesTried} << 32 | indexOf(node)];
  if (start == nullptr) start = &begin(node, rulesTried, oneMove_);
  return *start;
}

Summary& Summaries::begin(NodeId node, std::uint32_t rulesTried, bool oneMove) {
  Path path = walker_.startAt(node);
  path.rulesTried = rulesTried;
  return pending({std::move(path), FormulaCompiler(algebra(), registers_), rulesTried, oneMove});
}

Summaries::Visits& Summaries::visitsAt(NodeId node) {
  if (visits_.size() <= indexOf(node)) visits_.resize(indexOf(node) + 1);
  return visits_[indexOf(node)];
}

// Most loops with a rule show it at once. Where none is found, the searches get rarer and longer,
// and they wait until the run has done as much work as they have wasted.
void Summaries::learnAt(NodeId node) {
  Visits& visits = visitsAt(node);
  ++arrivals_;
  if (++visits.sinceSearch >> 2 * visits.searchesInVain < thresholds.visitsBeforeSearch ||
      movesInVain_ > thresholds.freeMovesInVain + arrivals_ / arrivalsPerSearchMove)
    return;
  const std::size_t laps = std::min<std::size_t>(1 + visits.searchesInVain, thresholds.maxLaps);
  visits.sinceSearch = 0;
  const Walker::Search search = walker_.findRuleOnRun(node, registers_.counters, laps);
  if (!search.foundRule) {
    ++visits.searchesInVain;
    movesInVain_ += search.moves;
    return;
  }
  visits.searchesInVain = 0;
  visits.passers.emplace(node, 0);
  for (const auto& [origin, rulesTried] : std::exchange(visits.passers, {}))
    startingAt(origin, rulesTried) = std::move(begin(origin, rulesTried, false));
}

bool Summaries::areTooMany() const { return all_.size() > thresholds.maxSummaries; }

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
    end(summary, progress);
  }
  summary.progress.reset();
}

void Summaries::walk(Summary& summary, Progress& progress) {
  Path& path = progress.path;
  while (path.guards.size() <= thresholds.maxForks) {
    const std::size_t returns = path.returns.size();
    if (walker_.shape().grows() && !progress.oneMove)
      visitsAt(path.node).passers.emplace(path.origin, progress.rulesTried);
    const Move move = walker_.advance(path);
    if (move.kind == Move::Kind::Fork) return decide(summary, progress, move);
    if (path.end != Path::End::Open || progress.oneMove ||
        (move.kind == Move::Kind::Edge && shouldEnd(path, path.returns.size() > returns)))
      break;
  }
  end(summary, progress);
}

// A summary likes to end "at rest", where no counter is part-way through a calculation: on a tower,
// an intermediate value such as x - 1 can cost far more than the result.
bool Summaries::isAtRest(const Path& path) {
  return std::all_of(path.counters.begin(), path.counters.end(), [&](Term value) {
    const std::optional<Atom> atom = algebra().asAtom(value);
    return atom ? algebra().meaning(*atom).kind != AtomKind::Quotient : algebra().isInteger(value);
  });
}

bool Summaries::hasLongTerms(const Path& path) {
  const auto isLong = [&](Term value) {
    return algebra()[value].summands.size() > thresholds.maxValueSummands;
  };
  return algebra()[path.cost].summands.size() > thresholds.maxCostSummands ||
         std::any_of(path.counters.begin(), path.counters.end(), isLong);
}

// Ending where paths meet lets them share what follows.
bool Summaries::shouldEnd(const Path& path, bool cameBack) {
  // With no heads known, a node that comes twice is where to look for a loop.
  if (walker_.shape().grows()) {
    // The cases of one loop's remainder would multiply those of the next.
    if (walker_.hasRules(path.node) && !path.guards.empty()) return true;
    return path.node == path.origin || std::ranges::count(path.returns, path.node) > 1 ||
           path.legs.size() > thresholds.maxMoves || hasLongTerms(path);
  }
  const std::size_t forks = path.guards.size();
  const bool meets = walker_.shape().isMeeting(path.node);
  if (path.legs.size() > thresholds.maxMoves || (meets && forks > thresholds.forksBeforeMeeting))
    return true;
  if (cameBack && (walker_.withCosts() || path.returns.size() > 1)) return true;
  if (!cameBack && !meets && !walker_.shape().isHead(path.node)) return false;
  if (hasLongTerms(path)) return true;
  return (cameBack || meets || forks > thresholds.forksBeforeRest ||
          path.legs.size() > thresholds.movesBeforeRest) &&
         isAtRest(path);
}

void Summaries::decide(Summary& summary, Progress& progress, const Move& fork) {
  // Counting one of two numbers down costs by which is the less.
  const bool mayCostAlike = !walker_.withCosts() || !walker_.shape().countsInUnary();
  if (fork.compares && mayCostAlike && !progress.oneMove && !walker_.shape().grows() &&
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
  for (const Path& one : above) {
    for (const Path& other : below) {
      if (one.node != other.node || one.counters != other.counters || one.cost != other.cost)
        continue;
      if (!check::confirms(walker_.context(), other)) return false;
      // The leaf is made from one case, and runs in both. So it gives no numbers of turns.
      std::array<Path, 2> sides{one, progress.path};
      walker_.assume(sides[1], difference);
      walker_.assume(sides[1], opposite);
      branch(summary, progress, Summary::Kind::Equal, progress.formulas.compileSides(difference),
             std::move(sides));
      Summary& unequal = *summary.next[0];
      end(unequal, *unequal.progress);
      unequal.turns.clear();
      unequal.progress.reset();
      return true;
    }
  }
  return false;
}

void Summaries::branch(Summary& summary, Progress& progress, Summary::Kind kind,
                       FormulaCompiler::Sides values, std::array<Path, 2> sides) {
  summary.kind = kind;
  summary.left = values.gains;
  summary.right = values.losses;
  summary.code = progress.formulas.takeCode();
  for (std::size_t side = 0; side < 2; ++side) {
    summary.next[side] = &pending(
        {std::move(sides[side]), progress.formulas, progress.rulesTried, progress.oneMove});
  }
}

void Summaries::end(Summary& summary, Progress& progress) {
  try {
    if (!progress.path.legs.empty() && check::confirms(walker_.context(), progress.path))
      return makeLeaf(summary, progress);
  } catch (const TooComplex&) {
    summary.outputs.clear();
    summary.turns.clear();
  }
  retreat(summary, progress);
}

/// Makes a leaf that leads to a more modest try: one move, and then one edge.
void Summaries::retreat(Summary& summary, const Progress& progress) {
  if (progress.oneMove && progress.rulesTried == allRulesTried)
    throw Exhausted(Resource::Size, "one step is too complex for the loop solver");
  summary.kind = Summary::Kind::Retreat;
  summary.next[0] =
      &begin(progress.path.origin, progress.oneMove ? allRulesTried : progress.rulesTried, true);
}

void Summaries::makeLeaf(Summary& summary, Progress& progress) {
  const Path& path = progress.path;
  FormulaCompiler& formulas = progress.formulas;
  const auto isOverwritten = [&](const Natural* value) {
    return std::any_of(summary.outputs.begin(), summary.outputs.end(),
                       [&](const Summary::Output& output) { return output.counter == value; });
  };
  // A loop that never ends leaves no state to report, and computing one could fail.
  for (std::size_t index = 0; index < path.counters.size() && path.end != Path::End::Endless;
       ++index) {
    const auto counter = idAt<Counter>(index);
    const Term value = path.counters[index];
    if (value == algebra().variable(counter) ||
        (value == zero && walker_.shape().isZero(path.origin, counter)))
      continue;
    const Natural* source = formulas.compile(value);
    summary.outputs.push_back(
        {&registers_.counters[index], isOverwritten(source) ? formulas.copyOf(source) : source});
  }
  summary.cost = formulas.compileCost(path.cost);
  for (const Leg& leg : path.legs) {
    if (leg.turns == zero) continue;
    const Natural* value =
        progress.oneMove ? formulas.compile(leg.turns) : formulas.find(leg.turns);
    if (value != nullptr &&
        std::find(summary.turns.begin(), summary.turns.end(), value) == summary.turns.end()) {
      summary.turns.push_back(value);
    }
  }
  summary.kind = path.end == Path::End::Open      ? Summary::Kind::Arrive
                 : path.end == Path::End::Stopped ? Summary::Kind::Stop
                                                  : Summary::Kind::Forever;
  summary.code = formulas.takeCode();
  summary.node = path.node;
  summary.rulesTried = path.rulesTried;
  summary.rule = path.legs.back().rule;
}

}  // namespace ctchain::solver
