#include "turing/formats/read.hpp"

#include <algorithm>

#include "core/text/utf8.hpp"
#include "turing/formats/line_formats.hpp"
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

// `table:` alone could be a flow chart's label, and `blank:` a header of a course's table.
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
  return hasKey("source code") ||
         (hasStart && (hasKey("table") || (hasKey("blank") && !looksLikeColumns(text, {}))));
}

}  // namespace

std::optional<Format> detectFormat(const Source& source, const ReadOptions& options) {
  const std::string_view text = withoutLeading(source.text(), " \t\n");
  if (text.starts_with("<?xml") || text.starts_with("<!") || text.starts_with("<structure")) {
    return Format::Jflap;
  }
  if (text.starts_with('{') && text.find("\"projectType\"") != text.npos) {
    return Format::Automatarium;
  }
  if (looksLikeBbchallenge(text)) return Format::Bbchallenge;
  if (looksLikeYaml(text)) return Format::Yaml;
  if (looksLikeTursi(text)) return Format::Tursi;
  if (looksLikeUgarte(text)) return Format::Ugarte;
  if (looksLikeColumns(text, options)) return Format::Course;
  return std::nullopt;
}

Machine readImported(const Source& source, Format format, const ReadOptions& options,
                     Warnings& warnings) {
  const auto fromTable = [&](Imported machine) -> Machine {
    if (options.start) machine.table.start = startNamed(*options.start, machine.table.names);
    heedComments(source, machine);
    return machine;
  };
  const auto fromRules = [&](Multitape machine) {
    heedComments(source, machine);
    return machineOf(std::move(machine));
  };
  const auto fromLines = [&](const Listing& listing) {
    return readListing(listing, source, options, warnings);
  };
  switch (format) {
    case Format::Morphett:
    case Format::Course: return fromLines(listColumns(source, options, warnings));
    case Format::Ugarte: return fromLines(listUgarte(source));
    case Format::Tursi: return fromLines(listTursi(source, options));
    case Format::Yaml: return fromTable(readYaml(source, warnings));
    case Format::Bbchallenge: return fromTable(readBbchallenge(source));
    case Format::Jflap: return fromRules(readJflap(source, options, warnings));
    case Format::Automatarium: return fromRules(readAutomatarium(source, options));
    case Format::Native:
    case Format::Dot: break;
  }
  throw InputError(source, {}, "a Graphviz file is a picture of a machine, and cannot be run");
}

}  // namespace ctchain::turing
