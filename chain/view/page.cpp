#include "chain/view/page.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/json/json.hpp"

namespace ctchain::view {
namespace {

constexpr std::string_view skeleton =
#include "embedded/page.html.inc"
    ;
constexpr std::string_view style =
#include "embedded/colours.css.inc"
#include "embedded/page.css.inc"
    ;
constexpr std::pair<std::string_view, std::string_view> modules[] = {
#include "embedded/modules.inc"
};

std::string dataUrl(std::string_view script) {
  std::string url = "data:text/javascript;charset=utf-8,";
  for (const char byte : script) {
    const bool isPlain = byte >= ' ' && byte <= '~' && byte != '%' && byte != '#' && byte != '?';
    url +=
        isPlain ? std::string(1, byte) : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
  }
  return url;
}

// A page on disk cannot fetch modules, so its import map holds each one, just as it was written.
std::string importMap() {
  JsonWriter writer;
  writer.beginObject().key("imports").beginObject(JsonWriter::Layout::Block);
  for (const auto& [name, script] : modules) {
    writer.key(fmt::format("#viewer/{}", name)).string(dataUrl(script));
  }
  return writer.end().end().take();
}

// In JSON a `<` can only be within a string. Without any, no text can end the element.
std::string harmless(std::string_view json) {
  std::string text;
  for (const char byte : json) byte == '<' ? text.append("\\u003c") : text.append(1, byte);
  return text;
}

}  // namespace

std::string page(std::string_view data) {
  // The user's text goes in last, so that it is never searched.
  const std::pair<std::string_view, std::string> parts[] = {
      {R"(<link rel="stylesheet" href="page.css" />)",
       "<style>\n" + std::string(style) + "</style>"},
      {R"("the modules")", harmless(importMap())},
      {R"("the run's data")", harmless(data)}};
  std::string text(skeleton);
  for (const auto& [placeholder, contents] : parts) {
    text.replace(text.find(placeholder), placeholder.size(), contents);
  }
  return text;
}

}  // namespace ctchain::view
