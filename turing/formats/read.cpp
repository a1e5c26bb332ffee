#include "turing/formats/read.hpp"

#include <algorithm>

#include "core/text/utf8.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

std::string_view withoutLeading(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

// Loosely, so that the reader can say what is wrong with a line that is nearly right.
bool looksLikeBbchallenge(std::string_view text) {
  const auto beginsWithTriple = [](std::string_view word) {
    const std::string start = toUpper(word.substr(0, 3));
    return start == "---" ||
           (start.size() == 3 && isDigit(start[0]) && (start[1] == 'L' || start[1] == 'R'));
  };
  const std::vector<std::string_view> words = splitWords(text, 2);
  if (words.empty() || !beginsWithTriple(words[0])) return false;
  const std::size_t gap = words[0].find('_');
  return words.size() == 1 || (gap != text.npos && beginsWithTriple(words[0].substr(gap + 1)));
}

bool beginsWithKey(std::string_view text, std::string_view key) {
  text = withoutLeading(text, " \"'");
  return text.starts_with(key) && withoutLeading(text.substr(key.size()), " \"'").starts_with(':');
}

// `table:` alone could be a flow chart's label.
bool looksLikeYaml(std::string_view text) {
  const auto hasKey = [&](std::string_view key) {
    for (std::size_t at = text.find(key); at != std::string_view::npos;
         at = text.find(key, at + 1)) {
      const std::size_t before = at == 0 ? text.npos : text.find_last_not_of(" \"'", at - 1);
      const bool isFirst = before == text.npos || text[before] == '\n';
      const bool isQuoted = at > 0 && text[at - 1] == '"';
      if ((isFirst || isQuoted) && beginsWithKey(text.substr(at), key)) return true;
    }
    return false;
  };
  const bool hasStart = hasKey("start state") || hasKey("start\u00A0state");
  return hasKey("source code") || (hasStart && (hasKey("table") || hasKey("blank")));
}

// A bad line or two must not hide the format, but `Y = X * X` alone is not a rule.
bool looksLikeMorphett(std::string_view text) {
  std::size_t lines = 0;
  std::size_t rules = 0;
  bool telling = false;
  while (!text.empty() && lines < 200) {
    const std::string_view line = takeLine(text);
    std::vector<std::string_view> words = splitWords(line.substr(0, line.find(';')), 7);
    if (words.empty() || beginsForeignComment(words[0])) continue;
    if (words.size() > 5 && beginsForeignComment(words[5])) words.resize(5);
    ++lines;
    if (!faultInMorphettRule(words).empty()) continue;
    ++rules;
    telling = telling || words[3] != "*" || words[0] == "0" || words[0] == "*";
  }
  return telling && 4 * rules >= lines;
}

Imported readAs(const Source& source, Format format, Warnings& warnings) {
  switch (format) {
    case Format::Morphett: return readMorphett(source, warnings);
    case Format::Yaml: return readYaml(source, warnings);
    case Format::Jflap: return readJflap(source, warnings);
    case Format::Bbchallenge: return readBbchallenge(source);
    case Format::Native:
    case Format::Dot: break;
  }
  throw InputError(source, {}, "a Graphviz file is a picture of a machine, and cannot be run");
}

}  // namespace

std::optional<Format> detectFormat(const Source& source) {
  const std::string_view text = withoutLeading(source.text(), " \t\n");
  if (text.starts_with("<?xml") || text.starts_with("<!") || text.starts_with("<structure")) {
    return Format::Jflap;
  }
  if (looksLikeBbchallenge(text)) return Format::Bbchallenge;
  if (looksLikeYaml(text)) return Format::Yaml;
  if (looksLikeMorphett(text)) return Format::Morphett;
  return std::nullopt;
}

Imported readImported(const Source& source, Format format, Warnings& warnings) {
  Imported machine = readAs(source, format, warnings);
  const auto says = [&](std::string_view text) {
    return source.text().find(text) != std::string::npos;
  };
  machine.writesItsInput = says(writesItsInputComment);
  // Compiled machines that were written without that comment end in a state called `halt`.
  const bool isCompiled = says("{ ctchain data:") && says(R"(name="halt")");
  if (format == Format::Jflap && (says(decidesNothingComment) || isCompiled))
    machine.decides = false;
  return machine;
}

}  // namespace ctchain::turing
