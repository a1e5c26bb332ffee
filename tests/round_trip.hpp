// For tests of the languages' JSON.
#pragma once

#include <string>

#include "core/json/json.hpp"

namespace ctchain {

template <class Program>
std::string jsonOf(const Program& program) {
  JsonWriter json;
  writeJson(json.beginObject(), program);
  return json.end().take();
}

template <class Program>
Program fromJson(Program (*read)(JsonValue), const std::string& text) {
  const Source source("a.json", text);
  return read(JsonDocument(source).root());
}

}  // namespace ctchain
