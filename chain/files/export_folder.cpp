#include "chain/files/export_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "chain/data/read_source.hpp"
#include "chain/data/words.hpp"
#include "chain/files/artifact.hpp"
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
  for (const Translation& step : allConstructions()) paths.push_back(pathOf(folder, step.level));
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

// The route from `top` that begins with exactly the stored languages.
std::optional<Route> routeThrough(const std::vector<const Language*>& stored, const Language& top) {
  for (const std::string& name : routeNames()) {
    Route route;
    try {
      route = findRoute(top, turingLanguage, name);
    } catch (const InputError&) {
      continue;
    }
    const auto isStored = [&](const Translation* step) {
      return std::ranges::find(stored, step->to) != stored.end();
    };
    const auto leading = std::ranges::find_if_not(route, isStored) - route.begin();
    if (leading + 1 == std::ssize(stored)) return route;
  }
  return std::nullopt;
}

Program loadLevel(const std::string& path, const Language& language, const Settings& settings) {
  const Source source = readSource(path, settings);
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

Exported writeExport(const std::string& folder, std::span<const Level> levels,
                     const std::optional<std::string>& report, const Settings& settings) {
  // All that can fail for other reasons than the disk comes before the first file is touched.
  Exported exported{.shortfall = levels.back().shortfall};
  std::vector<std::string> contents;
  try {
    for (const Level& level : levelsAtHand(levels)) {
      const std::string path = pathOf(folder, level.kind());
      const Budget budget = settings.budgetFor("writing " + path);
      contents.push_back(toJson(level.program));
      exported.written.push_back(path);
    }
  } catch (const Exhausted& error) {
    if (error.resource == Resource::Interrupt || contents.empty()) throw;
    exported.shortfall = error;
  }
  if (report) {
    exported.written.push_back(pathOf(folder, reportName));
    contents.push_back(*report);
  }
  for (const std::string& path : exported.written) {
    if (isFolder(path)) throw InputError(fmt::format("cannot write {}: it is a folder", path));
  }
  exported.removed = leftovers(folder, exported.written, levels.front().program.name);

  makeFolder(folder);
  for (std::size_t i = 0; i < contents.size(); ++i) writeFile(exported.written[i], contents[i]);
  for (const std::string& path : exported.removed) {
    std::error_code error;
    fs::remove(path, error);
    if (error) throw InputError(fmt::format("cannot remove {}: {}", path, error.message()));
  }
  return exported;
}

std::vector<Level> loadExport(const std::string& folder, const Settings& settings,
                              std::vector<std::string>& warnings) {
  std::vector<const Language*> stored;
  std::vector<std::string> files;
  for (const Language* language : allLanguages()) {
    if (!exists(pathOf(folder, language->name))) continue;
    stored.push_back(language);
    files.push_back(fmt::format("{}.json", language->name));
  }
  for (const Language* top : stored) {
    std::optional<Route> route = routeThrough(stored, *top);
    if (!route) continue;
    Program program = loadLevel(pathOf(folder, top->name), *top, settings);
    if (route->empty()) route = constructionsFor(program);
    const auto isStored = [&](const Translation* step) {
      return exists(pathOf(folder, step->target()));
    };
    const auto firstMissing = std::ranges::find_if_not(*route, isStored);
    for (const Translation* step : Route(route->begin(), firstMissing)) {
      const Program alone = loadLevel(pathOf(folder, step->target()), *step->to, settings);
      program = derivedFrom(program, *step, alone);
      if (codingComment(alone) == codingComment(program)) continue;
      warnings.push_back(
          fmt::format("the \"data\" of {} is not what the route gives, and is ignored; alone, that "
                      "file takes other inputs",
                      alone.name));
    }
    std::vector<Level> levels = levelsOf(program);
    for (const Translation* step : Route(firstMissing, route->end())) {
      addMissingLevel(levels, *step,
                      {Resource::Size, "there is no " + pathOf(folder, step->target())});
    }
    return levels;
  }
  throw InputError(stored.empty()
                       ? fmt::format("{} is a folder, but holds no exported programs", folder)
                       : fmt::format("{} holds {}, which is not a whole route to turing.json",
                                     folder, joined(files, ", ")),
                   "write one with: ctchain export FILE -o " + shellWord(folder));
}

}  // namespace ctchain::chain
