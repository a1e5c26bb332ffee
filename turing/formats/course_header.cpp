// Header lines: `start: q0`, `accept q1 q2`, `#F = {q1, q2}`.
#include <algorithm>
#include <string>

#include "core/text/utf8.hpp"
#include "turing/formats/course_line.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing::course {
namespace {

constexpr std::size_t maxKeyBytes = 32;
constexpr std::size_t anyNumber = SIZE_MAX;

// `Start state`, `start_state` and `startState` are all STARTSTATE.
std::string capitalsOf(std::string_view name) {
  std::string capitals = toUpper(name);
  std::erase_if(capitals, [](char byte) { return byte == ' ' || byte == '_' || byte == '-'; });
  return capitals;
}

std::optional<Key> keyOfLetter(std::string_view name) {
  if (isAmong(name, {"q0", "q₀", "q_0", "q"})) return Key::Start;
  if (isAmong(name, {"S", "G", "T", "Σ", "Γ"})) return Key::Symbols;
  if (isAmong(name, {"B", "b"})) return Key::Blank;
  if (name == "Q") return Key::States;
  if (name == "F") return Key::Final;
  if (name == "N") return Key::Tapes;
  return std::nullopt;
}

std::optional<Key> keyOfWord(std::string_view name) {
  std::string word = capitalsOf(name);
  if (word == "STATES") return Key::States;
  if (word.ends_with("ALPHABET") ||
      isAmong(word, {"SYMBOLS", "INPUTSYMBOLS", "TAPESYMBOLS", "SIGMA", "GAMMA"})) {
    return Key::Symbols;
  }
  for (const std::string_view suffix : {"STATES", "STATE", "SYMBOL"}) {
    if (word.ends_with(suffix)) word.resize(word.size() - suffix.size());
  }
  if (isAmong(word, {"START", "INIT", "INITIAL", "STARTING"})) return Key::Start;
  if (isAmong(word, {"ACCEPT", "ACCEPTING", "ACC"})) return Key::Accept;
  if (isAmong(word, {"FINAL", "FINALS"})) return Key::Final;
  if (isAmong(word, {"REJECT", "REJECTING"})) return Key::Reject;
  if (isAmong(word, {"HALT", "HALTING"})) return Key::Halt;
  if (isAmong(word, {"BLANK", "EMPTY"})) return Key::Blank;
  if (isAmong(word, {"INPUT", "TAPE"})) return Key::Input;
  if (isAmong(word, {"NAME", "TITLE", "DESCRIPTION", "AUTHOR"})) return Key::Remark;
  if (isAmong(word, {"TRANSITIONS", "RULES", "DELTA", "Δ", "TR"})) return Key::Rules;
  if (word == "WILDCARD") return Key::Wildcard;
  if (word == "TAPES") return Key::Tapes;
  if (word == "COLUMNS") return Key::Columns;
  if (word == "MAX") return Key::Limit;
  if (word == "RUN") return Key::Runs;
  return std::nullopt;
}

char columnNamed(std::string_view name) {
  const std::string word = capitalsOf(name);
  if (isAmong(word, {"STATE", "CURRENTSTATE", "FROM"})) return 'S';
  if (isAmong(word, {"READ", "SYMBOL", "CURRENTSYMBOL", "READSYMBOL"})) return 'R';
  if (isAmong(word, {"NEXT", "NEXTSTATE", "NEWSTATE", "TO"})) return 'N';
  if (isAmong(word, {"WRITE", "NEWSYMBOL", "WRITESYMBOL"})) return 'W';
  return isAmong(word, {"MOVE", "DIRECTION"}) ? 'M' : '?';
}

// `#` and `;` begin a comment only before words, as they may be items too.
std::string_view beforeComment(std::string_view text) {
  text = text.substr(0, text.find("//"));
  const Fields words = splitWords(text, anyNumber);
  for (std::size_t index = 1; index < words.size(); ++index) {
    if (words[index].find_first_of("#;%") != 0 || words[index - 1].ends_with(',')) continue;
    const auto isWord = [](std::string_view word) { return countCharacters(word) > 1; };
    if (std::none_of(words.begin() + std::ptrdiff_t(index), words.end(), isWord)) break;
    return text.substr(0, static_cast<std::size_t>(words[index].data() - text.data()));
  }
  return text;
}

// The names of the columns, above them.
std::optional<Header> titlesOn(std::string_view line) {
  for (const char separator : {',', '|', ';', '\t', ' '}) {
    Fields words = splitAt(line, separator, 64);
    for (std::string_view& word : words) word = unquoted(trimmed(word));
    std::erase(words, "");
    if (!orderNamedBy(words).empty()) return Header{Key::Columns, line, std::move(words)};
  }
  return std::nullopt;
}

}  // namespace

Fields itemsOf(std::string_view text) {
  text = trimmed(text);
  const std::size_t close = text.find('}');
  const bool isBraced =
      text.starts_with('{') && close != text.npos && isComment(text.substr(close + 1));
  text = isBraced ? text.substr(1, close - 1) : trimmed(beforeComment(text));
  if (text.size() > 2 && text.starts_with('[') && text.ends_with(']')) {
    text = text.substr(1, text.size() - 2);
  }
  if (text.size() > 1 && text.ends_with(';')) text.remove_suffix(1);
  if (isOneCharacter(unquoted(text))) return {unquoted(text)};
  Fields items;
  for (const std::string_view part : splitAt(text, ',', anyNumber)) {
    for (const std::string_view word : splitWords(part, anyNumber)) items.push_back(unquoted(word));
  }
  return items;
}

std::optional<Header> headerOn(std::string_view line) {
  line = trimmed(line);
  const bool isSet = line.starts_with('#');
  const std::string_view text = line.substr(isSet ? 1 : 0);
  const std::size_t sign = text.substr(0, maxKeyBytes).find_first_of(":=");
  if (sign != text.npos) {
    const std::string_view name = text.substr(0, sign);
    const std::string_view value = trimmed(text.substr(sign + 1));
    // `# q0 = the start` is a comment, and `S = = R S` a rule.
    std::optional<Key> key;
    if (!isSet || (text[sign] == '=' && !name.starts_with(' '))) key = keyOfLetter(trimmed(name));
    const bool isClear = isSet || value.starts_with('{') || (!key && name == trimmed(name));
    if (!key && !isSet) key = keyOfWord(trimmed(name));
    if (key && (isClear || rulesOn(line).empty())) return Header{*key, line, itemsOf(value), isSet};
  }
  if (isSet || line.empty()) return std::nullopt;
  const Fields words = splitWords(line, 1);
  const std::optional<Key> key = words.empty() ? std::nullopt : keyOfWord(words[0]);
  if (key && key != Key::Remark && rulesOn(line).empty()) {
    return Header{*key, line, itemsOf(line.substr(words[0].size()))};
  }
  return titlesOn(line);
}

std::string orderNamedBy(const Fields& words) {
  if (words.size() != 5) return {};
  std::string order;
  for (const std::string_view word : words) order += columnNamed(word);
  return std::ranges::is_permutation(order, std::string_view("SRNWM")) ? order : "";
}

}  // namespace ctchain::turing::course
