// Five-column tables with the headers that courses give them. What neither a header nor the rules
// settle is refused.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/acceptance.hpp"
#include "turing/formats/course_table.hpp"
#include "turing/formats/line_formats.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

using course::Header;
using course::Key;

class CourseReader {
 public:
  CourseReader(const course::Text& text, const Source& source, const ReadOptions& options,
               Warnings& warnings)
      : text_(text), source_(source), options_(options), warnings_(warnings) {}

  Listing list() && {
    if (!text_.strays.empty()) {
      fail(text_.strays.front(), "this line is neither a rule of five columns nor a known header",
           "headers are such as 'start: q0', 'accept: q1' and 'blank: _'; '//' begins a comment");
    }
    if (text_.rules.empty()) throw InputError(source_, {}, "there is no rule");
    for (const Header& header : text_.headers) check(header);
    listing_.start = only(Key::Start, text_.hasSections() ? "0" : "");
    listRules();
    listEndings();
    if (listing_.accepting.empty() && listing_.rejecting.empty() && listing_.halting.empty()) {
      endByName();
    }
    if (listing_.start.empty() && !options_.start) guessStart();
    chooseBlank();
    chooseWildcard();
    if (text_.hasSections()) listing_.rivalry = Rivalry::Choice;
    if (const Header* runs = text_.find(Key::Runs); runs != nullptr && !runs->values.empty()) {
      listing_.tape = runs->values.front();
    }
    const course::Fields input = text_.valuesOf(Key::Input);
    if (input.size() == 1) listing_.tape = input.front();
    return std::move(listing_);
  }

 private:
  [[noreturn]] void fail(std::string_view where, std::string message, std::string hint = {}) const {
    throw InputError(source_, spanOf(source_, where), std::move(message), std::move(hint));
  }

  void check(const Header& header) {
    const course::Fields& values = header.values;
    if (header.key == Key::Columns && course::orderNamedBy(values).empty()) {
      fail(header.line, "this header must give the order of: state read next write move");
    }
    if (header.key == Key::Rules && !values.empty()) {
      fail(header.line, "the rules must begin on the line after this header");
    }
    const bool isCharacter = header.key == Key::Blank || header.key == Key::Wildcard;
    if (isCharacter && (values.size() != 1 || !isOneCharacter(values[0]))) {
      fail(header.line, "this header must give one character", "write a space as ' '");
    }
    const bool repeats =
        header.key == Key::Symbols && std::set(values.begin(), values.end()).size() < values.size();
    if (repeats || (header.key == Key::Input && values.size() > 1)) {
      warn(warnings_, source_, spanOf(source_, header.line), "this list is not taken as the input",
           "give that with --tape");
    }
  }

  std::string only(Key key, std::string_view otherwise = {}) const {
    std::optional<std::string_view> value;
    for (const Header& header : text_.headers) {
      if (header.key != key) continue;
      if (header.values.size() != 1) fail(header.line, "this header must have one value");
      if (value) fail(header.line, "this header is given twice", "a file holds one machine");
      value = header.values.front();
    }
    return std::string(value.value_or(otherwise));
  }

  void listRules() {
    const course::Columns columns =
        columnsOf(text_, options_.start.value_or(listing_.start), source_);
    const std::string tapes = std::to_string(columns.tapes);
    if (only(Key::Tapes, tapes) != tapes) {
      fail(text_.find(Key::Tapes)->line, "this header does not fit the rules, which are for " +
                                             (tapes == "1" ? "one tape" : tapes + " tapes"));
    }
    for (const auto& [line, fields] : text_.rules) {
      poll(fields.size());
      const auto field = [&, &all = fields](char column, std::size_t tape = 0) {
        return std::string(columns.field(all, column, tape));
      };
      ListedRule rule{spanOf(source_, line), field('S'), {}, field('N')};
      for (std::size_t tape = 0; tape < columns.tapes; ++tape) {
        const Move move = *course::moveNamed(field('M', tape));
        rule.tapes.push_back({field('R', tape), field('W', tape), static_cast<int>(move)});
        staysByStar_ = staysByStar_ || field('M', tape) == "*";
      }
      listing_.rules.push_back(std::move(rule));
    }
  }

  void listEndings() {
    const auto addAll = [&](Key key, std::vector<std::string>& names) {
      for (const std::string_view name : text_.valuesOf(key)) names.emplace_back(name);
    };
    addAll(Key::Accept, listing_.accepting);
    addAll(Key::Reject, listing_.rejecting);
    addAll(Key::Halt, listing_.halting);
    const course::Fields finals = text_.valuesOf(Key::Final);
    for (const std::string_view name : finals) {
      const bool rejects = saysReject(name) || (finals.size() > 1 && isAmong(name, {"qr", "q_r"}));
      (rejects ? listing_.rejecting : listing_.accepting).emplace_back(name);
    }
    if (text_.bareHeaders == 0 || text_.find(Key::States) != nullptr) return;
    // With no list of states to confirm them, two or three bare lines could mean other things.
    const Header& first = text_.headers[text_.headers.size() - text_.bareHeaders];
    for (const std::string_view name :
         {text_.headers.back().values.front(), (&first)[1].values.front()}) {
      if (std::ranges::count(listing_.rules, name, &ListedRule::next) > 0) continue;
      fail(name, "cannot tell what this header line means, as no rule enters such a state",
           "name the headers, as in 'start: q0', 'accept: q1' and 'blank: _'");
    }
    warn(warnings_, source_, spanOf(source_, first.line),
         text_.bareHeaders == 2
             ? "these two lines are taken as the start state and the final one"
             : "these three lines are taken as the start, accepting and rejecting states",
         "name them, as in 'start: q0', to be sure");
  }

  // Some simulators stop in a state of such a name, even if it has rules.
  void endByName() {
    const auto soundsFinal = [](const std::string& state) {
      const std::string name = toUpper(state);
      return name.starts_with("HALT") || name.ends_with("ACCEPT") || name.ends_with("REJECT");
    };
    for (const ListedRule& rule : listing_.rules) {
      if (soundsFinal(rule.next)) listing_.halting.push_back(rule.next);
      if (!soundsFinal(rule.state)) continue;
      throw InputError(
          source_, rule.span,
          fmt::format("cannot tell whether a run ends in the state {}, which has rules",
                      shorten(rule.state)),
          "name the states that end it in the header 'accept:', 'reject:' or 'halt:'");
    }
  }

  void guessStart() {
    const ListedRule& first = listing_.rules.front();
    if (!isAmong(first.state, {"0", "q0", "Q0", "q_0", "q₀"})) {
      throw InputError(source_, first.span, "cannot tell the start state",
                       fmt::format("add a header such as 'start: {0}', or use --start {0}",
                                   shorten(first.state)));
    }
    listing_.start = first.state;
    warn(warnings_, source_, first.span,
         fmt::format("no header names the start state, so it is taken to be {}", first.state),
         "add the header 'start: STATE', or use --start");
  }

  // Rules that never name a usual blank most likely have another name for it, such as `B` or `0`.
  void chooseBlank() {
    listing_.blankName = only(Key::Blank, text_.hasSets() || text_.hasSections() ? "_" : "");
    if (!listing_.blankName.empty()) return;
    std::set<std::string> glyphs;
    for (const std::string_view name : text_.valuesOf(Key::Symbols)) {
      if (isBlankGlyph(name)) glyphs.emplace(name);
    }
    for (const ListedRule& rule : listing_.rules) {
      for (const ListedAction& action : rule.tapes) {
        if (isBlankGlyph(action.read)) glyphs.insert(action.read);
        if (isBlankGlyph(action.write)) glyphs.insert(action.write);
      }
    }
    if (glyphs.size() == 1) {
      listing_.blankName = *glyphs.begin();
      return;
    }
    std::string suspect = glyphs.empty() ? suspectedBlank(listing_.rules) : *glyphs.begin();
    if (suspect == " ") suspect = "' '";
    throw InputError(source_, listing_.rules.front().span, "cannot tell which symbol is the blank",
                     "add a header such as: blank: " + (suspect.empty() ? "_" : suspect));
  }

  void chooseWildcard() {
    listing_.wildcard = only(Key::Wildcard);
    const bool isSymbol =
        listing_.blankName == "*" || std::ranges::count(text_.valuesOf(Key::Symbols), "*") > 0;
    if (listing_.wildcard.empty() && !isSymbol && !text_.hasSections()) {
      if (text_.hasSets() || staysByStar_) listing_.wildcard = "*";
      const auto hasStar = [](const auto& act) { return act.read == "*" || act.write == "*"; };
      for (const ListedRule& rule : listing_.rules) {
        const bool isInDoubt =
            rule.state == "*" || rule.next == "*" || std::ranges::any_of(rule.tapes, hasStar);
        if (!isInDoubt || !listing_.wildcard.empty()) continue;
        throw InputError(source_, rule.span, "cannot tell whether * is a symbol or a wildcard",
                         "add the header 'wildcard: *', or 'symbols: *'");
      }
    }
    if (listing_.wildcard == listing_.blankName) {
      fail(text_.find(Key::Wildcard)->line, "the blank cannot be the wildcard too");
    }
    listing_.hasWildStates = listing_.wildcard == "*";
  }

  const course::Text& text_;
  const Source& source_;
  const ReadOptions& options_;
  Warnings& warnings_;
  Listing listing_{Format::Course};
  bool staysByStar_ = false;
};

}  // namespace

std::string suspectedBlank(const std::vector<ListedRule>& rules) {
  const auto reads = [&](std::string_view name) {
    return std::ranges::any_of(rules, [&](const ListedRule& rule) {
      return std::ranges::count(rule.tapes, name, &ListedAction::read) > 0;
    });
  };
  for (const char* name : {"□", "␣", "⊔", "B", "Δ", "λ", "ε", "β", "#", ".", "-", "~"}) {
    if (reads(name)) return name;
  }
  return reads("b") && !reads("a") ? "b" : "";
}

Listing listCourse(const course::Text& text, const Source& source, const ReadOptions& options,
                   Warnings& warnings) {
  return CourseReader(text, source, options, warnings).list();
}

}  // namespace ctchain::turing
