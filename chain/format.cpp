#include "chain/format.hpp"

#include "chain/artifact.hpp"
#include "chain/words.hpp"
#include "core/utf8.hpp"

namespace ctchain::chain {

std::span<const Format> allFormats() {
  using Start = std::optional<Inputs>;
  static constexpr Format table[] = {
      {"text", "", [](const Program& program, const Start&) { return toText(program); }},
      {"json", ".json", [](const Program& program, const Start&) { return toJson(program); }},
  };
  return table;
}

const Format& formatNamed(std::string_view name) {
  std::vector<std::string> names;
  for (const Format& format : allFormats()) {
    if (toUpper(format.name) == toUpper(name)) return format;
    names.emplace_back(format.name);
  }
  failUnknownName("format", name, names);
}

const Format& formatOfPath(std::string_view path) {
  for (const Format& format : allFormats()) {
    if (hasExtension(path, format.extension)) return format;
  }
  return allFormats().front();
}

}  // namespace ctchain::chain
