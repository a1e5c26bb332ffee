#include "chain/mark/exercise.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <map>
#include <span>

#include "chain/data/words.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::mark {
namespace {

// A cell of a spreadsheet holds 32,767 characters.
constexpr std::size_t keptWidth = 10'000;
constexpr double cutAfterFailure = 8;
/// How many times as long a run may take as one that has finished.
constexpr double slack = 3;
constexpr int mostAttempts = 4;
constexpr std::size_t mostFurtherInputs = 8;
constexpr std::size_t questionsToLengthen = 20;
constexpr Count stepsForLongerInputs = 10'000;

double processorSeconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

void sortBySize(std::vector<Question>& questions) {
  std::multimap<std::pair<std::size_t, std::string>, Question> bySize;
  for (Question& question : questions) {
    std::string text = textOf(question.test.inputs);
    bySize.emplace(std::pair(text.size(), text), std::move(question));
  }
  questions.clear();
  for (auto& [size, question] : bySize) questions.push_back(std::move(question));
}

void vetListed(const Question& question, const chain::Program& reference,
               chain::Settings settings) {
  const auto& [test, answer] = question;
  const std::string subject = fmt::format("{}, the reference", onInput(test.inputs));
  if (answer.outcome == Outcome::Unknown) {
    if (test.expected && !chain::wasInterrupted(answer)) return;
    throw Exhausted(answer.resource, fmt::format("{} gives no answer: {}", subject, answer.reason));
  }
  if (!test.expected || meets(answer, *test.expected)) return;
  settings.compared = chain::Compared::Both;
  throw InputError(
      fmt::format("{} gives {}, but the list expects {}", subject,
                  shorten(textOf(reference, answer, settings)), shorten(textOf(*test.expected))),
      "nothing was marked; mend the one that is wrong");
}

// A register that the reference only raises may be a counter that starts at 0, or one more input.
std::optional<chain::Inputs> findLongerInputs(const Exercise& exercise, chain::Settings settings) {
  const chain::Program& reference = exercise.reference;
  if (&chain::domainOf(reference) != &chain::numbers || reference.language->takesTape ||
      chain::arityOf(reference).most != chain::Arity::unlimited)
    return std::nullopt;
  settings.maxSteps = stepsForLongerInputs;
  const std::span questions(exercise.questions.data(),
                            std::min(exercise.questions.size(), questionsToLengthen));
  for (std::size_t zeros = 0; zeros < mostFurtherInputs; ++zeros) {
    for (const auto& [test, answer] : questions) {
      chain::Inputs inputs = test.inputs;
      inputs.insert(inputs.end(), zeros, Natural());
      inputs.emplace_back(Natural(1));
      const chain::Run run = chain::run(reference, inputs, settings);
      if (run.outcome == Outcome::Value && !agree(answer, run, settings.compared)) return inputs;
    }
  }
  return std::nullopt;
}

}  // namespace

std::size_t Exercise::inputCount() const {
  std::size_t count = 0;
  for (const Question& question : questions) count = std::max(count, question.test.inputs.size());
  return count;
}

void addQuestions(Exercise& exercise, std::vector<chain::Case> listed,
                  std::vector<chain::Case> madeUp, const chain::Settings& settings) {
  const chain::Program& reference = exercise.reference;
  if (settings.compared == chain::Compared::Result && !decides(reference)) {
    throw InputError(
        reference.name + " neither accepts nor rejects, so it has no result to compare",
        "leave out --compare");
  }
  std::vector<Question>& questions = exercise.questions;
  for (chain::Case& test : listed) {
    chain::Run answer = chain::run(reference, test.inputs, settings);
    vetListed(questions.emplace_back(Question{std::move(test), std::move(answer)}), reference,
              settings);
  }
  Timekeeper timekeeper(exercise.patience, settings);
  chain::Run unknown;
  for (chain::Case& test : madeUp) {
    chain::Run answer = timekeeper.run(reference, test.inputs);
    if (answer.outcome != Outcome::Unknown) {
      questions.push_back({std::move(test), std::move(answer)});
    } else if (exercise.leftOut++ == 0) {
      unknown = std::move(answer);
    }
  }
  if (questions.empty())
    throw Exhausted(unknown.resource, "the reference answers on no input: " + unknown.reason);
  exercise.showsNothing =
      listed.empty() && std::ranges::none_of(questions, [](const Question& question) {
        return question.answer.outcome == Outcome::Value;
      });
  sortBySize(questions);
  if (listed.empty()) exercise.longerInputs = findLongerInputs(exercise, timekeeper.settings());
}

chain::Run Timekeeper::run(const chain::Program& program, const chain::Inputs& inputs,
                           double usual) {
  chain::Settings own = settings();
  const double granted = patience_.most == 0 ? 0 : std::max(own.limits.seconds, slack * usual);
  own.limits.seconds = granted;
  for (int attempt = 1;; ++attempt) {
    const double before = processorSeconds();
    chain::Run result = chain::run(program, inputs, own);
    const double used = processorSeconds() - before;
    if (chain::wasInterrupted(result)) throw Exhausted(result.resource, result.reason);
    if (result.outcome != Outcome::Unknown) {
      slowest_ = std::max(slowest_, used);
      return result;
    }
    // A busy machine must not cost marks, so a run that was kept waiting is tried again.
    const bool isLate = result.resource == Resource::Time;
    if (isLate && used < granted / 2 && attempt < mostAttempts) {
      own.limits.seconds *= 3;
      continue;
    }
    if (isLate) result.reason = fmt::format("out of time after {:.3g} s", granted);
    if (isLate || result.resource == Resource::Memory) allowance_ /= cutAfterFailure;
    return result;
  }
}

chain::Settings Timekeeper::settings() const {
  chain::Settings own = settings_;
  own.limits.seconds =
      std::min(std::max(allowance_, patience_.least + slack * slowest_), patience_.most);
  return own;
}

std::string textOf(const chain::Inputs& inputs) {
  std::vector<std::string> parts;
  for (const chain::Value& input : inputs) parts.push_back(chain::abbreviate(input, keptWidth));
  return chain::joined(parts, " ");
}

std::string onInput(const chain::Inputs& inputs) {
  if (inputs.empty()) return "with no input";
  const std::string text = textOf(inputs);
  return "on " + (text.empty() ? "an empty tape" : shorten(text));
}

std::string textOf(const chain::Expected& expected) {
  if (expected.result) return std::string(toString(*expected.result));
  return expected.value ? chain::abbreviate(*expected.value, keptWidth) : "undefined";
}

std::string textOf(const chain::Program& program, const chain::Run& run,
                   const chain::Settings& settings) {
  if (run.outcome == Outcome::Unknown) return "unknown";
  return answerOf(describe(program, run, keptWidth, settings), settings.compared);
}

}  // namespace ctchain::mark
