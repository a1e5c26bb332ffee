#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "core/json/json.hpp"
#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"

namespace ctchain {
namespace {

void appendQuoted(std::string& text, std::string_view value) {
  poll(value.size() / 64);
  text += '"';
  for (std::size_t at = 0; at < value.size();) {
    const char byte = value[at];
    if (byte >= ' ' && byte < 0x7F) {
      if (byte == '"' || byte == '\\') text += '\\';
      text += byte;
      ++at;
    } else if (const char32_t character = nextCharacter(value, at); character == '\n') {
      text += "\\n";
    } else if (character < 0xA0) {
      text += fmt::format("\\u{:04x}", static_cast<unsigned>(character));
    } else {
      appendCharacter(text, character);
    }
  }
  text += '"';
}

}  // namespace

void JsonWriter::separate() {
  poll();
  if (std::exchange(afterKey_, false) || open_.empty()) return;
  Open& parent = open_.back();
  if (!parent.empty) text_ += ',';
  if (parent.layout == Layout::Block) {
    text_.append(1, '\n').append(2 * open_.size(), ' ');
  } else if (!parent.empty) {
    text_ += ' ';
  }
  parent.empty = false;
}

JsonWriter& JsonWriter::begin(char opener, char closer, Layout layout) {
  separate();
  text_ += opener;
  const bool withinLine = !open_.empty() && open_.back().layout == Layout::Line;
  open_.push_back({closer, withinLine ? Layout::Line : layout, true});
  return *this;
}

JsonWriter& JsonWriter::beginObject(Layout layout) { return begin('{', '}', layout); }
JsonWriter& JsonWriter::beginArray(Layout layout) { return begin('[', ']', layout); }

JsonWriter& JsonWriter::end() {
  const Open closed = open_.back();
  open_.pop_back();
  if (closed.layout == Layout::Block && !closed.empty) {
    text_.append(1, '\n').append(2 * open_.size(), ' ');
  }
  text_ += closed.closer;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += ": ";
  afterKey_ = true;
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view value) {
  separate();
  appendQuoted(text_, value);
  return *this;
}

JsonWriter& JsonWriter::integer(std::int64_t value) {
  separate();
  text_ += std::to_string(value);
  return *this;
}

JsonWriter& JsonWriter::real(double value) {
  if (!std::isfinite(value)) return null();
  separate();
  text_ += fmt::format("{}", value);
  return *this;
}

JsonWriter& JsonWriter::boolean(bool value) {
  separate();
  text_ += value ? "true" : "false";
  return *this;
}

JsonWriter& JsonWriter::null() {
  separate();
  text_ += "null";
  return *this;
}

std::string JsonWriter::take() {
  text_ += '\n';
  return std::exchange(text_, {});
}

}  // namespace ctchain
