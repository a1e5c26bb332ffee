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

figure::Figure figureOf(const Program& program, const std::optional<Inputs>& start,
                        bool asFlowChart) {
  const Language& language = *program.language;
  if (language.stateDiagram != nullptr && !asFlowChart)
    return language.stateDiagram(program, start, codingComment(program));
  if (start) {
    throw InputError("a flow chart's figure carries no input",
                     "--input and --tape go with a state diagram");
  }
  if (language.flowChart != nullptr) return language.flowChart(program);
  std::vector<std::string> names;
  for (const Language* other : allLanguages()) {
    if (other->flowChart != nullptr) names.emplace_back(other->name);
  }
  throw InputError("there is no flow chart in " + std::string(language.title),
                   "use --to with " + alternatives(names));
}

std::span<const Format> allFormats() {
  static constexpr Format table[] = {
      {"text", "", ours<toText>},
      {"json", ".json", ours<toJson>},
      {"morphett", "", theirs<turing::Format::Morphett>, &turingLanguage},
      {"yaml", ".yaml", theirs<turing::Format::Yaml>, &turingLanguage},
      {"turingmachinesimulator", "", theirs<turing::Format::Ugarte>, &turingLanguage},
      {"jflap", ".jff", theirs<turing::Format::Jflap>, &turingLanguage},
      {"dot", ".dot", nullptr, &turingLanguage, figure::writeDot},
      {"tikz", ".tex", nullptr, nullptr, figure::writeTikz},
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
  if (hasExtension(path, ".tikz")) return formatNamed("tikz");
  for (const Format& format : allFormats()) {
    if (hasExtension(path, format.extension)) return format;
  }
  return allFormats().front();
}

}  // namespace ctchain::chain
