#include <fmt/core.h>

#include <map>
#include <unordered_map>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/acceptance.hpp"
#include "turing/formats/read.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/alphabet.hpp"

namespace ctchain::turing {
namespace {

// `*` as a state, and as a symbol.
constexpr State anyState{UINT32_MAX};
constexpr Symbol anySymbol = Imported::keep;

constexpr const char* formOfRule = "a rule is: state read write move next";

struct Line {
  Transition transition;
  std::uint32_t offset = 0;
};

struct SkippedLine {
  Span span;
  std::string_view fault;
  const char* hint;
};

class MorphettReader {
 public:
  MorphettReader(const Source& source, Warnings& warnings) : source_(source), warnings_(warnings) {}

  Imported read() {
    rules_.start = state("0");
    for (std::string_view text = source_.text(); !text.empty();) readLine(takeLine(text));
    if (lines_.empty()) failWithoutRules();
    const State halt = state("halt");
    checkTableSize(rules_.rows.size(), rules_.alphabet.size());
    for (std::size_t index = 0; index < rules_.rows.size(); ++index) {
      if (!isHaltingInMorphett(rules_.rows[index].name)) fillRow(idAt<State>(index), halt);
    }
    if (rules_[rules_.start].isFinal()) {
      warn(warnings_, source_, {}, "the machine starts in state 0, which has no rule",
           "to start in another state, add the rule: 0 * * * STATE");
    }
    markAcceptingByName(rules_);
    if (rules_.decides) keepResultsOfMissingRules(halt);
    Imported machine = tabulate(rules_, Format::Morphett);
    if (tape_) carryTape(machine, *tape_, " _");
    return machine;
  }

 private:
  // The warnings are lost with the error, so it tells of the first.
  [[noreturn]] void failWithoutRules() const {
    if (!firstSkipped_) throw InputError(source_, {}, "there is no rule", formOfRule);
    throw InputError(source_, firstSkipped_->span,
                     fmt::format("no line is a rule of Morphett's; here, {}", firstSkipped_->fault),
                     firstSkipped_->hint);
  }

  State state(std::string_view name) {
    if (name == "*") return anyState;
    const auto [entry, isNew] = states_.try_emplace(name);
    if (isNew) entry->second = rules_.addState(std::string(name));
    return entry->second;
  }

  Symbol symbol(std::string_view name) { return name == "*" ? anySymbol : symbols_[name]; }

  void readLine(std::string_view line) {
    const std::string_view code = line.substr(0, line.find(';'));
    readComment(line.substr(code.size()));
    const std::vector<std::string_view> words = splitWords(code, 7);
    if (words.empty()) return;
    const Span span{spanOf(source_, words.front()).begin, spanOf(source_, words.back()).end};
    if (const std::string_view fault = faultInMorphettRule(words); !fault.empty()) {
      const bool hasComment =
          beginsForeignComment(words[0]) || (words.size() > 5 && beginsForeignComment(words[5]));
      const char* hint =
          hasComment ? "in Morphett's simulator a comment begins with ';'" : formOfRule;
      if (!firstSkipped_) firstSkipped_ = {span, fault, hint};
      return warn(warnings_, source_, span, fmt::format("this line is skipped: {}", fault), hint);
    }
    const std::pair key{state(words[0]), symbol(words[1])};
    const std::string direction = toUpper(words[3]);
    const Move move = direction == "L" ? Move::Left : direction == "R" ? Move::Right : Move::Stay;
    const auto [entry, isNew] = lines_.try_emplace(key);
    if (!isNew) {
      warn(warnings_, source_, span,
           fmt::format("this replaces the duplicate rule for state {} and symbol {} on line {}",
                       shorten(words[0]), words[1], source_.lineAt(entry->second.offset)));
    }
    entry->second = {stepTo(state(words[4]), symbol(words[2]), move), span.begin};
  }

  void readComment(std::string_view comment) {
    constexpr std::string_view marker = "$INITIAL_TAPE";
    const std::size_t found = comment.find(marker);
    if (found == std::string_view::npos) return;
    comment.remove_prefix(found + marker.size());
    if (comment.starts_with(':')) comment.remove_prefix(1);
    comment = comment.substr(0, comment.find_last_not_of(" \t") + 1);
    tape_ = comment.substr(std::min(comment.find_first_not_of(" \t"), comment.size()));
  }

  // By rising priority: (*, *), (*, symbol), (state, *) and (state, symbol).
  void fillRow(State state, State halt) {
    Row& row = rules_[state];
    row.otherwise = haltIn(halt, 1);
    for (const State from : {anyState, state}) {
      const auto transitionOf = [&](const Line& line) {
        Transition transition = line.transition;
        if (transition.next == anyState) transition.next = state;
        return transition;
      };
      if (const auto any = lines_.find({from, anySymbol}); any != lines_.end()) {
        row.rules.clear();
        row.otherwise = transitionOf(any->second);
      }
      const auto end = lines_.lower_bound({from, anySymbol});
      for (auto entry = lines_.lower_bound({from, blank}); entry != end; ++entry) {
        poll();
        row.rules.push_back({entry->first.second, transitionOf(entry->second)});
      }
    }
  }

  // A missing rule always leads to `halt`, but the result is that of the state that lacks it. So
  // there may have to be two states of that name.
  void keepResultsOfMissingRules(State halt) {
    const auto twin = idAt<State>(rules_.rows.size());
    const bool haltAccepts = rules_[halt].accepting;
    bool needsTwin = false;
    for (Row& row : rules_.rows) {
      if (row.otherwise != haltIn(halt, 1) || row.accepting == haltAccepts) continue;
      row.otherwise.next = twin;
      needsTwin = true;
    }
    if (needsTwin) rules_[rules_.addState("halt")].accepting = !haltAccepts;
  }

  const Source& source_;
  Warnings& warnings_;
  Rules rules_{.alphabet = {"_", "1"}};
  SymbolIndex symbols_{rules_.alphabet};
  std::unordered_map<std::string_view, State> states_;
  std::map<std::pair<State, Symbol>, Line> lines_;
  std::optional<std::string> tape_;
  std::optional<SkippedLine> firstSkipped_;
};

}  // namespace

bool beginsForeignComment(std::string_view word) {
  return word.starts_with("//") || word.starts_with('#');
}

bool isHaltingInMorphett(std::string_view state) { return toUpper(state.substr(0, 4)) == "HALT"; }

std::string_view faultInMorphettRule(const std::vector<std::string_view>& words) {
  if (words.size() < 5) return "it has fewer than five words";
  if (!isOneCharacter(words[1])) return "the symbol to read is not one character";
  if (!isOneCharacter(words[2])) return "the symbol to write is not one character";
  if (words[3].size() > 1 || words[3].find_first_of("lrLR*") != 0) {
    return "the move is not l, r or *";
  }
  if (words.size() > 6 || (words.size() == 6 && words[5] != "!")) return "it has too many words";
  return {};
}

Imported readMorphett(const Source& source, Warnings& warnings) {
  return MorphettReader(source, warnings).read();
}

}  // namespace ctchain::turing
