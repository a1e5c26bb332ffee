// A whole new language in one file: its row and one compiler give it every command.
//
// A program of `sums` is some numbers, each after a plus sign, which are added to its input in
// turn.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <sstream>

#include "chain/cli/arguments.hpp"
#include "chain/cli/console.hpp"
#include "chain/data/choices.hpp"
#include "chain/routes/translation.hpp"
#include "core/text/file.hpp"
#include "regmachine/full/parse.hpp"
#include "tests/chain/shell.hpp"

namespace ctchain::chain {
namespace {

struct Sums {
  std::vector<std::uint32_t> commands;
};

Sums parseSums(const Source& source) {
  Sums sums;
  std::istringstream text(source.text());
  for (char sign = 0; text >> sign;) {
    if (sign != '+' || !(text >> sums.commands.emplace_back()))
      throw InputError(source, {}, "expected +N");
  }
  return sums;
}

std::string print(const Sums& sums) {
  std::string text;
  for (const std::uint32_t term : sums.commands) text += fmt::format("+{}\n", term);
  return text;
}

void writeJson(JsonWriter& writer, const Sums& sums) {
  writer.key("terms").beginArray();
  for (const std::uint32_t term : sums.commands) writer.integer(term);
  writer.end();
}

Sums readSums(JsonValue artifact) {
  Sums sums;
  for (const JsonValue term : artifact["terms"].elements())
    sums.commands.push_back(static_cast<std::uint32_t>(term.integer()));
  return sums;
}

Answer runSums(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  Natural sum = as<Natural>(inputs[0]);
  std::uint32_t at = 0;
  for (const std::uint32_t term : program.as<Sums>().commands) {
    if (settings.trace) {
      settings.trace(
          {.steps = {at},
           .text = [&] { return "so far " + ctchain::toString(sum); },
           .writeJson =
               [&](JsonWriter& writer) { writer.key("sum").string(ctchain::toString(sum)); },
           .place = at});
    }
    sum = sum + term;
    ++at;
  }
  Answer answer;
  answer.value = sum;
  answer.steps = {at};
  return answer;
}

Compiled<regmachine::Program> toRegister(const Sums& sums) {
  std::string text = "read X;";
  SourceMap map;
  for (const std::uint32_t term : sums.commands) {
    text += fmt::format("X := X + {};", term);
    map.origins.push_back(static_cast<std::uint32_t>(map.origins.size() + 1));
  }
  map.origins.push_back(0);
  return {regmachine::parse(Source("compiled", text + "return X")), map};
}

constinit const Language sumsLanguage = withSyntax<Sums>({
    .name = "sums",
    .extension = ".sums",
    .title = "sums",
    .parse = parseWith<parseSums>,
    .readJson = readWith<readSums>,
    .domain = always<numbers>,
    .arity = [](const Program&) { return Arity::exactly(1); },
    .place = [](const Program& program, std::uint32_t index) -> std::optional<Place> {
      const auto& terms = program.as<Sums>().commands;
      if (index >= terms.size()) return std::nullopt;
      return Place{fmt::format("+{}", terms[index])};
    },
    .run = runSums,
    .generate = [](Choices& choices) { return print({{choices.below(9), choices.below(99)}}); },
});

class TinyLanguage : public testing::Test {
 protected:
  TinyLanguage() {
    allLanguages().push_back(&sumsLanguage);
    allTranslations().push_back({.from = &sumsLanguage,
                                 .to = &registerLanguage,
                                 .towards = allOthers,
                                 .compile = compileWith<Sums, toRegister>});
    scratch.write("a.sums", "+2 +30");
    scratch.write("unnamed", "+1");
  }
  ~TinyLanguage() override {
    allTranslations().pop_back();
    allLanguages().pop_back();
  }

  /// The command runs in this process, which alone has the language. It must succeed.
  static std::string outputOf(const cli::Command& command, const std::vector<std::string>& words) {
    testing::internal::CaptureStdout();
    cli::Status status = cli::Status::BadInput;
    EXPECT_NO_THROW(status = command.run(cli::Arguments(command, words)));
    cli::flushOutput();
    std::string output = testing::internal::GetCapturedStdout();
    EXPECT_EQ(status, cli::Status::Success) << output;
    return output;
  }

  Shell scratch;
  const std::string file = scratch.path("a.sums");
};

TEST_F(TinyLanguage, RunsAtItsOwnLevelAndEveryOther) {
  for (const Language* language : allLanguages()) {
    EXPECT_EQ(outputOf(cli::runCommand(), {file, "5", "--at", std::string(language->name)}),
              "37\n");
  }
  EXPECT_EQ(outputOf(cli::runCommand(), {file, "5", "--trace"}), "so far 5\nso far 7\n37\n");
  EXPECT_EQ(outputOf(cli::runCommand(), {scratch.path("unnamed"), "5"}), "6\n");
}

TEST_F(TinyLanguage, IsCheckedAndExported) {
  const std::string folder = scratch.path("out");
  outputOf(cli::exportCommand(), {file, "-o", folder});
  EXPECT_EQ(outputOf(cli::runCommand(), {folder + "/sums.json", "1"}), "33\n");
  for (const std::string& path : {file, folder}) {
    EXPECT_TRUE(outputOf(cli::checkCommand(), {path, "5"}).ends_with("all 4 levels give 37\n"));
  }
}

TEST_F(TinyLanguage, IsFuzzed) {
  const std::string report = outputOf(cli::fuzzCommand(), {"--lang", "sums", "--count", "6"});
  EXPECT_NE(report.find("no failure in 6 programs"), std::string::npos) << report;
}

TEST_F(TinyLanguage, IsReplayedInTheViewer) {
  const std::string page = outputOf(cli::viewCommand(), {file, "5", "-o", "-"});
  for (const char* part :
       {R"("kind": "text")", R"("places": [0, 1])", "so far 7", R"(+2\n+30\n)"}) {
    EXPECT_NE(page.find(part), std::string::npos) << part;
  }
}

}  // namespace
}  // namespace ctchain::chain
