// Anthony Morphett's simulator: one rule a line, `state read write move next`. Many courses' tables
// look much the same and mean something else, so this file also tells the two apart.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/course_table.hpp"
#include "turing/formats/line_formats.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

using Words = std::vector<std::string_view>;

constexpr const char* formOfRule = "a rule is: state read write move next";
constexpr const char* asOnItsPage = "--lang turing reads the file as Morphett's page does";

// As other languages write them.
bool beginsForeignComment(std::string_view word) {
  return word.starts_with("//") || word.starts_with('#');
}

Words wordsOn(std::string_view line) { return splitWords(line.substr(0, line.find(';')), 7); }

// Empty for a rule.
std::string_view faultIn(const Words& words) {
  if (words.size() < 5) return "it has fewer than five words";
  if (!isOneCharacter(words[1])) return "the symbol to read is not one character";
  if (!isOneCharacter(words[2])) return "the symbol to write is not one character";
  if (words[3].size() > 1 || words[3].find_first_of("lrLR*") != 0) {
    return "the move is not l, r or *";
  }
  if (words.size() > 6 || (words.size() == 6 && words[5] != "!")) return "it has too many words";
  return {};
}

struct SkippedLine {
  Span span;
  std::string_view fault;
  bool isComment = false;
};

struct Page {
  Listing listing{.format = Format::Morphett,
                  .start = "0",
                  .wildcard = "*",
                  .hasWildStates = true,
                  .rivalry = Rivalry::LastWins,
                  .halting = {"halt"},
                  .fallback = "halt",
                  .blanksInTape = " "};
  std::vector<SkippedLine> skipped;
  /// Signs that the file was written for this simulator.
  bool hasOwnComment = false;
  bool staysByStar = false;
  bool hasHaltState = false;
  bool hasStar = false;

  bool isMarked() const { return hasOwnComment || staysByStar || hasHaltState; }
};

void readComment(std::string_view comment, Page& page) {
  constexpr std::string_view marker = "$INITIAL_TAPE";
  page.hasOwnComment = page.hasOwnComment || comment.size() > 1;
  const std::size_t found = comment.find(marker);
  if (found == std::string_view::npos) return;
  comment.remove_prefix(found + marker.size());
  page.listing.tape = trimmed(comment.substr(comment.starts_with(':') ? 1 : 0));
}

Page readPage(const Source& source) {
  Page page;
  for (std::string_view text = source.text(); !text.empty();) {
    const std::string_view line = takeLine(text);
    readComment(line.substr(std::min(line.find(';'), line.size())), page);
    const Words words = wordsOn(line);
    if (words.empty()) continue;
    const Span span{spanOf(source, words.front()).begin, spanOf(source, words.back()).end};
    if (const std::string_view fault = faultIn(words); !fault.empty()) {
      page.skipped.push_back({span, fault, beginsForeignComment(words[0])});
      continue;
    }
    const int cells = static_cast<int>(*course::moveNamed(words[3]));
    page.listing.rules.push_back({span,
                                  std::string(words[0]),
                                  {{std::string(words[1]), std::string(words[2]), cells}},
                                  std::string(words[4])});
    for (const std::string_view state : {words[0], words[4]}) {
      if (isHaltingInMorphett(state)) page.listing.halting.emplace_back(state);
    }
    page.staysByStar = page.staysByStar || cells == 0;
    page.hasStar = page.hasStar || words[1] == "*";
  }
  page.hasHaltState = page.listing.halting.size() > 1;
  return page;
}

bool isCourseTable(const Page& page, const course::Text& text, const ReadOptions& options) {
  if (hasTellingHeader(text, options.namesLanguage && !text.strays.empty() ? "0" : "")) return true;
  const std::size_t own = page.listing.rules.size();
  if (own == 0 || (text.rules.size() > 2 * own && !page.hasHaltState)) return true;
  if (text.rules.empty() || page.staysByStar) return false;
  if (!text.strays.empty()) {
    return text.rules.size() > own && !page.isMarked() && !options.namesLanguage;
  }
  if (text.rules.size() > own) return !page.hasOwnComment && !page.hasStar;
  const std::vector<course::Columns> possible = possibleColumns(text, "0");
  return !page.isMarked() && !possible.empty() &&
         std::ranges::count(possible, course::morphettsOrder, &course::Columns::order) == 0;
}

void skipProse(const Page& page, const Source& source, const ReadOptions& options,
               Warnings& warnings) {
  for (const auto& [span, fault, isComment] : page.skipped) {
    if (!isComment && !options.namesLanguage) {
      throw InputError(source, span,
                       fmt::format("this line is no known header, and no rule: {}", fault),
                       fmt::format("{}, which skips it", asOnItsPage));
    }
    warn(warnings, source, span, fmt::format("this line is skipped: {}", fault),
         isComment ? "in Morphett's simulator a comment begins with ';'" : formOfRule);
  }
}

// As in a busy beaver's table: both moves, and a rule for `0` in every state but a last one.
bool isWrittenOnZeros(const std::vector<ListedRule>& rules) {
  std::set<std::string_view> working;
  std::set<std::string_view> readingZero;
  std::set<int> moves;
  for (const ListedRule& rule : rules) {
    poll();
    working.insert(rule.state);
    if (rule.tapes.front().read == "0") readingZero.insert(rule.state);
    moves.insert(rule.tapes.front().cells);
  }
  return moves.size() > 1 && working == readingZero &&
         std::ranges::any_of(rules, [&](const auto& rule) { return !working.contains(rule.next); });
}

// The symbol that serves as the blank, if `_` does not.
std::string otherBlank(const Page& page) {
  const std::vector<ListedRule>& rules = page.listing.rules;
  const auto hasBlank = [](const ListedRule& rule) {
    return rule.tapes.front().read == "_" || rule.tapes.front().write == "_";
  };
  if (page.hasOwnComment || page.staysByStar || std::ranges::any_of(rules, hasBlank)) return "";
  if (page.hasStar) return page.skipped.empty() || page.hasHaltState ? "" : "*";
  const std::string suspect = suspectedBlank(rules);
  if (page.hasHaltState) return suspect == "B" || isBlankGlyph(suspect) ? suspect : "";
  return suspect.empty() && isWrittenOnZeros(rules) ? "0" : suspect;
}

void refuseOtherBlank(const Page& page, const Source& source) {
  const std::string suspect = otherBlank(page);
  if (suspect.empty()) return;
  throw InputError(source, page.listing.rules.front().span,
                   "cannot tell which symbol is the blank, as no rule has _",
                   fmt::format("add a header such as 'blank: {}'; {}", suspect, asOnItsPage));
}

// The start is a field of the page, so a file may well have been run from another state than 0.
void doubtStart(const Page& page, const Source& source, const ReadOptions& options,
                Warnings& warnings) {
  const std::vector<ListedRule>& rules = page.listing.rules;
  const std::string& first = rules.front().state;
  const auto enters = [&](const auto& rule) { return rule.next == first && rule.state != first; };
  if (isAmong(first, {"0", "*"}) || std::ranges::any_of(rules, enters) ||
      std::ranges::count(rules, "0", &ListedRule::state) == 0) {
    return;
  }
  const std::string hint = fmt::format("say which with --start 0 or --start {}", shorten(first));
  if (!page.isMarked() && !options.namesLanguage) {
    throw InputError(source, rules.front().span,
                     "cannot tell the start state: 0, or this one, which no other enters", hint);
  }
  warn(warnings, source, rules.front().span,
       "the run starts in state 0, and never reaches this first state", hint);
}

// `Y = X * X` and `while x > 0 do` are no rules.
bool isTelling(const course::Fields& fields) {
  if (isAmong(fields[1], {"=", ":=", "<-", "←"}) || fields[0].find_first_of("\\(") == 0 ||
      fields[0].starts_with("λ")) {
    return false;
  }
  const bool stays = fields[3] == "*" && isAmong(fields[0], {"0", "*"});
  return stays || std::any_of(fields.begin() + 3, fields.end(), course::isClearMove);
}

}  // namespace

bool isHaltingInMorphett(std::string_view state) { return toUpper(state.substr(0, 4)) == "HALT"; }

// Bad lines must not hide the format, or the reader could not say what is wrong with them.
bool looksLikeColumns(std::string_view text, const ReadOptions& options) {
  std::size_t lines = 0;
  std::size_t known = 0;
  std::size_t telling = 0;
  std::ptrdiff_t openBraces = 0;  // a flow chart's comment may quote a table
  while (!text.empty() && (lines < 200 || options.namesLanguage)) {
    const std::string_view line = takeLine(text);
    const bool isHeader = course::headerOn(line).has_value();
    if (!isHeader && course::isComment(line)) continue;
    ++lines;
    const Words words = wordsOn(line);
    std::vector<Words> rules =
        faultIn(words).empty() ? std::vector<Words>(1, words) : course::rulesOn(line);
    if (rules.empty()) rules = course::rulesOn(line.substr(0, line.find(";(")));
    if (isHeader || !rules.empty()) {
      ++known;
    } else {
      openBraces += std::ranges::count(line, '{') - std::ranges::count(line, '}');
    }
    if (isHeader || openBraces > 0 || std::ranges::none_of(rules, isTelling)) continue;
    if (++telling == (options.namesLanguage ? 1 : 3)) return true;
  }
  return telling > 0 && 4 * known >= lines;
}

Listing listColumns(const Source& source, const ReadOptions& options, Warnings& warnings) {
  Page page = readPage(source);
  if (!page.skipped.empty() || !page.isMarked()) {
    const course::Text text = course::sortLines(source);
    if (isCourseTable(page, text, options)) return listCourse(text, source, options, warnings);
  }
  skipProse(page, source, options, warnings);
  if (!options.start) doubtStart(page, source, options, warnings);
  const bool hasStart =
      options.start || std::ranges::count(page.listing.rules, "0", &ListedRule::state) > 0;
  if (hasStart && !options.namesLanguage) refuseOtherBlank(page, source);
  return std::move(page.listing);
}

}  // namespace ctchain::turing
