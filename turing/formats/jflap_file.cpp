#include "turing/formats/jflap_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/run/budget.hpp"
#include "core/text/accents.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing::jflap {
namespace {

// pugixml builds its whole tree in one call, which no budget can end. This is the most that it
// takes: a copy of the text, and a record for each tag, each text between tags and each attribute.
std::uint64_t bytesOfTree(std::string_view xml) {
  constexpr std::uint64_t nodeBytes = 8 * sizeof(void*);
  constexpr std::uint64_t attributeBytes = 5 * sizeof(void*);
  std::uint64_t bytes = xml.size() + attributeBytes * std::ranges::count(xml, '=');
  for (std::size_t tag = xml.find('<'); tag != xml.npos; tag = xml.find('<')) {
    poll();
    std::string_view text = xml.substr(0, tag);
    text.remove_prefix(std::min(text.find('>'), tag));  // it keeps the `>` of the tag before
    xml.remove_prefix(tag + 1);
    // Blanks before a tag that opens are not kept.
    const bool closes = xml.starts_with('/');
    if ((closes ? text : trimmed(text)).size() > 1) bytes += nodeBytes;
    if (!closes) bytes += nodeBytes;
  }
  return bytes;
}

}  // namespace

Span spanOf(Element element) {
  const auto at = static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(element.offset_debug(), 0));
  return {at, at};
}

std::string_view textOf(Element parent, const char* child) {
  return trimmed(parent.child_value(child));
}

File::File(const Source& source) : source_(source) {
  requireMemory(std::min<std::uint64_t>(bytesOfTree(source.text()), SIZE_MAX));
  // pugixml expands no entities of a document's own, and opens no other file.
  const pugi::xml_parse_result result = document_.load_buffer(
      source.text().data(), source.text().size(),
      pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single,
      pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    const auto at = static_cast<std::uint32_t>(result.offset);
    throw InputError(source, {at, at}, fmt::format("bad XML: {}", result.description()));
  }
  for (const Element node : document_.children()) {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      fail(node, "this file declares XML entities, which JFLAP never writes and we do not read");
    }
  }
  if (root().name() != std::string_view("structure")) {
    fail(root(), "this XML is not a JFLAP file, which begins with <structure>");
  }
}

std::size_t File::tapesIn(Element parent) const {
  const Element tapes = parent.child("tapes");
  if (!tapes) return 1;
  for (std::size_t count = 1; count <= maxTapes; ++count) {
    if (textOf(parent, "tapes") == std::to_string(count)) return count;
  }
  fail(tapes, fmt::format("the number of tapes must be from 1 to {}", maxTapes));
}

// An accent may have been written as a character reference.
std::string File::symbolName(Element where, std::string_view text) const {
  std::string name = withComposedAccents(std::string(text));
  if (!isOneCharacter(name)) fail(where, fmt::format("'{}' is not one symbol", shorten(name)));
  return name;
}

Move File::moveNamed(Element where, std::string_view text) const {
  const std::optional<Move> move = moveOfLetter(text);
  if (!move) fail(where, fmt::format("the move '{}' is not L, R or S", shorten(text)));
  return *move;
}

void File::fail(Element element, std::string message, std::string hint) const {
  throw InputError(source_, spanOf(element), std::move(message), std::move(hint));
}

void File::failKind(Element element, std::string_view type) const {
  fail(element, fmt::format("this JFLAP file holds a '{}', not a Turing machine", shorten(type)));
}

}  // namespace ctchain::turing::jflap
