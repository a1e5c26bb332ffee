#include "chain/mark/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/utf8.hpp"

namespace ctchain::mark {
namespace {

constexpr std::size_t mostExactDigits = 15;
constexpr std::size_t mostInCell = 30'000;

bool beginsFormula(std::string_view text) {
  constexpr std::string_view signs[] = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
  return std::ranges::any_of(signs, [&](std::string_view sign) { return text.starts_with(sign); });
}

// The tape 0011 would become 11, the tape 1-1 a date, and a long number would be rounded.
bool wouldBeAltered(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789-/:.,%Ee") != std::string_view::npos)
    return false;
  if (!std::ranges::all_of(text, [](char byte) { return isDigit(byte); }))
    return text.find_first_of("0123456789") != std::string_view::npos;
  return text.size() > mostExactDigits || (text.size() > 1 && text.front() == '0');
}

std::string cellOf(std::string_view raw) {
  std::string text = shorten(printable(raw), mostInCell);
  std::ranges::replace_if(text, [](char byte) { return byte == '\n' || byte == '\t'; }, ' ');
  std::string cell = beginsFormula(text) || wouldBeAltered(text) ? "'" : "";
  for (std::size_t at = 0; at < text.size(); ++at) {
    cell.append(text[at] == '"' ? 2 : 1, text[at]);
    // Where the decimal sign is a comma, a spreadsheet begins a new cell here.
    if (text[at] == ';' && beginsFormula(std::string_view(text).substr(at + 1))) cell += '\'';
  }
  return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

}  // namespace

std::string toCsv(std::span<const Mark> marks) {
  std::string text =
      "\xEF\xBB\xBF"
      "file,verdict,passed,cases,input,expected,got,message\r\n";
  for (const Mark& mark : marks) {
    text += fmt::format("{},{},{},{},{},{},{},{}\r\n", cellOf(mark.file),
                        verdictNames[indexOf(mark.verdict)], mark.passed, mark.cases,
                        cellOf(mark.input), cellOf(mark.expected), cellOf(mark.got),
                        cellOf(mark.message));
  }
  return text;
}

std::string toJson(std::span<const Mark> marks, const Exercise& exercise) {
  JsonWriter writer;
  const auto count = [&](const char* key, std::size_t number) {
    writer.key(key).integer(static_cast<std::int64_t>(number));
  };
  writer.beginObject(JsonWriter::Layout::Block).key("reference").string(exercise.reference.name);
  if (exercise.leftOut > 0) count("left_out", exercise.leftOut);
  writer.key("submissions").beginArray(JsonWriter::Layout::Block);
  for (const Mark& mark : marks) {
    writer.beginObject().key("file").string(mark.file);
    writer.key("verdict").string(verdictNames[indexOf(mark.verdict)]);
    count("passed", mark.passed);
    count("cases", mark.cases);
    if (mark.hasInput) {
      writer.key("input").string(mark.input).key("expected").string(mark.expected);
      writer.key("got").string(mark.got);
    }
    if (!mark.message.empty()) writer.key("message").string(mark.message);
    writer.end();
  }
  return writer.end().end().take();
}

}  // namespace ctchain::mark
