#include "chain/fuzz/campaign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "chain/check/workers.hpp"
#include "chain/data/choices.hpp"

namespace ctchain::chain {
namespace {

using Record = std::vector<std::uint32_t>;

constexpr std::size_t mostFailures = 5;
constexpr double secondsForShrinking = 20;
constexpr std::size_t inputsWhileShrinking = 12;

struct Trial {
  Tally tally;
  bool failed = false;
  std::string program;
  Finding finding;
};

template <class End>
void transfer(End& end, Trial& result) {
  end(result.tally), end(result.failed), end(result.program);
  end(result.finding.fault), end(result.finding.problem);
  end.sizeOf(result.finding.inputs);
  for (std::string& input : result.finding.inputs) end(input);
}

// Shrinks a program by leaving out or lowering the choices that made it.
class Shrinker {
 public:
  Shrinker(const Language& language, Examination examination, const Settings& settings,
           Record record, Trial& best)
      : language_(&language),
        examination_(std::move(examination)),
        settings_(&settings),
        record_(std::move(record)),
        best_(&best) {
    examination_.inputCount = inputsWhileShrinking;
  }

  void run() {
    for (bool shrank = true; shrank;) {
      shrank = false;
      for (const std::size_t length : {16, 8, 4, 3, 2, 1}) {
        for (std::size_t at = 0; at < record_.size(); ++at) {
          while (at < record_.size() && shrinkAt(at, length)) shrank = true;
        }
      }
    }
    examination_.shrinksInput = true;
    fails(best_->program);
  }

 private:
  bool shrinkAt(std::size_t at, std::size_t length) {
    const auto begin = static_cast<std::ptrdiff_t>(at);
    const auto end = static_cast<std::ptrdiff_t>(std::min(at + length, record_.size()));
    Record without = record_;
    without.erase(without.begin() + begin, without.begin() + end);
    if (improves(without)) return true;
    Record zeroed = record_;
    std::fill(zeroed.begin() + begin, zeroed.begin() + end, 0);
    if (improves(zeroed)) return true;
    // A part is often counted before it is made, so it can only go with its count.
    if (at == 0 || without[at - 1] == 0) return false;
    without[at - 1] = 0;
    return improves(without);
  }

  bool improves(const Record& candidate) {
    if (clock_.elapsedSeconds() > secondsForShrinking) return false;
    Choices choices(candidate);
    const std::string program = language_->generate(choices);
    if (program.size() > best_->program.size() || !tried_.insert(program).second) return false;
    if (!fails(program)) return false;
    record_ = choices.record();
    return true;
  }

  bool fails(const std::string& program) {
    Tally ignored;
    const auto finding = examine(*language_, program, examination_, *settings_, ignored);
    if (!finding || finding->fault < best_->finding.fault) return false;
    best_->program = program;
    best_->finding = *finding;
    return true;
  }

  const Language* language_;
  Examination examination_;
  const Settings* settings_;
  Record record_;
  Trial* best_;
  std::set<std::string> tried_;
  Budget clock_{noLimits};
};

Trial fuzzOne(const Campaign& campaign, const Language& language, std::size_t number,
              const Settings& settings) {
  Choices choices(campaign.seed, number);
  Trial result{.program = language.generate(choices)};
  const Examination examination{.inputSeed = campaign.seed + number, .tamper = campaign.tamper};
  const auto finding = examine(language, result.program, examination, settings, result.tally);
  if (!finding) return {result.tally};
  result.failed = true;
  result.finding = *finding;
  Shrinker(language, examination, settings, choices.record(), result).run();
  return result;
}

void add(Tally& sum, const Tally& more) {
  sum.programs += more.programs;
  sum.proofs += more.proofs;
  sum.values += more.values;
  sum.undefined += more.undefined;
  sum.inconclusive += more.inconclusive;
}

}  // namespace

CampaignReport runCampaign(const Campaign& campaign, const Settings& settings) {
  CampaignReport report;
  for (const Language* language : allLanguages()) {
    const bool isWanted = campaign.language == nullptr || campaign.language == language;
    if (isWanted && language->generate != nullptr) report.tallies.emplace_back(language, Tally());
  }
  if (report.tallies.empty()) {
    throw InputError(fmt::format("there are no random programs in {}", campaign.language->name));
  }
  const auto entryOf = [&](std::size_t job) -> auto& {
    return report.tallies[(campaign.first + job) % report.tallies.size()];
  };

  const auto work = [&](std::size_t job, const Settings& own) {
    Trial result = fuzzOne(campaign, *entryOf(job).first, campaign.first + job, own);
    Packer packer;
    transfer(packer, result);
    return std::move(packer.bytes);
  };
  const auto take = [&](std::size_t job, const JobResult& sent) {
    auto& [language, tally] = entryOf(job);
    Trial result;
    if (!sent.crash) {
      Unpacker unpacker(sent.bytes);
      transfer(unpacker, result);
    } else {
      Choices choices(campaign.seed, campaign.first + job);
      result = {{.programs = 1},
                true,
                language->generate(choices),
                {Fault::Crash, "ctchain crashed: " + *sent.crash}};
    }
    add(tally, result.tally);
    if (result.failed) {
      report.failures.push_back({campaign.first + job, language, result.program, result.finding});
    }
    return report.failures.size() < mostFailures;
  };
  report.interrupted = !runInParallel({campaign.count, "program", work, take}, settings);
  std::sort(report.failures.begin(), report.failures.end(),
            [](const Failure& a, const Failure& b) { return a.number < b.number; });
  return report;
}

}  // namespace ctchain::chain
