// Splits a line into the fields of a rule. Any punctuation may also be a symbol, so each way to
// split is tried until one gives as many fields as a rule has.
#include <algorithm>
#include <string>

#include "core/run/budget.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/course_line.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/multitape.hpp"

namespace ctchain::turing::course {
namespace {

constexpr std::size_t maxFields = 2 + 3 * maxTapes;
constexpr std::size_t maxRuleBytes = 4096;
constexpr int maxCommentTrials = 32;

std::string plainCapitals(std::string_view word) {
  std::string name;
  for (std::size_t at = 0; at < word.size() && name.size() < 8;) {
    appendCharacter(name, toUpper(plainCharacter(nextCharacter(word, at))));
  }
  return name;
}

// Blanks alone between separators are the symbol "space".
Fields fieldsOf(std::string_view text, char separator) {
  if (separator == ' ') return splitWords(text, maxFields + 1);
  Fields fields = splitAt(text, separator, maxFields + 1);
  for (std::string_view& field : fields) {
    field = trimmed(field).empty() && field.starts_with(' ') ? field.substr(0, 1) : trimmed(field);
  }
  return fields;
}

std::string_view unwrapped(std::string_view text) {
  const std::string_view whole = trimmed(text);
  for (const std::string_view opener : {"(", "δ(", "δ (", "𝛿(", "d(", "delta(", "\\delta("}) {
    if (whole.starts_with(opener) && whole.ends_with(')') && whole.find(',') != whole.npos) {
      return whole.substr(opener.size(), whole.size() - opener.size() - 1);
    }
  }
  const bool isBarred = whole.size() > 2 && whole.starts_with('|') && whole.ends_with('|');
  return isBarred ? whole.substr(1, whole.size() - 2) : text;
}

// `q0 a_ aa rr q1`
bool isPacked(const Fields& fields) {
  return fields.size() == 5 && std::ranges::any_of(fields, [&](std::string_view moves) {
           return moves.size() > 1 && moves.find_first_not_of("lrsnLRSN*-<>") == moves.npos &&
                  std::ranges::count(fields, moves.size(), countCharacters) >= 3;
         });
}

bool isRule(Fields& fields, char separator) {
  if (fields.size() < 5 || fields.size() > maxFields || fields.size() % 3 != 2) return false;
  std::size_t moves = 0;
  std::size_t symbols = 0;
  std::size_t words = 0;
  for (std::string_view& field : fields) {
    field = unquoted(field);
    const bool isSplitBadly = field.size() > 1 && (field.ends_with(',') || field.starts_with(','));
    if (field.empty() || isSplitBadly || splitWords(field, 2).size() > 1) return false;
    if (moveNamed(field)) ++moves;
    if (isOneCharacter(field)) ++symbols;
    if (!moveNamed(field) && !isOneCharacter(field)) ++words;
  }
  const std::size_t tapes = fields.size() / 3;
  const bool isProse = separator == ' ' && (symbols < 2 * tapes || words > 2);
  return (moves >= tapes && !isProse) || isPacked(fields);
}

Fields aroundArrow(std::string_view text, std::size_t at, std::size_t length) {
  Fields fields;
  for (const std::string_view side : {text.substr(0, at), text.substr(at + length)}) {
    const Fields more = fieldsOf(unwrapped(side), side.find(',') == side.npos ? ' ' : ',');
    fields.insert(fields.end(), more.begin(), more.end());
  }
  return fields;
}

std::optional<Fields> splitRule(std::string_view text) {
  poll(1 + text.size() / 8);
  if (trimmed(text).ends_with(',')) text = text.substr(0, text.rfind(','));
  for (const char separator : {' ', ',', '|', ';'}) {
    Fields fields = fieldsOf(unwrapped(text), separator);
    if (isRule(fields, separator)) return fields;
  }
  for (const std::string_view arrow : {"-->", "->", "→", "=>", "⇒", "↦", "=", "|", ":", ">"}) {
    std::size_t at = text.find(arrow);
    for (int tried = 0; at != text.npos && tried < 3; ++tried, at = text.find(arrow, at + 1)) {
      Fields fields = aroundArrow(text, at, arrow.size());
      if (isRule(fields, text.find(',') == text.npos ? ' ' : ',')) return fields;
    }
  }
  return std::nullopt;
}

// The shortest beginning of `text` that is a rule, and ends where a comment could begin.
std::optional<Fields> takeRule(std::string_view& text) {
  const std::string_view head = text.substr(0, maxRuleBytes);
  int tried = 0;
  for (std::size_t at = 1; at <= head.size() && tried < maxCommentTrials; ++at) {
    const std::string_view rest = text.substr(at);
    const bool followsBlank = text[at - 1] == ' ' || text[at - 1] == '\t';
    const bool mayEnd = rest.empty() || rest.starts_with("//") || rest.starts_with(';') ||
                        (followsBlank && (rest.starts_with('#') || rest.starts_with('%')));
    if (!mayEnd) continue;
    ++tried;
    if (std::optional<Fields> fields = splitRule(text.substr(0, at))) {
      const std::string_view next = rest.substr(0, maxRuleBytes).substr(rest.empty() ? 0 : 1);
      const bool hasCommas = text.substr(0, at).find(',') != text.npos;
      const bool goesOn =
          rest.starts_with(';') &&
          (!followsBlank || (hasCommas && splitRule(next.substr(0, next.find(';')))));
      text = goesOn ? rest.substr(1) : "";
      return fields;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Move> moveNamed(std::string_view word) {
  const std::string name = plainCapitals(word);
  if (isAmong(name, {"L", "<", "LEFT", "←", "-1"})) return Move::Left;
  if (isAmong(name, {"R", ">", "RIGHT", "→", "1", "+1"})) return Move::Right;
  if (isAmong(name, {"S", "N", "-", "*", ".", "0", "STAY", "NONE"})) return Move::Stay;
  return std::nullopt;
}

bool isClearMove(std::string_view word) {
  if (word.size() > 1 && word.find_first_not_of("lrLR*") == word.npos) return true;
  return moveNamed(word).value_or(Move::Stay) != Move::Stay && word != "1" && word != "→";
}

bool isComment(std::string_view line) {
  line = trimmed(line);
  if (line.empty() || line.starts_with("//")) return true;
  // A line of dashes rules a table off.
  if (line.find("--") != line.npos && line.find_first_not_of("-|: +") == line.npos) return true;
  const bool isMarked = line.find_first_of("#;%") == 0 || line.starts_with("--");
  return isMarked && !line.substr(1).starts_with(',');
}

// A `;` may also stand between rules, unless blanks are all that sets them and their fields apart.
std::vector<Fields> rulesOn(std::string_view line) {
  std::vector<Fields> rules;
  while (!trimmed(line).empty()) {
    std::optional<Fields> fields = takeRule(line);
    if (!fields) return line.find(',') == line.npos ? rules : std::vector<Fields>();
    rules.push_back(std::move(*fields));
  }
  return rules;
}

}  // namespace ctchain::turing::course
