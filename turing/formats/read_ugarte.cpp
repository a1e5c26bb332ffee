// turingmachinesimulator.com: three headers, and rules of two lines.
//
//   state,r1,...,rk
//   next,w1,...,wk,m1,...,mk
#include <fmt/core.h>

#include <utility>

#include "core/text/utf8.hpp"
#include "turing/formats/course_line.hpp"
#include "turing/formats/line_formats.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/multitape.hpp"

namespace ctchain::turing {
namespace {

using course::Fields;

constexpr std::size_t maxFields = 2 * maxTapes + 2;

// Empty for a comment. The site has none with `#`, but people write them.
std::string_view codeOn(std::string_view line) {
  line = trimmed(line.substr(0, line.find("//")));
  const bool isRemark = line.starts_with('#') && line.find(' ') <= line.find(',');
  return isRemark ? line.substr(0, 0) : line;
}

Fields fieldsOn(std::string_view code, std::size_t most = maxFields) {
  Fields fields = splitAt(code, ',', most);
  for (std::string_view& field : fields) field = trimmed(field);
  return fields;
}

class UgarteReader {
 public:
  explicit UgarteReader(const Source& source) : source_(source) {}

  Listing list() && {
    std::optional<std::string_view> condition;
    for (std::string_view text = source_.text(); !text.empty();) {
      const std::string_view code = codeOn(takeLine(text));
      if (code.empty() || (!condition && readHeader(code))) continue;
      if (condition) {
        readRule(*std::exchange(condition, std::nullopt), code);
      } else {
        condition = code;
      }
    }
    if (condition) fail(*condition, "this rule has no second line");
    return std::move(listing_);
  }

 private:
  [[noreturn]] void fail(std::string_view where, std::string message) const {
    throw InputError(source_, spanOf(source_, where), std::move(message),
                     "turingmachinesimulator.com has the headers name, init and accept, and rules "
                     "of two lines: 'state,read' and 'next,write,move'");
  }

  bool readHeader(std::string_view code) {
    const std::size_t colon = code.find(':');
    if (colon == code.npos || colon > code.find(',')) return false;
    const std::string key = toUpper(trimmed(code.substr(0, colon)));
    const std::string_view value = trimmed(code.substr(colon + 1));
    if (key == "INIT") {
      if (!listing_.start.empty()) fail(code, "this is a second init; a file holds one machine");
      listing_.start = value;
    } else if (key == "ACCEPT") {
      for (const std::string_view name : fieldsOn(value, SIZE_MAX)) {
        if (!name.empty()) listing_.accepting.emplace_back(name);
      }
    } else if (key != "NAME") {
      if (!course::headerOn(code)) return false;
      fail(code, "this header is unknown to this format");
    }
    return true;
  }

  void readRule(std::string_view condition, std::string_view action) {
    const Fields reads = fieldsOn(condition);
    const Fields acts = fieldsOn(action);
    if (reads.size() < 2) fail(condition, "this line is neither a header nor a part of a rule");
    const std::size_t tapes = reads.size() - 1;
    if (tapes > maxTapes) fail(condition, fmt::format("there can be at most {} tapes", maxTapes));
    if (!listing_.rules.empty() && tapes != listing_.rules.front().tapes.size()) {
      fail(condition, fmt::format("this line has {} fields, but that of the first rule has {}",
                                  reads.size(), listing_.rules.front().tapes.size() + 1));
    }
    if (acts.size() != 2 * tapes + 1) {
      fail(action, fmt::format("this line has {} fields, but for {} tape{} it needs {}",
                               acts.size(), tapes, tapes == 1 ? "" : "s", 2 * tapes + 1));
    }
    for (const Fields& fields : {reads, acts}) {
      for (const std::string_view field : fields) {
        if (field.empty()) fail(field, "this field is empty; the blank is _");
      }
    }
    ListedRule rule{spanOf(source_, condition), std::string(reads[0]), {}, std::string(acts[0])};
    for (std::size_t tape = 1; tape <= tapes; ++tape) {
      const std::string_view word = acts[tapes + tape];
      const std::optional<Move> move = course::moveNamed(word);
      if (!move || isDigit(word.back())) fail(word, "this move is not <, > or -");
      rule.tapes.push_back(
          {std::string(reads[tape]), std::string(acts[tape]), static_cast<int>(*move)});
    }
    listing_.rules.push_back(std::move(rule));
  }

  const Source& source_;
  Listing listing_{Format::Ugarte};
};

}  // namespace

// A first line of a rule has no moves, so a table of one-line rules has no such pair.
bool looksLikeUgarte(std::string_view text) {
  bool hasInit = false;
  Fields before;
  for (std::size_t lines = 0; !text.empty() && lines < 50;) {
    const std::string_view code = codeOn(takeLine(text));
    if (code.empty()) continue;
    ++lines;
    hasInit = hasInit || code.starts_with("init");
    Fields fields = fieldsOn(code);
    const bool isPair = before.size() > 1 && isOneCharacter(before.back()) &&
                        before.front().find_first_of(":=;") == code.npos &&
                        fields.size() == 2 * before.size() - 1;
    if (isPair && (isAmong(fields.back(), {"<", ">", "-"}) ||
                   (hasInit && course::moveNamed(fields.back())))) {
      if (hasInit || course::rulesOn(code).empty()) return true;
    }
    before = std::move(fields);
  }
  return false;
}

Listing listUgarte(const Source& source) { return UgarteReader(source).list(); }

}  // namespace ctchain::turing
