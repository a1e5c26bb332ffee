#include "chain/files/export_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "chain/data/read_source.hpp"
#include "chain/data/words.hpp"
#include "chain/files/artifact.hpp"
#include "chain/routes/route.hpp"
#include "core/text/file.hpp"

namespace ctchain::chain {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view reportName = "check";

std::string pathOf(const std::string& folder, std::string_view name) {
  return fs::path(folder) / fmt::format("{}.json", name);
}

bool exists(const std::string& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

bool wasWrittenByUs(const std::string& path) {
  try {
    const Source source = Source::fromFile(path);
    const JsonDocument document(source);
    const JsonValue root = document.root();
    return (root.find("verdict") && root.find("cases")) || root["format"].string() == "ctchain";
  } catch (const InputError&) {
    return false;
  }
}

std::vector<std::string> leftovers(const std::string& folder,
                                   const std::vector<std::string>& written,
                                   const std::string& sourcePath) {
  std::vector<std::string> paths = {pathOf(folder, reportName)};
  for (const Language* language : allLanguages()) paths.push_back(pathOf(folder, language->name));
  std::erase_if(paths, [&](const std::string& path) {
    return !exists(path) || std::find(written.begin(), written.end(), path) != written.end();
  });
  // The sources of a program that is exported into its own folder may be stored nowhere else.
  std::error_code ignored;
  const bool isOwnFolder = std::any_of(written.begin(), written.end(), [&](const auto& path) {
    return fs::equivalent(path, sourcePath, ignored);
  });
  for (const std::string& path : paths) {
    if (wasWrittenByUs(path) && (!isOwnFolder || path == pathOf(folder, reportName))) continue;
    throw InputError(fmt::format("{} would be taken for part of this export", path),
                     "move it, or choose another folder");
  }
  return paths;
}

// The route from `top` that passes through exactly the stored languages.
std::optional<Route> routeThrough(const std::vector<const Language*>& stored, const Language& top) {
  for (const std::string& name : routeNames()) {
    Route route;
    try {
      route = findRoute(top, turingLanguage, name);
    } catch (const InputError&) {
      continue;
    }
    const bool isStored = std::all_of(route.begin(), route.end(), [&](const Translation* step) {
      return std::find(stored.begin(), stored.end(), step->to) != stored.end();
    });
    if (isStored && route.size() + 1 == stored.size()) return route;
  }
  return std::nullopt;
}

Program loadLevel(const std::string& folder, const Language& language, const Settings& settings) {
  const Source source = readSource(pathOf(folder, language.name), settings);
  const Budget budget = settings.budgetFor("reading " + source.name());
  Program program = readArtifact(source);
  if (program.language == &language) return program;
  throw InputError(fmt::format("{} says that its level is {}, not {}", source.name(),
                               program.language->name, language.name));
}

}  // namespace

bool isFolder(const std::string& path) {
  std::error_code ignored;
  return path != "-" && fs::is_directory(path, ignored);
}

void makeFolder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw InputError(fmt::format("cannot make the folder {}: {}", path, error.message()));
}

Exported writeExport(const std::string& folder, const Program& machine,
                     const std::optional<std::string>& report, const Settings& settings) {
  // All that can fail for other reasons than the disk comes before the first file is touched.
  const std::vector<Program> programs = lineage(machine);
  Exported exported;
  std::vector<std::string> contents;
  for (const Program& program : programs) {
    exported.written.push_back(pathOf(folder, program.language->name));
    const Budget budget = settings.budgetFor("writing " + exported.written.back());
    contents.push_back(toJson(program));
  }
  if (report) {
    exported.written.push_back(pathOf(folder, reportName));
    contents.push_back(*report);
  }
  for (const std::string& path : exported.written) {
    if (isFolder(path)) throw InputError(fmt::format("cannot write {}: it is a folder", path));
  }
  exported.removed = leftovers(folder, exported.written, programs.front().name);

  makeFolder(folder);
  for (std::size_t i = 0; i < contents.size(); ++i) writeFile(exported.written[i], contents[i]);
  for (const std::string& path : exported.removed) {
    std::error_code error;
    fs::remove(path, error);
    if (error) throw InputError(fmt::format("cannot remove {}: {}", path, error.message()));
  }
  return exported;
}

Program loadExport(const std::string& folder, const Settings& settings,
                   std::vector<std::string>& warnings) {
  std::vector<const Language*> stored;
  std::vector<std::string> files;
  for (const Language* language : allLanguages()) {
    if (!exists(pathOf(folder, language->name))) continue;
    stored.push_back(language);
    files.push_back(fmt::format("{}.json", language->name));
  }
  for (const Language* top : stored) {
    const std::optional<Route> route = routeThrough(stored, *top);
    if (!route) continue;
    Program program = loadLevel(folder, *top, settings);
    for (const Translation* step : *route) {
      const Program alone = loadLevel(folder, *step->to, settings);
      program = derivedFrom(program, *step, alone);
      if (codingComment(alone) == codingComment(program)) continue;
      warnings.push_back(
          fmt::format("the \"data\" of {} is not what the route gives, and is ignored; alone, that "
                      "file takes other inputs",
                      alone.name));
    }
    return program;
  }
  throw InputError(stored.empty()
                       ? fmt::format("{} is a folder, but holds no exported programs", folder)
                       : fmt::format("{} holds {}, which is not a whole route to turing.json",
                                     folder, joined(files, ", ")),
                   "write one with: ctchain export FILE -o " + shellWord(folder));
}

}  // namespace ctchain::chain
