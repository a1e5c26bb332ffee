#include "chain/prove/proof_report.hpp"

#include <algorithm>

#include "chain/check/search.hpp"
#include "chain/prove/provers.hpp"
#include "chain/routes/route.hpp"

namespace ctchain::chain {
namespace {

// A fault may show only on numbers that are the codes of no lists.
std::vector<Level> withOwnData(const std::vector<Level>& levels) {
  const Program source = withoutCodings(levels[0].program);
  const Program& target = levels[1].program;
  return {{levels[0].name, source},
          {levels[1].name, derivedFrom(source, *target.translation, target)}};
}

bool refute(TranslationReport& report, const std::vector<Level>& levels, std::size_t width,
            const Settings& settings) {
  const std::optional<Inputs> inputs = findDifference(levels, settings);
  if (!inputs) return false;
  CaseReport witness = checkCase(levels, {*inputs}, width, settings);
  if (witness.verdict != Verdict::Disagree) return false;
  report.standing = Standing::Refuted;
  report.counterexample = std::move(witness);
  return true;
}

void proveStep(TranslationReport& report, std::size_t width, const Settings& settings,
               Obligations* obligations) {
  const Program& source = report.levels[0].program;
  const Program& target = report.levels[1].program;
  if (const std::optional<Exhausted>& shortfall = report.levels[1].shortfall) {
    report.reason = shortfall->what();
    return;
  }
  Proof proof;
  {
    const Budget budget = settings.budgetFor("proving the translation to " + report.levels[1].name);
    proof = proveTranslation(target, obligations);
    report.seconds = budget.elapsedSeconds();
  }
  if (proof.proved) {
    report.standing = Standing::Proved;
    return;
  }
  report.reason = proof.reason;
  if (!hasProver(*target.translation)) return;
  checkBudget();
  if (!proof.places.empty()) report.where = locate(source, proof.places.front());
  if (refute(report, report.levels, width, settings)) return;
  const std::vector<Level> own = withOwnData(report.levels);
  report.isRaw =
      &domainOf(own[0].program) != &domainOf(source) && refute(report, own, width, settings);
}

}  // namespace

std::string_view toString(Standing standing) {
  if (standing == Standing::Proved) return "proved";
  return standing == Standing::Refuted ? "refuted" : "unproved";
}

ProofReport proveRoute(std::span<const Level> levels, std::size_t width, const Settings& settings,
                       Obligations* obligations) {
  ProofReport report{.standing = levels.size() > 1 ? Standing::Proved : Standing::Unproved};
  Ending search;
  for (std::size_t i = 1; i < levels.size(); ++i) {
    TranslationReport step{.levels = {levels[i - 1], levels[i]}, .reason = search.reason};
    if (!wasInterrupted(search)) {
      recordEnding(search, [&] { proveStep(step, width, settings, obligations); });
    }
    if (step.standing == Standing::Unproved && step.reason.empty()) step.reason = search.reason;
    report.standing = std::max(report.standing, step.standing);
    report.translations.push_back(std::move(step));
  }
  report.interrupted = wasInterrupted(search);
  if (report.interrupted) setInterrupted(false);
  return report;
}

std::string toJson(const ProofReport& report) {
  constexpr auto block = JsonWriter::Layout::Block;
  JsonWriter writer;
  writer.beginObject(block).key("verdict").string(toString(report.standing));
  if (report.translations.empty()) writer.key("reason").string(nothingToProve);
  if (const std::optional<Certification>& coq = report.certification) {
    writer.key("certified").boolean(coq->certified);
    if (!coq->theorem.empty()) writer.key("theorem").string(coq->theorem);
    if (!coq->certified) writer.key("objection").string(coq->objection);
  }
  writer.key("translations").beginArray(block);
  for (const TranslationReport& step : report.translations) {
    writer.beginObject(step.counterexample ? block : JsonWriter::Layout::Line);
    writer.key("from").string(step.levels[0].language().name);
    writer.key("to").string(step.levels[1].language().name);
    writer.key("verdict").string(toString(step.standing));
    writeSeconds(writer, step.seconds);
    if (step.standing != Standing::Proved) {
      writeJson(writer.key("reason").string(step.reason).key("where"), step.where);
    }
    if (step.counterexample) {
      writer.key("input").string(step.counterexample->input).key("raw").boolean(step.isRaw);
      writeJson(writer.key("counterexample"), *step.counterexample, step.levels);
    }
    writer.end();
  }
  return writer.end().end().take();
}

}  // namespace ctchain::chain
