#include "chain/files/format.hpp"

#include "chain/data/words.hpp"
#include "chain/files/artifact.hpp"
#include "chain/languages/turing.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::chain {
namespace {

using Start = std::optional<Inputs>;

template <std::string (*write)(const Program&)>
std::string ours(const Program& program, const Start& /*start*/, Warnings& warnings) {
  if (const auto warn = lineage(program).front().language->warnOfSaving) warn(program, warnings);
  return write(program);
}

template <turing::Format format>
std::string theirs(const Program& program, const Start& start, Warnings& warnings) {
  return writeForTool(program, format, start, codingComment(program), warnings);
}

}  // namespace

std::span<const Format> allFormats() {
  static constexpr Format table[] = {
      {"text", "", ours<toText>},
      {"json", ".json", ours<toJson>},
      {"morphett", "", theirs<turing::Format::Morphett>, &turingLanguage},
      {"yaml", ".yaml", theirs<turing::Format::Yaml>, &turingLanguage},
      {"jflap", ".jff", theirs<turing::Format::Jflap>, &turingLanguage},
      {"dot", ".dot", theirs<turing::Format::Dot>, &turingLanguage},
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
  if (hasExtension(path, ".yml")) return formatNamed("yaml");
  for (const Format& format : allFormats()) {
    if (hasExtension(path, format.extension)) return format;
  }
  return allFormats().front();
}

}  // namespace ctchain::chain
