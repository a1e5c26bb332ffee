#include "turing/formats/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <unordered_map>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/acceptance.hpp"
#include "turing/formats/reading.hpp"
#include "turing/formats/rivals.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

// The wildcard as a state.
constexpr State anyState{UINT32_MAX};
constexpr std::size_t maxHopStates = 100'000;

/// The rules of one state and rank.
struct Group {
  Rivals rivals;
  std::vector<MultiRule> rules;
  std::vector<std::uint32_t> offsets;
};

class ListingReader {
 public:
  ListingReader(const Listing& listing, const Source& source, const ReadOptions& options,
                Warnings& warnings)
      : listing_(listing), source_(source), options_(options), warnings_(warnings) {
    machine_.format = listing.format;
  }

  Machine read() && {
    if (listing_.rules.empty()) throw InputError(source_, {}, "there is no rule");
    machine_.tapeCount = listing_.rules.front().tapes.size();
    machine_.start = state(startName());
    for (const ListedRule& rule : listing_.rules) add(rule);
    warnIfNothingAccepts();
    if (!listing_.fallback.empty()) state(listing_.fallback);
    if (machine_.tapeCount == 1) checkTableSize(machine_.rows.size(), machine_.alphabet.size());
    fillRows();
    markResults();
    heedComments(source_, machine_);
    if (listing_.tape) carryTape(machine_, *listing_.tape, listing_.blanksInTape);
    return listing_.fallback.empty() && hops_.empty() ? machineOf(std::move(machine_))
                                                      : withOwnSteps();
  }

 private:
  bool isWild(const std::string& state) const {
    return listing_.hasWildStates && state == listing_.wildcard;
  }

  std::string startName() const {
    const std::string start = options_.start.value_or(listing_.start);
    const std::string& first = listing_.rules.front().state;
    const std::string example = isWild(first) ? "STATE" : shorten(first);
    if (start.empty() || isWild(start)) {
      throw InputError(source_, listing_.rules.front().span, "cannot tell the start state",
                       "name it in a header, or with --start " + example);
    }
    const auto knows = [&](const ListedRule& rule) {
      return rule.state == start || isWild(rule.state) || (options_.start && rule.next == start);
    };
    if (std::ranges::any_of(listing_.rules, knows) || std::ranges::count(listing_.accepting, start))
      return start;
    throw InputError(source_, listing_.rules.front().span,
                     fmt::format("the start state '{}' has no rule", shorten(start)),
                     "name the state to start in, as with --start " + example);
  }

  State state(const std::string& name) {
    if (isWild(name)) return anyState;
    const auto [entry, isNew] = states_.try_emplace(name);
    if (isNew) entry->second = machine_.addState(name);
    return entry->second;
  }

  Symbol symbol(const std::string& name, Span span) {
    if (name == listing_.wildcard) return Imported::keep;
    if (isOneCharacter(name)) return symbols_[name];
    throw InputError(source_, span,
                     fmt::format("the symbol '{}' is not one character", shorten(name)));
  }

  void add(const ListedRule& listed) {
    poll();
    const State from = state(listed.state);
    MultiRule rule{.next = state(listed.next)};
    if (from == anyState) rule.rank = static_cast<std::uint32_t>(machine_.tapeCount + 1);
    for (const auto& [read, write, cells] : listed.tapes) {
      TapeAction& action = rule.tapes.emplace_back();
      const Symbol scanned = symbol(read, listed.span);
      if (scanned == Imported::keep) ++rule.rank;
      if (scanned != Imported::keep) action.read = SymbolSet::of({scanned});
      action.write = symbol(write, listed.span);
      action.move = static_cast<Move>(std::clamp(cells, -1, 1));
      for (int left = 1; left < std::abs(cells); ++left) {
        rule.next = hopTo(rule.next, action.move, listed);
      }
    }
    Group& group = groups_[from][rule.rank];
    if (!options_.nondeterministic && listing_.rivalry != Rivalry::Choice) {
      for (const std::size_t rival : group.rivals.of(rule.tapes)) {
        if (settle(listed, rule, group, rival)) return;
      }
      group.rivals.add(rule.tapes);
    }
    group.rules.push_back(std::move(rule));
    group.offsets.push_back(listed.span.begin);
  }

  // Tells whether the new rule is dealt with.
  bool settle(const ListedRule& listed, const MultiRule& rule, Group& group, std::size_t rival) {
    const MultiRule& earlier = group.rules[rival];
    const std::uint32_t line = source_.lineAt(group.offsets[rival]);
    constexpr const char* keepBoth = "--nondeterministic keeps both";
    if (listing_.rivalry == Rivalry::LastWins) {
      warn(warnings_, source_, listed.span,
           fmt::format("this replaces the duplicate rule for state {} and symbol {} on line {}",
                       shorten(listed.state), listed.tapes.front().read, line),
           earlier == rule ? "" : keepBoth);
      group.rules[rival] = rule;
      group.offsets[rival] = listed.span.begin;
      return true;
    }
    const auto actAlike = [](const TapeAction& a, const TapeAction& b) {
      return a.write == b.write && a.move == b.move;
    };
    if (earlier.next == rule.next && std::ranges::equal(earlier.tapes, rule.tapes, actAlike)) {
      return earlier == rule;
    }
    throw InputError(
        source_, listed.span,
        fmt::format("in state {}, this rule and the one on line {} can read the same, so the "
                    "machine is not deterministic",
                    shorten(listed.state), line),
        fmt::format("drop one of them; {}", keepBoth));
  }

  // A move of several cells goes through states that move one each.
  State hopTo(State next, Move move, const ListedRule& listed) {
    const auto [entry, isNew] = hops_.try_emplace({next, move});
    if (!isNew) return entry->second;
    if (hops_.size() > maxHopStates) {
      throw InputError(source_, listed.span,
                       fmt::format("the long moves cover over {} cells in all", maxHopStates));
    }
    if (options_.nondeterministic || options_.oneWay) {
      throw InputError(source_, listed.span,
                       "a move of several cells needs a deterministic machine and a two-way tape");
    }
    entry->second = machine_.addState("to " + shorten(listed.next));
    machine_[entry->second].rules.push_back({{{.move = move}}, next});
    return entry->second;
  }

  void warnIfNothingAccepts() {
    const auto isKnown = [&](const std::string& name) { return states_.contains(name); };
    if (listing_.accepting.empty() || std::ranges::any_of(listing_.accepting, isKnown)) return;
    warn(warnings_, source_, {},
         fmt::format("no rule names the accepting state '{}', so every run is rejected",
                     shorten(listing_.accepting.front())));
  }

  std::vector<bool> among(const std::vector<std::string>& names) const {
    std::vector<bool> isAmong(machine_.rows.size());
    for (const std::string& name : names) {
      if (const auto found = states_.find(name); found != states_.end()) {
        isAmong[indexOf(found->second)] = true;
      }
    }
    return isAmong;
  }

  void fillRows() {
    const std::vector<bool> accepts = among(listing_.accepting);
    const std::vector<bool> rejects = among(listing_.rejecting);
    halts_ = among(listing_.halting);
    for (std::size_t index = 0; index < machine_.rows.size(); ++index) {
      const auto own = idAt<State>(index);
      if (accepts[index] && !groups_[own].empty()) {
        const std::uint32_t offset = groups_[own].begin()->second.offsets.front();
        warn(warnings_, source_, {offset, offset},
             fmt::format("a run ends on entering the accepting state {}, so its rules are not used",
                         shorten(machine_[own].name)));
      }
      if (accepts[index] || rejects[index] || halts_[index]) continue;
      for (const State from : {own, anyState}) {
        for (const auto& [rank, group] : groups_[from]) {
          poll(group.rules.size());
          for (MultiRule rule : group.rules) {
            if (rule.next == anyState) rule.next = own;
            machine_[own].rules.push_back(std::move(rule));
          }
        }
      }
      groups_.erase(own);
    }
  }

  void markResults() {
    markAcceptingByName(machine_);
    const std::vector<bool> accepts = among(listing_.accepting);
    const std::vector<bool> rejects = among(listing_.rejecting);
    if (!listing_.accepting.empty() || !listing_.rejecting.empty()) machine_.decides = true;
    for (std::size_t index = 0; index < machine_.rows.size(); ++index) {
      bool& accepting = machine_.rows[index].accepting;
      if (!listing_.accepting.empty()) accepting = accepts[index];
      const bool lacksRule = !listing_.fallback.empty() && !halts_[index];
      if (rejects[index] || (lacksRule && !machine_.decides)) accepting = false;
    }
  }

  // The result is that of the state that lacks the rule, so there may have to be two states with
  // the fallback's name.
  std::vector<State> fallbacks() {
    std::vector<State> targets;
    if (listing_.fallback.empty()) return targets;
    const State shared = state(listing_.fallback);
    std::optional<State> twin;
    for (std::size_t index = 0; index < halts_.size(); ++index) {
      const MultiRow& row = machine_.rows[index];
      const bool accepting = row.accepting;
      const bool needsTwin = machine_.decides && !halts_[index] && !neverHalts(row) &&
                             accepting != machine_[shared].accepting;
      if (needsTwin && !twin) twin = machine_.addState(listing_.fallback);
      if (needsTwin) machine_[*twin].accepting = accepting;
      targets.push_back(needsTwin ? *twin : shared);
    }
    return targets;
  }

  // A fallback counts one step and a hop none, which a table's weights can say.
  Machine withOwnSteps() {
    const std::vector<State> targets = fallbacks();
    if (!isDeterministic(machine_)) {
      for (std::size_t index = 0; index < targets.size(); ++index) {
        MultiRow& row = machine_.rows[index];
        if (halts_[index] || neverHalts(row)) continue;
        row.rules.push_back({{TapeAction()}, targets[index], 4});
      }
      return machineOf(std::move(machine_));
    }
    const Machine plain = machineOf(std::move(machine_));
    Rules rules = plain.rules();
    for (std::size_t index = 0; index < targets.size(); ++index) {
      Transition& otherwise = rules.rows[index].otherwise;
      if (!halts_[index] && otherwise.fate == Fate::Halt) otherwise = haltIn(targets[index], 1);
    }
    for (const auto& [way, hop] : hops_) rules[hop].otherwise.weight = 0;
    Imported table = tabulate(rules, listing_.format);
    static_cast<Conventions&>(table) = plain.conventions();
    return table;
  }

  const Listing& listing_;
  const Source& source_;
  const ReadOptions& options_;
  Warnings& warnings_;
  Multitape machine_{{}, alphabetWithBlank(listing_.blankName)};
  SymbolIndex symbols_{machine_.alphabet};
  std::unordered_map<std::string, State> states_;
  std::unordered_map<State, std::map<std::uint32_t, Group>> groups_;
  std::map<std::pair<State, Move>, State> hops_;
  std::vector<bool> halts_;
};

}  // namespace

Machine readListing(const Listing& listing, const Source& source, const ReadOptions& options,
                    Warnings& warnings) {
  return ListingReader(listing, source, options, warnings).read();
}

}  // namespace ctchain::turing
