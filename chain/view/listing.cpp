#include "chain/view/listing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/files/load.hpp"

namespace ctchain::view {
namespace {

// A browser cannot scroll through much more.
constexpr std::size_t mostLines = 1'000'000;
constexpr std::size_t mostBytes = std::size_t{24} << 20;

struct Listing {
  std::string text;
  std::vector<Span> spans;
  bool isWhole = true;
};

std::string_view shownPartOf(std::string_view text) {
  std::size_t end = 0;
  for (std::size_t lines = 0; lines < mostLines && end < text.size(); ++lines) {
    const std::size_t next = std::min(text.find('\n', end), text.size() - 1) + 1;
    if (next > mostBytes) break;
    end = next;
  }
  return text.substr(0, end);
}

std::optional<Listing> ownText(const chain::Program& program) {
  const std::size_t size = program.language->size(program).count;
  if (!program.source || size == 0 || !program.language->place(program, 0)->span)
    return std::nullopt;
  Listing listing{std::string(shownPartOf(program.source->text()))};
  listing.isWhole = listing.text.size() == program.source->text().size();
  for (std::uint32_t index = 0; index < size; ++index) {
    poll();
    listing.spans.push_back(program.language->place(program, index)->span.value_or(Span{}));
  }
  return listing;
}

// Expressions are better shown within their program, also where that has to be printed first.
std::optional<Listing> printedText(const chain::Program& program) {
  if (!program.language->isNested) return std::nullopt;
  Warnings ignored;
  return ownText(chain::load(Source(program.name, program.language->print(program)),
                             program.language, ignored));
}

// The page numbers the lines itself.
std::string withoutLabel(const std::string& place, std::uint32_t index) {
  const std::string label = fmt::format(" {}: ", index + 1);
  const std::size_t found = place.find(label);
  return found == std::string::npos ? place : place.substr(found + label.size());
}

Listing lineByLine(const chain::Program& program) {
  const std::size_t size = program.language->size(program).count;
  Listing listing;
  std::uint32_t index = 0;
  for (; index < std::min(size, mostLines) && listing.text.size() < mostBytes; ++index) {
    poll();
    const chain::Place place = *program.language->place(program, index);
    std::string line = place.listed.empty() ? withoutLabel(place.text, index) : place.listed;
    std::ranges::replace(line, '\n', ' ');
    listing.text.append(line).push_back('\n');
  }
  listing.isWhole = index == size;
  return listing;
}

void writeRanges(JsonWriter& json, const Listing& listing) {
  std::vector<std::uint32_t> units = {0};
  for (const char byte : listing.text) {
    const auto code = static_cast<unsigned char>(byte);
    units.push_back(units.back() + (code >= 0xF0 ? 2 : (code & 0xC0) == 0x80 ? 0 : 1));
  }
  json.key("ranges").beginArray();
  for (const Span span : listing.spans) {
    for (const std::size_t offset : {span.begin, span.end})
      json.integer(units[std::min(offset, listing.text.size())]);
  }
  json.end();
}

void writeOrigins(JsonWriter& json, const std::vector<std::uint32_t>& origins) {
  for (auto run = origins.begin(); run != origins.end();) {
    const auto end =
        std::find_if(run, origins.end(), [&](std::uint32_t origin) { return origin != *run; });
    json.integer(*run).integer(end - run);
    run = end;
  }
}

}  // namespace

void writeListing(JsonWriter& json, const chain::Program& program) {
  std::optional<Listing> listing = ownText(program);
  if (!listing) listing = printedText(program);
  if (!listing) listing = lineByLine(program);
  json.beginObject().key("text").string(listing->text).key("whole").boolean(listing->isWhole);
  if (!listing->spans.empty()) writeRanges(json, *listing);
  json.key("origins").beginArray();
  if (program.parent && program.map) writeOrigins(json, program.map->origins);
  json.end().end();
}

}  // namespace ctchain::view
