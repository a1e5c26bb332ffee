// Runs the commands in the README and in docs/.
//
// In a `console` block, each line that begins with `$ ` is a command, and the lines below it are
// its output. Times, and sizes and steps in tables, may differ; `...` stands for any lines. A
// command with no output shown must succeed. The block after `<!-- file: NAME -->` is saved as
// NAME.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <regex>
#include <span>
#include <sstream>

#include "core/text/file.hpp"
#include "tests/chain/shell.hpp"

namespace ctchain {
namespace {

using Lines = std::vector<std::string>;

Lines linesOf(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

Lines withoutMeasurements(Lines lines) {
  static const std::regex time(R"((< )?[0-9.]+ m?s\b|"seconds": [0-9.e-]+)");
  static const std::regex size(
      R"([0-9,]+ (command|expression|instruction)s?(  +(> )?[0-9][^ ]*)?)");
  static const std::regex spacing("( |─)+");
  for (std::string& line : lines) {
    line = std::regex_replace(std::regex_replace(line, time, "TIME"), size, "SIZE");
    line = std::regex_replace(" " + line + " ", spacing, " ");
  }
  std::erase(lines, " ");
  return lines;
}

bool matches(std::span<const std::string> shown, std::span<const std::string> actual) {
  if (shown.empty()) return actual.empty();
  if (shown.front() != " ... ") {
    return !actual.empty() && shown.front() == actual.front() &&
           matches(shown.subspan(1), actual.subspan(1));
  }
  for (std::size_t skipped = 0; skipped <= actual.size(); ++skipped) {
    if (matches(shown.subspan(1), actual.subspan(skipped))) return true;
  }
  return false;
}

// What a page shows must not depend on the speed of the machine, or on sanitizers.
constexpr std::string_view patientRuns = R"(
  ctchain() {
    [[ $1 != run && $1 != check || $* == *--timeout* ]] || set -- "$1" --timeout 300 "${@:2}"
    command ctchain "$@"
  }
)";

void runCommands(const Shell& shell, const Lines& block) {
  const auto isCommand = [](const std::string& line) { return line.starts_with("$ "); };
  for (auto line = block.begin(); line != block.end();) {
    ASSERT_TRUE(isCommand(*line)) << *line;
    const std::string command = line->substr(2);
    const auto next = std::find_if(line + 1, block.end(), isCommand);
    const Lines shown = withoutMeasurements({line + 1, next});
    const Reply reply = shell("exec 2>&1; " + std::string(patientRuns) + command);
    EXPECT_TRUE(shown.empty() ? reply.status == 0
                              : matches(shown, withoutMeasurements(linesOf(reply.out))))
        << "$ " << command << "\n"
        << reply.out;
    line = next;
  }
}

Lines pagesWithCommands() {
  Lines pages = {"README.md"};
  for (const auto& entry : std::filesystem::directory_iterator("docs")) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  std::erase_if(pages, [](const std::string& page) {
    return readFile(page).find("```console") == std::string::npos;
  });
  std::sort(pages.begin(), pages.end());
  return pages;
}

class Page : public testing::TestWithParam<std::string> {};

TEST_P(Page, ShowsWhatItsCommandsPrint) {
  constexpr std::string_view fileMark = "<!-- file: ";
  const Shell shell;
  const Lines lines = linesOf(readFile(GetParam()));
  for (auto line = lines.begin() + 1; line < lines.end(); ++line) {
    if (!line->starts_with("```")) continue;
    const auto end = std::find(line + 1, lines.end(), "```");
    ASSERT_NE(end, lines.end()) << "a block is not closed";
    const Lines block(line + 1, end);
    if (line[-1].starts_with(fileMark)) {
      std::string contents;
      for (const std::string& text : block) contents += text + "\n";
      const std::string rest = line[-1].substr(fileMark.size());
      shell.write(rest.substr(0, rest.find(' ')), contents);
    } else if (*line == "```console") {
      runCommands(shell, block);
    }
    line = end;
  }
}

INSTANTIATE_TEST_SUITE_P(Pages, Page, testing::ValuesIn(pagesWithCommands()), [](const auto& test) {
  std::string name = std::filesystem::path(test.param).stem();
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

}  // namespace
}  // namespace ctchain
