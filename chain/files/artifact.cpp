#include "chain/files/artifact.hpp"

#include <fmt/core.h>

#include <limits>

#include "chain/data/words.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::chain {
namespace {

constexpr std::string_view formatName = "ctchain";
constexpr std::int64_t formatVersion = 1;
constexpr std::string_view commentOpening = "{ ctchain data:";
constexpr std::string_view blanks = " \t\n";
constexpr const char* newerHint = "the file may come from a newer ctchain";

std::vector<std::string> savedCodings(const Program& program) {
  std::vector<std::string> names;
  const auto codingWhenSaved = program.language->codingWhenSaved;
  if (const auto coding = codingWhenSaved ? codingWhenSaved(program) : std::nullopt)
    return {toString(*coding)};
  for (const Coding& coding : program.codings) names.push_back(toString(coding));
  return names;
}

std::string unknownCoding(std::string_view name) {
  return fmt::format("there is no data coding '{}'", shorten(name));
}

void writeNumbers(JsonWriter& writer, const std::vector<std::uint32_t>& values) {
  writer.beginArray();
  for (const std::uint32_t value : values) writer.integer(value);
  writer.end();
}

std::vector<std::uint32_t> readNumbers(JsonValue array) {
  std::vector<std::uint32_t> values;
  for (const JsonValue element : array.elements()) {
    poll();
    const std::int64_t value = element.integer();
    if (value < 0 || value > std::numeric_limits<std::uint32_t>::max()) {
      element.fail(fmt::format("{} is out of range for a source map", value));
    }
    values.push_back(static_cast<std::uint32_t>(value));
  }
  return values;
}

void writeSourceMap(JsonWriter& writer, const SourceMap& map) {
  writer.beginObject(JsonWriter::Layout::Block);
  writeNumbers(writer.key("origins"), map.origins);
  writer.key("hints").beginObject(JsonWriter::Layout::Block);
  for (const auto& [name, values] : map.numberHints) writeNumbers(writer.key(name), values);
  for (const auto& [name, text] : map.textHints) writer.key(name).string(text);
  writer.end().end();
}

SourceMap readSourceMap(JsonValue object) {
  SourceMap map{.origins = readNumbers(object["origins"])};
  const auto hints = object.find("hints");
  if (!hints) return map;
  constexpr std::size_t mostHints = 100;  // each is found by a search through them all
  if (hints->keys().size() > mostHints) hints->fail("a source map has at most 100 hints");
  for (const std::string_view name : hints->keys()) {
    const JsonValue hint = (*hints)[name];
    if (hint.isString()) {
      map.textHints.emplace(name, hint.string());
    } else {
      map.numberHints.emplace(name, readNumbers(hint));
    }
  }
  return map;
}

const Language& readEnvelope(JsonValue root) {
  const auto format = root.find("format");
  if (!format || !format->isString() || format->string() != formatName) {
    format.value_or(root).fail("this JSON is not a ctchain program",
                               R"(a program has the member "format": "ctchain")");
  }
  if (const JsonValue version = root["version"]; version.integer() != formatVersion) {
    version.fail(fmt::format("this ctchain reads version {} of the format, not version {}",
                             formatVersion, version.integer()),
                 version.integer() > formatVersion ? newerHint : "");
  }
  const JsonValue level = root["level"];
  const std::string_view name = level.string();
  try {
    return languageNamed(name);
  } catch (const InputError& error) {
    level.fail(error.diagnostic.message, error.diagnostic.hint);
  }
}

}  // namespace

std::string codingComment(const Program& program) {
  const std::vector<std::string> names = savedCodings(program);
  return names.empty() ? "" : fmt::format("{} {} }}", commentOpening, joined(names, ", "));
}

Codings readCodingComment(const Source& source) {
  const std::string_view text = source.text();
  const std::size_t opening = text.find(commentOpening);
  if (opening == std::string_view::npos) return {};
  Codings codings;
  // `end` is the colon or comma before the next name.
  for (std::size_t end = opening + commentOpening.size() - 1; text[end] != '}';) {
    poll();
    const std::size_t begin = std::min(text.find_first_not_of(blanks, end + 1), text.size());
    end = std::min(text.find_first_of(",}", begin), text.size());
    const Span span{static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
    if (end == text.size()) throw InputError(source, span, "this list of codings has no '}'");
    std::string_view name = text.substr(begin, end - begin);
    name = name.substr(0, name.find_last_not_of(blanks) + 1);
    const auto coding = parseCoding(name);
    if (!coding) throw InputError(source, span, unknownCoding(name), newerHint);
    codings.push_back(*coding);
  }
  return codings;
}

std::string toText(const Program& program) {
  std::string text = program.language->print(program);
  const std::string comment = codingComment(program);
  if (!comment.empty()) text.insert(0, comment + "\n");
  return text;
}

std::string toJson(const Program& program) {
  JsonWriter writer;
  writer.beginObject(JsonWriter::Layout::Block);
  writer.key("format").string(formatName);
  writer.key("version").integer(formatVersion);
  writer.key("level").string(program.language->name);
  if (const std::vector<std::string> names = savedCodings(program); !names.empty()) {
    writer.key("data").beginArray();
    for (const std::string& name : names) writer.string(name);
    writer.end();
  }
  program.language->writeJson(writer, program);
  if (program.map) writeSourceMap(writer.key("source_map"), *program.map);
  return writer.end().take();
}

bool looksLikeJson(const Source& source) {
  const std::string_view text = source.text();
  std::size_t offset = 0;
  const auto comesNext = [&](char mark) {
    offset = text.find_first_not_of(blanks, offset);
    if (offset == std::string_view::npos) return false;
    return text[offset++] == mark;
  };
  if (!comesNext('{') || !comesNext('"')) return false;
  offset = text.find('"', offset);
  if (!comesNext('"') || !comesNext(':')) return false;
  // A comment may begin with a quoted title and a colon too, but it does not name our format.
  return text.find("\"format\"") != std::string_view::npos ||
         text[text.find_last_not_of(blanks)] == '}';
}

Program readArtifact(const Source& source) {
  const JsonDocument document(source);
  const JsonValue root = document.root();
  Program program{.language = &readEnvelope(root), .name = source.name()};
  program.syntax = std::make_shared<const std::any>(program.language->readJson(root));
  if (const auto data = root.find("data")) {
    for (const JsonValue name : data->elements()) {
      const auto coding = parseCoding(name.string());
      if (!coding) name.fail(unknownCoding(name.string()), newerHint);
      program.codings.push_back(*coding);
    }
  }
  if (const auto map = root.find("source_map"); map && !map->isNull()) {
    program.map = std::make_shared<const SourceMap>(readSourceMap(*map));
  }
  return program;
}

}  // namespace ctchain::chain
