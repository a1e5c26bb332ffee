#include <fmt/core.h>

#include <algorithm>

#include "chain/cli/flags.hpp"
#include "chain/cli/table.hpp"
#include "chain/data/words.hpp"
#include "chain/fuzz/campaign.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr Flag countFlag{"count", "N", "how many programs to try (default 100)"};
constexpr Flag firstFlag{"first", "I", "the number of the first program (default 0)"};
constexpr Flag onlyFlag{"lang", "LANG", "make programs in this language alone", languageNames};

constexpr Count mostPrograms = Count{1} << 62;

Status statusOf(const chain::CampaignReport& report) {
  const auto isWrong = [](const chain::Failure& failure) {
    return failure.finding.fault != chain::Fault::Unproved;
  };
  if (std::any_of(report.failures.begin(), report.failures.end(), isWrong)) return Status::Failure;
  return report.failures.empty() && !report.interrupted ? Status::Success : Status::Unknown;
}

std::string_view verdictOf(Status status) {
  if (status == Status::Success) return "agree";
  return status == Status::Failure ? "disagree" : "inconclusive";
}

std::string repeatCommand(const std::string& command, const chain::Failure& failure) {
  return fmt::format("{} --first {} --count 1 --lang {}", command, failure.number,
                     failure.language->name);
}

std::string showFailure(const std::string& command, const chain::Failure& failure) {
  std::vector<std::string> words;
  words.reserve(failure.finding.inputs.size());
  for (const std::string& input : failure.finding.inputs) words.push_back(chain::shellWord(input));
  return printable(fmt::format("Program {}, in {}: {}\n\n{}\n{}repeat it with: {}\n\n",
                               failure.number, failure.language->name, failure.finding.problem,
                               failure.program,
                               words.empty() ? "" : "input: " + chain::joined(words, " ") + "\n",
                               repeatCommand(command, failure)));
}

std::string showCampaign(const std::string& command, const chain::CampaignReport& report) {
  std::string text;
  for (const chain::Failure& failure : report.failures) text += showFailure(command, failure);
  std::vector<Row> rows;
  std::size_t programs = 0;
  std::size_t inconclusive = 0;
  for (const auto& [language, tally] : report.tallies) {
    Row& row = rows.emplace_back(Row{{std::string(language->name)}});
    for (const std::size_t count :
         {tally.programs, tally.proofs, tally.values, tally.undefined, tally.inconclusive}) {
      row.push_back({chain::grouped(count)});
    }
    programs += tally.programs;
    inconclusive += tally.inconclusive;
  }
  std::vector<Column> columns = {{"language"}};
  for (const char* title : {"programs", "proofs", "same value", "all undefined", "inconclusive"}) {
    columns.push_back({title, Align::Right});
  }
  const Status status = statusOf(report);
  const std::string detail = fmt::format(
      "{} in {}; {} left out as inconclusive{}",
      report.failures.empty() ? "no failure" : chain::counted(report.failures.size(), "failure"),
      chain::counted(programs, "program"), chain::counted(inconclusive, "input"),
      report.interrupted ? "; interrupted" : "");
  return text + layOut(columns, rows) + "\n" +
         verdictLine(marked(status, verdictOf(status)), detail);
}

std::string toJson(const std::string& command, const chain::CampaignReport& report) {
  constexpr auto block = JsonWriter::Layout::Block;
  JsonWriter writer;
  const auto member = [&](std::string_view name, std::size_t count) {
    writer.key(name).integer(static_cast<std::int64_t>(count));
  };
  writer.beginObject(block).key("verdict").string(verdictOf(statusOf(report)));
  writer.key("failures").beginArray(block);
  for (const chain::Failure& failure : report.failures) {
    writer.beginObject(block).key("level").string(failure.language->name);
    writer.key("fault").string(toString(failure.finding.fault));
    writer.key("problem").string(failure.finding.problem).key("program").string(failure.program);
    writer.key("input").string(chain::joined(failure.finding.inputs, " "));
    writer.key("repeat").string(repeatCommand(command, failure)).end();
  }
  writer.end().key("levels").beginArray(block);
  for (const auto& [language, tally] : report.tallies) {
    writer.beginObject().key("level").string(language->name);
    member("programs", tally.programs);
    member("proofs", tally.proofs);
    member("values", tally.values);
    member("undefined", tally.undefined);
    member("inconclusive", tally.inconclusive);
    writer.end();
  }
  return writer.end().end().take();
}

Status fuzz(const Arguments& arguments) {
  arguments.requireAtMost(0);
  const std::optional<std::string> only = arguments.value(onlyFlag);
  const chain::Campaign campaign{
      .seed = seedFrom(arguments),
      .first = static_cast<std::size_t>(arguments.number(firstFlag, mostPrograms).value_or(0)),
      .count = static_cast<std::size_t>(arguments.number(countFlag, mostPrograms).value_or(100)),
      .language = only ? &chain::languageNamed(*only) : nullptr};
  if (campaign.count == 0) arguments.fail("--count needs a number above 0");
  const chain::Settings settings = settingsFrom(arguments);
  const chain::CampaignReport report = chain::runCampaign(campaign, settings);
  const std::string command =
      fmt::format("ctchain fuzz --seed {}{}", campaign.seed,
                  arguments.has(flag::route) ? " --route " + settings.route : "");
  print(arguments.has(flag::json) ? toJson(command, report) : showCampaign(command, report));
  return statusOf(report);
}

}  // namespace

Command fuzzCommand() {
  return {
      .name = "fuzz",
      .usage = "[--seed K] [--count N]",
      .summary = "check and prove random programs",
      .description =
          "Makes random programs in each language, runs every translation of them on made-up "
          "inputs, and proves those that the prover covers. A failure is shrunk to a small program "
          "and input. Different seeds split a campaign across machines.",
      .examples = "ctchain fuzz --seed 1 --count 20",
      .flags = {flag::seed, countFlag, firstFlag, onlyFlag, flag::route, flag::json, flag::timeout,
                flag::memory},
      .run = fuzz,
      .unknownKey = "verdict",
      .unknownValue = "inconclusive",
  };
}

}  // namespace ctchain::cli
