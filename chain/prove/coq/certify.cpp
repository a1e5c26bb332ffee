#include "chain/prove/coq/certify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "chain/prove/coq/certificate.hpp"
#include "chain/prove/coq/checkers.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/machine.hpp"

namespace ctchain::chain::coq {
namespace {

// Coq breaks its lines where it likes.
std::string onOneLine(const std::string& text) {
  std::istringstream words(text);
  std::string line;
  for (std::string word; words >> word;) line += (line.empty() ? "" : " ") + word;
  return line;
}

/// If Coq's output refuses this translation, records that and gives the reason.
std::optional<std::string> noteRefusal(TranslationReport& step, const std::string& output) {
  const Level& source = step.levels[0];
  const Level& target = step.levels[1];
  const std::string opening =
      fmt::format("refused: {} at label ", nameOfStep(source.language(), target.language()));
  const std::size_t at = output.find(opening);
  if (at == std::string::npos) return std::nullopt;
  std::uint32_t label = 0;
  std::from_chars(output.data() + at + opening.size(), output.data() + output.size(), label);

  const Level& level =
      checkerOf(source.program, target.language())->refusesInTarget ? target : source;
  const std::string place =
      label == 0 ? "its start" : fmt::format("{} label {}", level.language().name, label);
  if (step.standing != Standing::Refuted) {
    step.standing = Standing::Unproved;
    step.reason = "Coq refuses it at " + place;
    // Another tool's machine has states, and the label is one of its flow chart's.
    const auto* machine = level.program.getIf<turing::Machine>();
    const bool isPlace = label != 0 && (machine == nullptr || !machine->conventions().format);
    step.where = isPlace ? locate(level.program, label - 1) : std::vector<Location>();
  }
  return fmt::format("Coq refuses {} → {} at {}", source.language().name, target.language().name,
                     place);
}

/// Gives why the certificate was not accepted, or nothing if it was.
std::string judge(ProofReport& report, const Certificate& certificate, Workshop& workshop,
                  std::size_t mebibytes) {
  constexpr std::size_t longestQuotation = 300;
  std::string output;
  for (const File& file : certificate.files) {
    const platform::Finished coq = workshop.compile(file, mebibytes);
    output = onOneLine(coq.output);
    if (coq.succeeded) continue;
    for (TranslationReport& step : report.translations) {
      if (const auto reason = noteRefusal(step, output)) return *reason;
    }
    return fmt::format("Coq failed on {}: {}", file.path, shorten(output, longestQuotation));
  }
  if (!output.ends_with(" Closed under the global context")) {
    return "the theorem rests on assumptions: " + shorten(output, longestQuotation);
  }
  if (report.standing == Standing::Refuted) {
    return "Coq accepts the theorem, and yet the engines differ on an input: that is a fault in "
           "ctchain";
  }
  return {};
}

}  // namespace

void certify(ProofReport& report, std::span<const Level> levels, Workshop& workshop,
             const Settings& settings) {
  Certification& result = report.certification.emplace();
  const Budget budget = settings.budgetFor("checking the proof with Coq");
  try {
    const Certificate certificate = certificateOf(levels);
    result.theorem = certificate.theorem;
    result.objection = judge(report, certificate, workshop, settings.limits.mebibytes);
    result.certified = result.objection.empty();
  } catch (const InputError& error) {
    result.objection = error.diagnostic.message;
  } catch (const Exhausted& error) {
    if (error.resource == Resource::Interrupt) setInterrupted(false);
    result.objection = error.what();
  }
  result.seconds = budget.elapsedSeconds();
  if (!result.certified) {
    report.standing = std::max(report.standing, Standing::Unproved);
    return;
  }
  report.standing = Standing::Proved;
  for (TranslationReport& step : report.translations) step.standing = Standing::Proved;
}

}  // namespace ctchain::chain::coq
