// One program's verdict: by the cases, then by smaller inputs if it fails, or a proof if not.
#include <fmt/core.h>

#include <algorithm>

#include "chain/check/search.hpp"
#include "chain/data/words.hpp"
#include "chain/languages/written.hpp"
#include "chain/mark/mark.hpp"
#include "chain/prove/against.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::mark {
namespace {

/// A question with the submission's run, or why it does not take those inputs.
struct Attempt {
  Question question;
  chain::Run run = {};
  std::optional<Diagnostic> refusal = {};
};

class Judge {
 public:
  Judge(const Exercise& exercise, const chain::Program& program, const chain::Settings& settings)
      : exercise_(exercise),
        settings_(settings),
        levels_(chain::levelsAgainst(exercise.reference, program, settings)),
        timekeeper_(exercise.patience, settings),
        mark_{.file = program.name, .cases = exercise.questions.size()} {}

  Judgement judge() {
    tryQuestions();
    bool isProved = false;
    if (exercise_.coversAllInputs) {
      if (!wrong_) isProved = prove();
      if (wrong_) shrink();
    }
    if (wrong_) return failure(Verdict::Disagree, *wrong_);
    if (!isProved && unanswered_) return failure(Verdict::Inconclusive, *unanswered_);
    if (isProved) {
      mark_.verdict = Verdict::Proved;
      if (unanswered_) mark_.message = "it is right, but too slow for some of the cases";
    } else if (exercise_.showsNothing) {
      mark_.message = "both are undefined on every input that was made up";
    } else {
      mark_.verdict = Verdict::Agree;
    }
    if (exercise_.longerInputs && mark_.message.empty())
      mark_.message = "given " + chain::counted(exercise_.inputCount(), "input");
    return {mark_};
  }

 private:
  const chain::Program& submission() const { return levels_.back().program; }

  Attempt attempt(const Question& question) {
    Attempt result{question};
    const bool isKnown = question.answer.outcome != Outcome::Unknown;
    try {
      result.run = timekeeper_.run(submission(), question.test.inputs,
                                   isKnown ? question.answer.seconds : 0);
    } catch (const InputError& error) {
      result.refusal = error.diagnostic;
    }
    return result;
  }

  bool differsFromReference(const Attempt& attempt) const {
    const chain::Run& answer = attempt.question.answer;
    return answer.outcome != Outcome::Unknown &&
           (attempt.refusal || !agree(answer, attempt.run, settings_.compared));
  }

  bool isWrong(const Attempt& attempt) const {
    if (attempt.refusal) return true;
    if (attempt.run.outcome == Outcome::Unknown) return false;
    const std::optional<chain::Expected>& expected = attempt.question.test.expected;
    return differsFromReference(attempt) || (expected && !meets(attempt.run, *expected));
  }

  void tryQuestions() {
    std::size_t refusals = 0;
    for (const Question& question : exercise_.questions) {
      Attempt result = attempt(question);
      refusals += result.refusal ? 1 : 0;
      if (isWrong(result)) {
        if (!wrong_) wrong_ = std::move(result);
      } else if (result.run.outcome != Outcome::Unknown) {
        ++mark_.passed;
      } else if (unansweredCount_++ == 0) {
        unanswered_ = std::move(result);
      }
    }
    if (refusals == mark_.cases) throw InputError(*wrong_->refusal);
  }

  // An input that a search has found counts only once both programs are seen to differ on it.
  void confirm(const chain::Inputs& inputs) {
    const Question question{
        {inputs}, Timekeeper(exercise_.patience, settings_).run(exercise_.reference, inputs)};
    if (question.answer.outcome == Outcome::Unknown) return;
    if (Attempt result = attempt(question); isWrong(result)) wrong_ = std::move(result);
  }

  void shrink() {
    const chain::Inputs inputs = wrong_->question.test.inputs;
    try {
      const chain::Inputs smaller = chain::shrink(levels_, inputs, timekeeper_.settings());
      if (smaller != inputs) confirm(smaller);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the failure stands as it is
    }
  }

  bool prove() {
    chain::Settings own = settings_;
    own.limits.seconds = exercise_.patience.proof;
    try {
      const std::size_t count = exercise_.inputCount();
      chain::Agreement agreement =
          chain::proveAgreement(levels_, chain::tracedWidth, own, chain::AlsoTest::No, count);
      if (agreement.standing != chain::Standing::Refuted)
        return agreement.standing == chain::Standing::Proved;
      // A submission may mention inputs that the exercise never gives.
      agreement.inputs.resize(std::min(count, agreement.inputs.size()));
      confirm(agreement.inputs);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): then the cases alone decide
    } catch (const Exhausted& error) {
      if (error.resource == Resource::Interrupt) throw;
    }
    return false;
  }

  std::string describeRun(const Attempt& attempt) const {
    if (attempt.refusal) return "it cannot be run: " + attempt.refusal->message;
    const chain::Run& run = attempt.run;
    const std::string expected = shorten(mark_.expected);
    if (run.outcome == Outcome::Unknown) return "it gives no answer: " + run.reason;
    if (run.outcome == Outcome::Value)
      return fmt::format("expected {}, got {}", expected, shorten(mark_.got));
    // The rule of such a loop is mostly about the variables of macros.
    if (run.reason.starts_with("never halts"))
      return fmt::format("expected {}, but it loops for ever{}", expected, placeOf(run));
    return fmt::format("expected {}, but it is undefined{}: {}", expected, placeOf(run),
                       run.reason);
  }

  std::string placeOf(const chain::Run& run) const {
    const chain::Program& program = submission();
    const auto place = run.place ? chain::placeAsWritten(program, *run.place) : std::nullopt;
    if (!place) return "";
    if (!place->span || !program.source) return " at " + place->text;
    return fmt::format(" at line {}",
                       diagnose(Severity::Error, *program.source, *place->span, "").line);
  }

  Judgement failure(Verdict verdict, const Attempt& attempt) {
    const auto& [test, answer] = attempt.question;
    // What a list expects is checked, whatever else is compared.
    const bool isByList = test.expected && (attempt.run.outcome == Outcome::Unknown ||
                                            !differsFromReference(attempt));
    chain::Settings shown = settings_;
    if (isByList) shown.compared = chain::Compared::Both;
    mark_.verdict = verdict;
    mark_.hasInput = true;
    mark_.input = textOf(test.inputs);
    mark_.expected = isByList ? textOf(*test.expected) : textOf(exercise_.reference, answer, shown);
    mark_.got = attempt.refusal ? "refused" : textOf(submission(), attempt.run, shown);
    mark_.message = fmt::format("{}, {}", onInput(test.inputs), describeRun(attempt));
    if (const std::size_t others = unansweredCount_ - (wrong_ ? 0 : 1); others > 0)
      mark_.message += "; no answer on " + chain::counted(others, "other case");
    return {mark_, test.inputs};
  }

  const Exercise& exercise_;
  const chain::Settings& settings_;
  std::vector<chain::Level> levels_;
  Timekeeper timekeeper_;
  Mark mark_;
  std::optional<Attempt> wrong_;
  std::optional<Attempt> unanswered_;
  std::size_t unansweredCount_ = 0;
};

}  // namespace

Judgement judge(const Exercise& exercise, const chain::Program& program,
                const chain::Settings& settings) {
  return Judge(exercise, program, settings).judge();
}

}  // namespace ctchain::mark
