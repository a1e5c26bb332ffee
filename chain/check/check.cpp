#include "chain/check/check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/check/search.hpp"
#include "chain/check/workers.hpp"
#include "chain/data/words.hpp"

namespace ctchain::chain {
namespace {

template <class End>
void transfer(End& end, std::vector<Location>& locations) {
  end.sizeOf(locations);
  for (Location& location : locations)
    end(location.level), end(location.place), end(location.excerpt);
}

template <class End>
void transfer(End& end, CaseReport& report) {
  end(report.verdict), end(report.input), end(report.hasExpected), end(report.expected);
  end(report.difference), end(report.compared);
  end.sizeOf(report.runs);
  for (RunReport& run : report.runs) {
    end(run.outcome), end(run.steps), end(run.reason), end(run.resource), end(run.place);
    end(run.level), end(run.value), end(run.decoded), end(run.seconds), end(run.isCut);
    end(run.result);
    transfer(end, run.where);
    end.sizeOf(run.details);
    for (Detail& detail : run.details) {
      end(detail.name), end(detail.text), end.sizeOf(detail.items);
      for (std::string& item : detail.items) end(item);
    }
  }
}

// The report on a case that has not been run.
CaseReport describeCase(const Case& test, std::size_t width) {
  const auto write = [&](const Value& value) {
    return width == 0 ? toString(value) : abbreviate(value, width);
  };
  std::vector<std::string> inputs;
  for (const Value& input : test.inputs) inputs.push_back(write(input));
  CaseReport report{.input = joined(inputs, " "), .hasExpected = test.expected.has_value()};
  if (test.expected && test.expected->result) {
    report.expected = toString(*test.expected->result);
  } else if (test.expected) {
    report.expected = test.expected->value ? write(*test.expected->value) : "undefined";
  }
  return report;
}

// Levels are compared by their values, so one that is too long to print must not change the
// verdict. `wasCut` spares the later levels another attempt.
RunReport describeLevel(const Level& level, const Run& run, std::size_t width, bool wasCut,
                        const Settings& settings) {
  RunReport report = describe(level.program, run, wasCut ? tracedWidth : width, settings);
  if (report.outcome != run.outcome && !wasInterrupted(report) && width == 0 && !wasCut) {
    return describeLevel(level, run, width, true, settings);
  }
  report.isCut = wasCut && report.value.find("…") != std::string::npos;
  report.level = level.kind();
  return report;
}

// The case with the shortest input among those on which two levels differ.
std::optional<std::size_t> shortestFailure(const CheckReport& report) {
  const auto order = [&](std::size_t index) {
    const std::string& input = report.cases[index].input;
    return std::pair(input.size(), std::string_view(input));
  };
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < report.cases.size(); ++i) {
    const std::optional<Difference>& difference = report.cases[i].difference;
    if (!difference || difference->first == difference->second) continue;
    if (!best || order(i) < order(*best)) best = i;
  }
  return best;
}

// Shrinks one failure if there are several cases, and finds where its levels part.
void explainFailure(CheckReport& report, std::span<const Case> cases, std::size_t width,
                    const Settings& settings, FindParting findParting) {
  const std::optional<std::size_t> index = shortestFailure(report);
  if (!index) return;
  CaseReport& failure =
      cases.size() == 1 ? report.cases.front() : report.smallest.emplace(report.cases[*index]);
  Inputs inputs = cases[*index].inputs;
  try {
    if (cases.size() > 1) {
      const std::vector<Level> pair = {report.levels[failure.difference->first],
                                       report.levels[failure.difference->second]};
      const Inputs smaller = shrink(pair, inputs, settings);
      CaseReport again =
          smaller == inputs ? failure : checkCase(report.levels, {smaller}, width, settings);
      if (again.difference) {
        failure = std::move(again);
        inputs = smaller;
      }
    }
    if (findParting == nullptr) return;
    failure.parting =
        findParting(report.levels[failure.difference->second].program, inputs, settings);
  } catch (const Exhausted&) {
    setInterrupted(false);  // the failure is known, and only its explanation is given up
  }
}

}  // namespace

std::string valueOf(const RunReport& run) {
  if (!run.decoded) return run.value + " (not a code)";
  return run.value.empty() ? "(an empty tape)" : run.value;
}

std::string answerOf(const RunReport& run, Compared compared) {
  if (run.outcome == Outcome::Undefined) return "undefined";
  if (run.outcome == Outcome::Unknown) return "unknown: " + run.reason;
  if (!run.result || compared == Compared::Tape) return valueOf(run);
  return fmt::format("{}{}", toString(*run.result),
                     compared == Compared::Result ? "" : " with " + valueOf(run));
}

CaseReport checkCase(std::span<const Level> levels, const Case& test, std::size_t width,
                     const Settings& settings) {
  CaseReport report = describeCase(test, width);
  const Comparison comparison = compare(levels, test, settings);
  report.compared = settings.compared;
  report.verdict = comparison.verdict;
  report.difference = comparison.difference;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const bool wasCut = i > 0 && report.runs.back().isCut;
    report.runs.push_back(describeLevel(levels[i], comparison.runs[i], width, wasCut, settings));
    if (report.runs.back().outcome == Outcome::Unknown) {
      report.verdict = std::max(report.verdict, Verdict::Inconclusive);
    }
  }
  if (report.comparesNothing()) report.verdict = Verdict::Inconclusive;
  return report;
}

void addLoopIfAlone(std::vector<Level>& levels, std::span<const Case> cases,
                    const Settings& settings) {
  const auto isOpen = [](const Case& test) { return !test.expected; };
  if (levels.size() > 1 || std::ranges::none_of(cases, isOpen)) return;
  addLevels(levels, findRoute(levels.front().language(), lisp0Language), settings);
}

void requireSomeValue(CheckReport& report) {
  const auto hasValue = [](const CaseReport& item) {
    return item.runs.front().outcome == Outcome::Value;
  };
  if (report.verdict != Verdict::Agree || report.cases.size() == 1 ||
      std::ranges::any_of(report.cases, hasValue))
    return;
  report.verdict = Verdict::Inconclusive;
  report.doubt = "no input that was made up gives a value";
}

CheckReport check(std::vector<Level> levels, std::span<const Case> cases, std::size_t width,
                  const Settings& settings, FindParting findParting) {
  const auto hasResult = [](const Level& level) { return decides(level.program); };
  if (settings.compared == Compared::Result && std::ranges::none_of(levels, hasResult)) {
    throw InputError(levels.front().program.name +
                         " neither accepts nor rejects, so it has no result to compare",
                     "leave out --compare");
  }
  CheckReport report{.levels = std::move(levels), .cases = std::vector<CaseReport>(cases.size())};
  report.compared = settings.compared;
  const auto work = [&](std::size_t index, const Settings& own) {
    CaseReport result = checkCase(report.levels, cases[index], width, own);
    Packer packer;
    transfer(packer, result);
    return std::move(packer.bytes);
  };
  const auto take = [&](std::size_t index, const JobResult& result) {
    report.cases[index].crash = result.crash;
    Unpacker unpacker(result.bytes);
    if (!result.crash) transfer(unpacker, report.cases[index]);
    return true;
  };
  report.interrupted = !runInParallel({cases.size(), "case", work, take}, settings);

  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (CaseReport& item = report.cases[i]; item.runs.empty()) {
      item.crash = std::exchange(item, describeCase(cases[i], width)).crash;
    }
    report.verdict = std::max(report.verdict, report.cases[i].verdict);
  }
  if (!report.interrupted) explainFailure(report, cases, width, settings, findParting);
  return report;
}

void writeJson(JsonWriter& writer, const CaseReport& report, std::span<const Level> levels) {
  writer.beginObject(JsonWriter::Layout::Block);
  writer.key("input").string(report.input);
  if (report.hasExpected) writer.key("expected").string(report.expected);
  writer.key("verdict").string(toString(report.verdict));
  if (report.crash) writer.key("crash").string(*report.crash);
  if (const auto& difference = report.difference) {
    const bool isUnexpected = difference->first == difference->second;
    writer.key("between").beginArray();
    writer.string(isUnexpected ? "expected" : levels[difference->first].name);
    writer.string(levels[difference->second].name).end();
  }
  if (!report.parting.places.empty()) {
    writeJson(writer.key("parting"), report.parting.places);
    writer.key("parting_is_exact").boolean(report.parting.isExact);
  }
  writer.key("levels").beginArray(JsonWriter::Layout::Block);
  for (std::size_t i = 0; i < report.runs.size(); ++i) {
    const Program& program = levels[i].program;
    writeJson(writer.beginObject(), report.runs[i]);
    if (!levels[i].shortfall) {
      writer.key("size").integer(static_cast<std::int64_t>(program.language->size(program).count));
    }
    writer.end();
  }
  writer.end().end();
}

std::string toJson(const CheckReport& report) {
  JsonWriter writer;
  writer.beginObject(JsonWriter::Layout::Block).key("verdict").string(toString(report.verdict));
  if (!report.doubt.empty()) writer.key("doubt").string(report.doubt);
  if (report.compared != Compared::Both)
    writer.key("compared").string(comparedNames[indexOf(report.compared)]);
  if (report.smallest) writeJson(writer.key("smallest"), *report.smallest, report.levels);
  writer.key("cases").beginArray(JsonWriter::Layout::Block);
  for (const CaseReport& item : report.cases) writeJson(writer, item, report.levels);
  return writer.end().end().take();
}

}  // namespace ctchain::chain
