#include "chain/cli/check_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/cli/endings.hpp"
#include "chain/cli/table.hpp"
#include "chain/data/words.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

using chain::CaseReport;
using chain::CheckReport;
using chain::Compared;
using chain::counted;
using chain::Level;
using chain::RunReport;
using chain::Verdict;

constexpr std::size_t answerWidth = 40;
constexpr std::size_t inputWidth = 32;
constexpr std::size_t mostFailuresListed = 20;
constexpr std::size_t mostCasesListed = 12;

Entry marked(Verdict verdict) { return cli::marked(statusOf(verdict), toString(verdict)); }

enum class Subject { One, Several };

// "gives 5", "are undefined", "accepts with 11", "reject".
std::string gives(const RunReport& run, std::size_t width, Compared compared,
                  Subject subject = Subject::One) {
  const bool isOne = subject == Subject::One;
  if (run.outcome != Outcome::Value) return isOne ? "is undefined" : "are undefined";
  const std::string value = shorten(valueOf(run), width);
  if (!run.result || compared == Compared::Tape) return (isOne ? "gives " : "give ") + value;
  return fmt::format("{}{}{}", run.result == chain::Decision::Accepted ? "accept" : "reject",
                     isOne ? "s" : "", compared == Compared::Result ? "" : " with " + value);
}

std::string whatIsCompared(Compared compared) {
  if (compared == Compared::Both) return "";
  return compared == Compared::Result ? "; only results were compared"
                                      : "; only tapes were compared";
}

// For two levels that differ: a way round, if their tapes or their results alone would agree.
std::string hintAtCompare(const CaseReport& report) {
  const RunReport& first = report.runs[report.difference->first];
  const RunReport& second = report.runs[report.difference->second];
  if (&first == &second || report.compared != Compared::Both || first.outcome != second.outcome)
    return "";
  if (first.result && first.result == second.result)
    return "hint: --compare result leaves the tapes aside\n";
  if (first.result.has_value() == second.result.has_value()) return "";
  return "hint: only one of them accepts or rejects; --compare tape leaves that aside\n";
}

std::string onInput(const CaseReport& report, std::size_t width) {
  return report.input.empty() ? "with no input" : "on " + shorten(report.input, width);
}

std::string describeDifference(const CaseReport& report, std::span<const Level> levels,
                               std::size_t width) {
  const auto [first, second] = *report.difference;
  // What was expected is checked, whatever else is compared.
  const Compared shown = first == second ? Compared::Both : report.compared;
  const std::string found =
      fmt::format("{} {}", levels[first].name, gives(report.runs[first], width, shown));
  if (first == second)
    return fmt::format("expected {}, but {}", shorten(report.expected, width), found);
  return fmt::format("{}, but {} {}", found, levels[second].name,
                     gives(report.runs[second], width, shown));
}

std::string describeDoubt(const CaseReport& report, std::span<const Level> levels) {
  if (report.crash) return "ctchain crashed: " + *report.crash;
  if (report.runs.empty()) return "not finished";
  if (report.comparesNothing()) return "nothing to compare with";
  const auto unknown = std::find_if(report.runs.begin(), report.runs.end(), [](const auto& run) {
    return run.outcome == Outcome::Unknown;
  });
  return fmt::format("no answer from {}: {}", levels[unknown - report.runs.begin()].name,
                     unknown->reason);
}

std::string describeAgreement(const CaseReport& report) {
  const RunReport& run = report.runs.front();
  const std::size_t count = report.runs.size();
  const std::string_view asExpected = report.hasExpected ? ", as expected" : "";
  const std::string levels = count == 1   ? "the one level"
                             : count == 2 ? "both"
                                          : fmt::format("all {} levels", count);
  const std::string answer =
      gives(run, shownWidth, report.compared, count == 1 ? Subject::One : Subject::Several);
  return fmt::format("{} {}{}{}", levels, answer, asExpected, whatIsCompared(report.compared));
}

std::string showVerdict(const CaseReport& report, std::span<const Level> levels) {
  if (report.difference) {
    std::string text = verdictLine(marked(report.verdict),
                                   fmt::format("{}, {}", onInput(report, shownWidth),
                                               describeDifference(report, levels, shownWidth)));
    const auto [first, second] = *report.difference;
    const RunReport& failed =
        report.runs[report.runs[first].outcome == Outcome::Undefined ? first : second];
    if (failed.outcome == Outcome::Undefined)
      text = printable(describeEnding(failed)) + "\n" + text;
    const auto& [places, isExact] = report.parting;
    if (places.empty()) return text + hintAtCompare(report);
    return text + "Their states first part\n" +
           printable(describePlaces(places, isExact ? "at" : "at or after"));
  }
  if (report.comparesNothing())
    return printable(describeAgreement(report)) + ", and there is nothing to compare it with\n";
  if (report.verdict == Verdict::Agree) {
    const RunReport& run = report.runs.front();
    const bool saysHowMuch = areRivals(levels) && !report.input.empty();
    const std::string text = (saysHowMuch ? "on 1 input, " : "") + describeAgreement(report);
    if (run.outcome == Outcome::Value) return verdictLine(marked(report.verdict), text);
    return verdictLine(marked(report.verdict), text + ": " + run.reason) +
           printable(describePlaces(run.where));
  }
  std::string text = verdictLine(marked(report.verdict), describeDoubt(report, levels));
  for (const RunReport& run : report.runs) {
    const std::string remedy = run.outcome == Outcome::Unknown ? remedyFor(run.resource) : "";
    if (text.find(remedy) == std::string::npos) text += fmt::format("hint: {}\n", remedy);
  }
  return text;
}

std::vector<Row> levelRows(const CaseReport& report, std::span<const Level> levels) {
  std::size_t countWidth = 0;
  for (const Level& level : levels) {
    const std::size_t count = level.program.language->size(level.program).count;
    countWidth = std::max(countWidth, chain::grouped(count).size());
  }
  std::vector<Row> rows;
  for (std::size_t i = 0; i < report.runs.size(); ++i) {
    const RunReport& run = report.runs[i];
    if (levels[i].shortfall) {
      rows.push_back(
          {{levels[i].name}, {""}, {""}, {""}, {"unknown: not compiled", Ink::Doubtful}});
      continue;
    }
    const chain::Size size = levels[i].program.language->size(levels[i].program);
    const std::string padding(countWidth - chain::grouped(size.count).size(), ' ');
    const bool differs = report.difference && report.difference->second == i;
    const Ink ink = run.outcome == Outcome::Unknown ? Ink::Doubtful : Ink::Plain;
    rows.push_back({{levels[i].name},
                    {padding + counted(size.count, size.unit)},
                    {chain::grouped(run.steps)},
                    {duration(run.seconds), Ink::Faint},
                    {shorten(answerOf(run), answerWidth) + (differs ? "  ← differs" : ""),
                     differs ? Ink::Bad : ink}});
  }
  return rows;
}

Row caseRow(const CaseReport& report, std::size_t number, std::span<const Level> levels) {
  std::string result;
  if (report.difference) {
    result = describeDifference(report, levels, inputWidth);
  } else if (report.verdict == Verdict::Agree) {
    result = shorten(answerOf(report.runs.front(), report.compared), answerWidth);
  } else {
    result = shorten(describeDoubt(report, levels), 2 * answerWidth);
  }
  return {marked(report.verdict),
          {chain::grouped(number), Ink::Faint},
          {shorten(report.input, inputWidth)},
          {result}};
}

std::string tally(const CheckReport& report) {
  const auto count = [&](Verdict verdict, bool onlyUndefined = false) {
    return std::count_if(report.cases.begin(), report.cases.end(), [&](const CaseReport& item) {
      return item.verdict == verdict &&
             (!onlyUndefined || item.runs.front().outcome == Outcome::Undefined);
    });
  };
  std::vector<std::string> parts;
  for (const Verdict verdict : {Verdict::Disagree, Verdict::Inconclusive, Verdict::Agree}) {
    if (count(verdict) == 0) continue;
    parts.push_back(fmt::format("{} {}", chain::grouped(count(verdict)), toString(verdict)));
  }
  std::string text =
      fmt::format("of {}, {}", counted(report.cases.size(), "case"), chain::joined(parts, ", "));
  if (const auto undefined = count(Verdict::Agree, true); undefined > 0) {
    text += fmt::format(" ({} by being undefined)", chain::grouped(undefined));
  }
  const auto crashes = std::ranges::count_if(
      report.cases, [](const CaseReport& item) { return item.crash.has_value(); });
  if (crashes > 0) text += fmt::format("; ctchain crashed on {}", chain::grouped(crashes));
  const auto agreeOn = [&](chain::Decision result) {
    return std::ranges::count_if(report.cases, [&](const CaseReport& item) {
      return item.verdict == Verdict::Agree && item.runs.front().result == result;
    });
  };
  const auto accepted = agreeOn(chain::Decision::Accepted);
  const auto rejected = agreeOn(chain::Decision::Rejected);
  if (accepted + rejected > 0 && report.compared != Compared::Tape) {
    text += fmt::format(" ({} accepted, {} rejected)", chain::grouped(accepted),
                        chain::grouped(rejected));
  }
  text += whatIsCompared(report.compared);
  if (!report.doubt.empty()) text += ", but " + report.doubt;
  return report.interrupted ? text + "; interrupted" : text;
}

std::string showCases(const CheckReport& report) {
  std::vector<const CaseReport*> order;
  order.reserve(report.cases.size());
  for (const CaseReport& item : report.cases) order.push_back(&item);
  std::stable_sort(order.begin(), order.end(), [](const CaseReport* a, const CaseReport* b) {
    return a->verdict > b->verdict;
  });
  std::vector<Row> rows;
  for (const CaseReport* item : order) {
    const bool agrees = item->verdict == Verdict::Agree;
    if (rows.size() >= (agrees ? mostCasesListed : mostFailuresListed)) break;
    rows.push_back(caseRow(*item, item - report.cases.data() + 1, report.levels));
  }
  std::string text = layOut({{"verdict"}, {"case", Align::Right}, {"input"}, {"answer"}}, rows);
  if (rows.size() < order.size()) {
    text += fmt::format("  and {} more, which --json lists\n",
                        chain::grouped(order.size() - rows.size()));
  }
  const CaseReport& worst = report.smallest ? *report.smallest : *order.front();
  if (worst.verdict != Verdict::Agree && !worst.runs.empty()) {
    text += fmt::format(
        "\n{} {}\n\n{}", report.smallest ? "The smallest input found that fails:" : "In full, on",
        inked(Ink::Bold, shorten(worst.input, shownWidth)), showCase(worst, report.levels));
  }
  return text + "\n" + verdictLine(marked(report.verdict), tally(report));
}

}  // namespace

Status statusOf(Verdict verdict) {
  if (verdict == Verdict::Agree) return Status::Success;
  return verdict == Verdict::Disagree ? Status::Failure : Status::Unknown;
}

Status statusAfterWriting(const CaseReport& report) {
  return report.comparesNothing() ? Status::Success : statusOf(report.verdict);
}

std::string showCase(const CaseReport& report, std::span<const Level> levels) {
  const std::vector<Column> columns = {
      {"level"}, {"size"}, {"steps", Align::Right}, {"time", Align::Right}, {"answer"}};
  return layOut(columns, levelRows(report, levels)) + "\n" + showVerdict(report, levels);
}

std::string showCheck(const CheckReport& report) {
  const std::string name = inked(Ink::Bold, report.levels.front().program.name);
  if (report.cases.size() == 1) {
    const CaseReport& only = report.cases.front();
    return fmt::format("{} {}\n\n{}", name, printable(onInput(only, 2 * answerWidth)),
                       showCase(only, report.levels));
  }
  std::vector<std::string> names;
  names.reserve(report.levels.size());
  for (const Level& level : report.levels) names.push_back(level.name);
  const std::string subject =
      areRivals(report.levels) ? "against " + names.back() : "at " + chain::joined(names, ", ");
  return fmt::format("{} {}\n\n{}", name, printable(subject), showCases(report));
}

}  // namespace ctchain::cli
