// What files include: libraries and folders depend one way, and only one folder calls the system.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/text/file.hpp"

namespace ctchain {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

const Names libraries = {"core", "lisp0", "listmachine", "regmachine", "turing", "theory", "chain"};

struct Include {
  std::string file;
  /// Without its quotes or angle brackets.
  std::string header;
};

std::vector<Include> includesOpenedBy(char opener) {
  const std::string start = std::string("#include ") + opener;
  std::vector<Include> includes;
  for (const std::string& library : libraries) {
    for (const fs::path& path : fs::recursive_directory_iterator(library)) {
      if (path.extension() != ".cpp" && path.extension() != ".hpp") continue;
      std::ifstream file(path);
      for (std::string line; std::getline(file, line);) {
        if (!line.starts_with(start)) continue;
        line.erase(0, start.size());
        includes.push_back({path, line.substr(0, line.find_first_of("\">"))});
      }
    }
  }
  return includes;
}

// Of `path`, the folder or file that comes after its first `shared` characters. A header and its
// source file count as one.
std::string partAfter(const std::string& path, std::size_t shared) {
  const std::size_t slash = path.find('/', shared);
  return path.substr(0, slash == std::string::npos ? path.rfind('.') : slash + 1);
}

// The includes that lie on a circle through a folder. Files within one folder may use each other.
Names circularAmong(const std::vector<Include>& includes) {
  std::map<std::string, std::map<std::string, const Include*>> uses;
  for (const Include& include : includes) {
    const auto& [file, header] = include;
    const auto alike = std::ranges::mismatch(file, header).in1 - file.begin();
    const std::size_t shared = file.substr(0, static_cast<std::size_t>(alike)).rfind('/') + 1;
    uses[partAfter(file, shared)].emplace(partAfter(header, shared), &include);
  }
  const auto reaches = [&](const std::string& from, const std::string& to) {
    std::set<std::string> seen = {from};
    for (Names waiting = {from}; !waiting.empty();) {
      const auto next = uses.find(waiting.back());
      waiting.pop_back();
      if (next == uses.end()) continue;
      for (const auto& [part, include] : next->second) {
        if (seen.insert(part).second) waiting.push_back(part);
      }
    }
    return seen.contains(to);
  };
  Names circular;
  for (const auto& [user, used] : uses) {
    for (const auto& [part, include] : used) {
      if ((user.ends_with('/') || part.ends_with('/')) && reaches(part, user)) {
        circular.push_back(include->file + " includes " + include->header);
      }
    }
  }
  return circular;
}

TEST(Layout, FoldersDependOneWay) {
  const std::vector<Include> includes = includesOpenedBy('"');
  ASSERT_GT(includes.size(), 500U);
  for (const std::string& include : circularAmong(includes)) ADD_FAILURE() << include;
}

TEST(Layout, ACircleIsFoundAtAnyDepth) {
  std::vector<Include> includes = {{"a/x/f.cpp", "a/y/g.hpp"},
                                   {"a/y/g.cpp", "a/top.hpp"},
                                   {"a/x/f.cpp", "a/x/h.hpp"},
                                   {"a/x/h.cpp", "a/x/f.hpp"}};
  EXPECT_EQ(circularAmong(includes), Names{});
  includes.push_back({"a/top.cpp", "a/x/deep/h.hpp"});
  EXPECT_EQ(circularAmong(includes).size(), 3U);
}

TEST(Layout, EachLibraryUsesOnlyThoseBeforeIt) {
  const auto rankOf = [](const std::string& path) {
    return std::ranges::find(libraries, path.substr(0, path.find('/')));
  };
  for (const auto& [file, header] : includesOpenedBy('"')) {
    // A path that does not start at the root would escape these tests.
    const bool isMadeOrPublic = header.starts_with("embedded/") || header.starts_with("ctchain/");
    EXPECT_TRUE(isMadeOrPublic || rankOf(header) <= rankOf(file)) << file << " includes " << header;
  }
}

// CI builds with the precompiled headers of cmake/library.cmake, and a user's build does not.
TEST(Layout, NoFileLeansOnThePrecompiledHeaders) {
  const std::map<std::string, std::string> headerFor = {{"fmt::", "fmt/"},
                                                        {"std::array", "array"},
                                                        {"std::function", "functional"},
                                                        {"std::make_shared", "memory"},
                                                        {"std::make_unique", "memory"},
                                                        {"std::map", "map"},
                                                        {"std::optional", "optional"},
                                                        {"std::ranges::", "algorithm"},
                                                        {"std::set<", "set"},
                                                        {"std::span", "span"},
                                                        {"std::unordered_map", "unordered_map"},
                                                        {"std::unordered_set", "unordered_set"},
                                                        {"std::variant", "variant"},
                                                        {"std::vector", "vector"}};
  std::map<std::string, Names> included;
  for (const char opener : {'"', '<'}) {
    for (const auto& [file, header] : includesOpenedBy(opener)) included[file].push_back(header);
  }
  for (const auto& [file, own] : included) {
    std::set<std::string> reached;
    for (Names waiting = own; !waiting.empty();) {
      const std::string header = waiting.back();
      waiting.pop_back();
      if (reached.insert(header.starts_with("fmt/") ? "fmt/" : header).second &&
          included.contains(header))
        std::ranges::copy(included.at(header), std::back_inserter(waiting));
    }
    const std::string text = readFile(file);
    for (const auto& [word, header] : headerFor) {
      EXPECT_TRUE(text.find(word) == std::string::npos || reached.contains(header))
          << file << " needs <" << header << ">";
    }
  }
}

TEST(Layout, OnlyThePlatformCallsTheSystem) {
  const Names packages = {"fmt/", "gmpxx.h", "utf8proc.h", "yaml-cpp/"};
  const Names unportable = {"clocale", "csignal", "cwctype", "future", "thread"};
  for (const Include& include : includesOpenedBy('<')) {
    const auto begins = [&](const std::string& start) { return include.header.starts_with(start); };
    const bool isOfTheSystem = include.header.ends_with(".h")
                                   ? std::ranges::none_of(packages, begins)
                                   : std::ranges::any_of(unportable, begins);
    EXPECT_TRUE(!isOfTheSystem || include.file.starts_with("core/platform/linux/"))
        << include.file << " includes " << include.header;
  }
}

}  // namespace
}  // namespace ctchain
