#include "chain/view/alignment.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>

#include "chain/routes/translation.hpp"
#include "chain/view/tape_layout.hpp"
#include "lisp0/run.hpp"
#include "theory/lambda/to_lisp0.hpp"
#include "theory/stack/syntax.hpp"

namespace ctchain::view {
namespace {

using Indices = std::vector<std::uint32_t>;
using Event = lisp0::Snapshot::Kind;

Event eventOf(const Move& call) { return static_cast<Event>(call.state[0]); }

/// The first of the ascending `indices` that is at least `least`.
std::optional<std::uint32_t> firstFrom(const Indices& indices, std::size_t least) {
  const auto found = std::ranges::lower_bound(indices, least);
  return found == indices.end() ? std::nullopt : std::optional(*found);
}

class Aligner {
 public:
  Aligner(const Recording& upper, const Recording& lower, const chain::Program& program)
      : upper_(upper), lower_(lower), program_(program), map_(*program.map) {
    for (std::uint32_t index = 0; index < upper.moves.size(); ++index) {
      visits_[upper.moves[index].place + 1].push_back(index);
    }
  }

  // The list machine begins a call at the function's entry, and a return at its exit.
  Indices byCalls() {
    const auto labelOf = [&](const Move& event) {
      const auto labels =
          map_.numberHints.find(eventOf(event) == Event::Return ? "exits" : "entries");
      const bool isKnown =
          labels != map_.numberHints.end() && event.state[1] < labels->second.size();
      return isKnown ? labels->second[event.state[1]] : 0;
    };
    Indices parents = {0};
    for (std::uint32_t at = 0; parents.size() < lower_.moves.size(); parents.push_back(at)) {
      if (at + 1 == upper_.moves.size()) {
        if (!upper_.cut.empty()) break;
        continue;
      }
      const std::uint32_t label = labelOf(upper_.moves[at + 1]);
      const bool halts = label == 0 && parents.size() + 1 == lower_.moves.size();
      if (halts || label == lower_.moves[parents.size()].place + 1) ++at;
    }
    return parents;
  }

  // Stack commands begin a call after `pushreturn; goto`, and a return at `popbindings`. They keep
  // the frames of tail calls, so one return above may take several of theirs.
  Indices byFrames(const stack::Program& code) {
    const auto actionAt = [&](std::size_t move) {
      return code.commands[lower_.moves[move].place].action;
    };
    Indices parents;
    // For each open call above, the tail calls that it has made.
    Indices tailCalls = {0};
    std::uint32_t framesLeft = 0;
    bool hasBegun = false;
    for (std::uint32_t at = 0; parents.size() < lower_.moves.size(); parents.push_back(at)) {
      const std::size_t index = parents.size();
      if (at + 1 == upper_.moves.size() || tailCalls.empty()) {
        if (!upper_.cut.empty()) break;
        continue;
      }
      if (index >= 2 && actionAt(index - 2) == stack::Action::PushReturn &&
          std::exchange(hasBegun, true)) {
        if (eventOf(upper_.moves[++at]) == Event::TailCall) {
          ++tailCalls.back();
        } else {
          tailCalls.push_back(0);
        }
      } else if (actionAt(index) == stack::Action::PopBindings && framesLeft > 0) {
        --framesLeft;
      } else if (actionAt(index) == stack::Action::PopBindings) {
        ++at;
        framesLeft = tailCalls.back();
        tailCalls.pop_back();
      }
    }
    return parents;
  }

  // A compiled term makes the term's reductions in their order, each by one function. Normal order
  // makes more than that, and those are passed over.
  Indices byReductions() {
    Indices parents;
    bool isReduced = false;
    for (std::uint32_t at = 0; parents.size() < lower_.moves.size(); parents.push_back(at)) {
      const Move& move = lower_.moves[parents.size()];
      if (eventOf(move) == Event::Return) continue;
      const std::string& function = lower_.names[move.state[1]];
      if (lambda::goesOnWithTerm(function) && std::exchange(isReduced, false)) ++at;
      if (at + 1 == upper_.moves.size() && !upper_.cut.empty()) break;
      const lambda::Rule rule = lambda::ruleMadeBy(function);
      if (rule == lambda::Rule::None) continue;
      while (at + 1 < upper_.moves.size() && upper_.moves[at].state[1] != indexOf(rule)) ++at;
      isReduced = at + 1 < upper_.moves.size();
    }
    return parents;
  }

  // The first entry begins the first move above, and each later one the next.
  Indices byEntries() {
    const auto hint = map_.numberHints.find("entries");
    Indices entries = hint == map_.numberHints.end() ? Indices() : hint->second;
    std::ranges::sort(entries);
    Indices parents;
    std::uint32_t begun = 0;
    for (const Move& move : lower_.moves) {
      if (std::ranges::binary_search(entries, move.place + 1)) {
        if (begun < upper_.moves.size()) {
          ++begun;
        } else if (!upper_.cut.empty()) {
          break;
        }
      }
      parents.push_back(std::max(begun, 1U) - 1);
    }
    return parents;
  }

  // The upper level took every step, so each new origin is the next visit of that command.
  Indices byOrigins() {
    Indices parents;
    for (std::uint32_t at = 0; parents.size() < lower_.moves.size(); parents.push_back(at)) {
      const std::size_t index = parents.size();
      const std::uint32_t origin = originOf(lower_.moves[index]);
      if (origin == 0) continue;
      const std::optional<std::uint32_t> visit = firstFrom(visits_[origin], at);
      if (!visit && !upper_.cut.empty()) break;
      at = visit.value_or(at);
      if (!visit || index == 0 || !lower_.moves[index - 1].loop) continue;
      const Move& loop = lower_.moves[index - 1];
      const std::optional<std::uint32_t> after = pastLoop(at, loop, lower_.moves[index]);
      if (!after && !upper_.cut.empty() && !loopsWithinOrigin(loop)) break;
      at = after.value_or(at);
    }
    return parents;
  }

  // Both levels may have solved loops, but they hold the same counters. A state occurs only once in
  // a run that halts, so equal ones are anchors, and origins serve between those.
  Indices byStates() {
    const std::vector<std::optional<std::uint32_t>> anchors = findAnchors();
    Indices parents(lower_.moves.size());
    std::size_t bound = upper_.moves.size() - 1;
    std::vector<std::size_t> bounds(parents.size());
    for (std::size_t index = parents.size(); index-- > 0;) {
      bounds[index] = bound = anchors[index].value_or(bound);
    }
    std::uint32_t at = 0;
    std::size_t anchored = 0;
    for (std::size_t index = 0; index < parents.size(); ++index) {
      const std::uint32_t visit =
          firstFrom(visits_[originOf(lower_.moves[index])], at).value_or(at);
      parents[index] = at = anchors[index].value_or(visit <= bounds[index] ? visit : at);
      if (anchors[index]) anchored = index;
    }
    if (!upper_.cut.empty()) {
      parents.resize(anchored + 1);
    } else if (lower_.cut.empty() && parents.size() > 1) {
      parents.back() = static_cast<std::uint32_t>(upper_.moves.size() - 1);
    }
    return parents;
  }

 private:
  std::uint32_t originOf(const Move& move) const {
    return move.place < map_.origins.size() ? map_.origins[move.place] : 0;
  }

  // If the loop that has just been solved is one of the upper level's, that has taken each turn.
  std::optional<std::uint32_t> pastLoop(std::uint32_t at, const Move& before, const Move& after) {
    const Indices& visits = visits_[upper_.moves[at].place + 1];
    const auto here = std::ranges::lower_bound(visits, at);
    if (before.loop->count >= static_cast<std::uint64_t>(visits.end() - here) ||
        !agrees(before, upper_.moves[at]) || agrees(after, upper_.moves[at])) {
      return std::nullopt;
    }
    const auto found =
        std::find_if(here + static_cast<std::ptrdiff_t>(before.loop->count), visits.end(),
                     [&](std::uint32_t visit) { return agrees(after, upper_.moves[visit]); });
    return found == visits.end() ? std::nullopt : std::optional(*found);
  }

  // Whether the loop may be part of one command above, as that has a backward jump of its own.
  bool loopsWithinOrigin(const Move& loop) const {
    const chain::Language& language = *program_.language;
    if (language.targets == nullptr) return true;
    const std::size_t end = std::min(language.size(program_).count, map_.origins.size());
    bool jumpsBack = false;
    for (std::uint32_t at = loop.place; at < end && map_.origins[at] == originOf(loop); ++at) {
      for (const std::uint32_t to : language.targets(program_, at)) {
        jumpsBack |= to <= at && map_.origins[to] == originOf(loop);
      }
    }
    return jumpsBack;
  }

  // The simple machine clears what it no longer needs, so a 0 agrees with anything.
  bool agrees(const Move& low, const Move& high) const {
    poll();
    for (std::size_t index = 0; index < low.state.size(); ++index) {
      if (low.state[index] == 0) continue;
      const std::size_t same = upper_.indexOfName(lower_.names[index]);
      if (same < high.state.size() && high.state[same] != low.state[index]) return false;
    }
    return true;
  }

  std::vector<std::optional<std::uint32_t>> findAnchors() const {
    const TapeLayout layout(upper_, program_);
    const bool isTape = lower_.kind == StateKind::Tape;
    std::map<std::pair<std::uint32_t, Indices>, Indices> occurrences;
    for (std::uint32_t index = 0; index < upper_.moves.size(); ++index) {
      poll();
      const Move& move = upper_.moves[index];
      occurrences[{move.place + 1, isTape ? layout.countersOf(move) : move.state}].push_back(index);
    }
    std::vector<std::optional<std::uint32_t>> anchors;
    std::uint32_t at = 0;
    bool afterLoop = false;
    for (const Move& move : lower_.moves) {
      poll();
      const Indices& same = occurrences[{originOf(move), isTape ? move.counters : move.state}];
      // The tape looks the same before and after a lone counter has been moved.
      const bool hasMoved = afterLoop && upper_.moves[at].loop && firstFrom(same, at + 1) == at + 1;
      anchors.push_back(firstFrom(same, hasMoved ? at + 1 : at));
      at = anchors.back().value_or(at);
      afterLoop = move.loop.has_value();
    }
    return anchors;
  }

  const Recording& upper_;
  const Recording& lower_;
  const chain::Program& program_;
  const SourceMap& map_;
  /// The upper level's moves, by their place from 1.
  std::unordered_map<std::uint32_t, Indices> visits_;
};

}  // namespace

Indices align(const Recording& upper, const Recording& lower, const chain::Program& program) {
  if (upper.moves.empty() || lower.moves.empty() || !program.map) return {};
  Aligner aligner(upper, lower, program);
  switch (program.translation->pace) {
    case chain::Pace::States: return aligner.byStates();
    case chain::Pace::Calls: return aligner.byCalls();
    case chain::Pace::Frames: return aligner.byFrames(program.as<stack::Program>());
    case chain::Pace::Reductions: return aligner.byReductions();
    case chain::Pace::Entries: return aligner.byEntries();
    case chain::Pace::Origins: break;
  }
  return aligner.byOrigins();
}

std::vector<Indices> timeline(std::span<const Indices> parents) {
  // A move lasts as long as its parts together, and at least one moment.
  std::vector<Indices> lengths(parents.size());
  for (std::size_t level = parents.size(); level-- > 0;) {
    lengths[level].resize(parents[level].size());
    if (level + 1 < parents.size()) {
      for (std::size_t part = 0; part < parents[level + 1].size(); ++part) {
        lengths[level][parents[level + 1][part]] += lengths[level + 1][part];
      }
    }
    for (std::uint32_t& length : lengths[level]) length = std::max(length, 1U);
  }
  std::vector<Indices> starts(parents.size());
  for (std::size_t level = 0; level < parents.size(); ++level) {
    std::uint32_t now = 0;
    for (std::size_t index = 0; index < parents[level].size(); ++index) {
      if (level > 0) now = std::max(now, starts[level - 1][parents[level][index]]);
      starts[level].push_back(now);
      now += lengths[level][index];
    }
    starts[level].push_back(now);
  }
  return starts;
}

}  // namespace ctchain::view
