#include <fmt/core.h>

#include "chain/data/theory_data.hpp"
#include "chain/languages/generate/generators.hpp"
#include "chain/languages/recorder.hpp"
#include "core/text/utf8.hpp"
#include "theory/expression/print.hpp"
#include "theory/lambda/json.hpp"
#include "theory/lambda/parse.hpp"
#include "theory/lambda/print.hpp"
#include "theory/lambda/run.hpp"

namespace ctchain::chain {
namespace {

// Arithmetic on numerals soon takes more steps than can be counted, and its answer matters more.
constexpr std::uint64_t patienceForNumerals = 5'000'000;

const lambda::Program& syntaxOf(const Program& program) { return program.as<lambda::Program>(); }

// With numerals, the fewest after which it gives one.
Arity arityOnNumerals(const lambda::Program& term) {
  constexpr std::size_t mostInputs = 3;
  constexpr Count trialSteps = 150;
  for (Inputs inputs; inputs.size() <= mostInputs; inputs.emplace_back(Natural(2))) {
    const lambda::Run run =
        lambda::run(appliedTo(term, inputs), lambda::Strategy::Normal, {.maxSteps = trialSteps});
    if (run.outcome == Outcome::Value && run.value.expressions.size() == 1)
      return {.usual = inputs.size()};
  }
  return {};
}

// A term does not say how many inputs it is for. For making some up, a short trial finds the
// fewest after which it does not plainly give a function, which could not be compared.
Arity arityOfTerm(const Program& program) {
  constexpr std::size_t largestTried = 2000;
  constexpr std::size_t mostInputs = 8;
  constexpr Count trialSteps = 200;
  if (syntaxOf(program).expressions.size() > largestTried) return {};
  if (syntaxOf(program).numerals) return arityOnNumerals(syntaxOf(program));
  for (Inputs inputs; inputs.size() <= mostInputs; inputs.emplace_back(Natural(1))) {
    lambda::Program trial = appliedTo(syntaxOf(program), inputs);
    const theory::ExpressionId answer = trial.root();
    trial.expressions.operation(theory::Operator::Equal, {answer, trial.expressions.constant({})});
    const lambda::Run run = lambda::run(trial, lambda::Strategy::ByNeed, {.maxSteps = trialSteps});
    if (run.place != indexOf(trial.root())) return {.usual = inputs.size()};
  }
  return {};
}

std::optional<Place> placeOf(const Program& program, std::uint32_t index) {
  const theory::Expressions& expressions = syntaxOf(program).expressions;
  if (index >= expressions.size()) return std::nullopt;
  const auto id = idAt<theory::ExpressionId>(index);
  return Place{"term " + theory::abbreviate(expressions, id), expressions[id].span};
}

TraceLine traceLine(const lambda::Snapshot& snapshot) {
  // In the order of lambda::Rule.
  static constexpr std::string_view arrows[] = {"    ", "⇒α  ", "⇒β  ", "⇒δ  ", "⇒if ", "≡   "};
  static constexpr std::string_view names[] = {"",      "alpha",       "beta",
                                               "delta", "conditional", "definition"};
  return {{snapshot.steps},
          [&] { return fmt::format("{} {}", arrows[indexOf(snapshot.rule)], snapshot.term); },
          [&](JsonWriter& writer) {
            writer.key("rule");
            snapshot.rule == lambda::Rule::None ? writer.null()
                                                : writer.string(names[indexOf(snapshot.rule)]);
            writer.key("term").string(snapshot.term);
          }};
}

void traceArguments(const lambda::Program& term, const lambda::Run& run, const Settings& settings) {
  for (const lambda::ArgumentUse& use : run.arguments) {
    const auto text = [&] {
      return fmt::format("argument {}: passed {}, evaluated {}",
                         theory::abbreviate(term.expressions, use.argument), use.passed,
                         use.evaluated);
    };
    settings.trace({run.steps, text, [&](JsonWriter& writer) { writeJson(writer, term, use); }});
  }
}

Answer runTerm(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  const lambda::Program term = appliedTo(syntaxOf(program), inputs);
  const lambda::Strategy strategy = term.numerals ? lambda::Strategy::Normal : settings.strategy;
  const std::uint64_t patience = !settings.countsSteps ? lambda::briefPatience
                                 : term.numerals       ? patienceForNumerals
                                                       : lambda::endlessPatience;
  const lambda::Run run = lambda::runOnInputs(
      term, inputs.size(), strategy, optionsFor<lambda::Snapshot>(settings, traceLine), patience);
  Answer answer{{run}};
  recordEnding(answer, [&] {
    if (run.outcome != Outcome::Value) return;
    answer.value = fromTerm(run.value);
    if (settings.trace) traceArguments(term, run, settings);
  });
  std::uint64_t passed = 0;
  std::uint64_t evaluated = 0;
  for (const lambda::ArgumentUse& use : run.arguments) {
    passed += use.passed;
    evaluated += use.evaluated;
  }
  answer.details = {{"strategy", std::string(lambda::strategyNames[indexOf(strategy)])}};
  if (!run.steps.exact) return answer;
  answer.details.push_back({"arguments_passed", std::to_string(passed)});
  answer.details.push_back({"argument_evaluations", std::to_string(evaluated)});
  return answer;
}

std::any parseAsAsked(const Source& source, const Reading& reading, Warnings& warnings) {
  lambda::ReadOptions options{.numerals = reading.contains("church"),
                              .splitsAlways = reading.contains("all")};
  if (reading.contains("entry")) options.entry = reading.at("entry");
  return lambda::parse(source, warnings, options);
}

std::any partOf(const Program& program, std::size_t index) {
  std::optional<lambda::Program> term = lambda::termAt(syntaxOf(program), index);
  return term ? std::any(std::move(*term)) : std::any();
}

// Any words in parentheses make a lambda term, so it takes a λ to tell one from a faulty program.
Likeness likenessOf(const Source& source) {
  const std::string& text = source.text();
  const bool hasLambda = text.find("λ") != std::string::npos ||
                         text.find('\\') != std::string::npos ||
                         text.find("lambda ") != std::string::npos;
  return hasLambda ? Likeness::Possible : Likeness::Unlike;
}

// The engine tells of a reduction once it is made, so that completes the move before.
view::Move moveOf(Recorder& recorder, const lambda::Snapshot& snapshot) {
  if (!recorder.begins(view::StateKind::Terms)) {
    recorder.recording.moves.back().place = indexOf(snapshot.redex);
    recorder.recording.moves.back().state[1] = indexOf(snapshot.rule);
  }
  return {
      static_cast<std::uint32_t>(syntaxOf(recorder.program).expressions.size()),
      {snapshot.steps},
      {recorder.values.add(shorten(snapshot.term, recordedWidth)), indexOf(lambda::Rule::None)}};
}

}  // namespace

constinit const Language lambdaLanguage = withSyntax<lambda::Program>({
    .name = "lambda",
    .extension = ".lam",
    .title = "the lambda calculus",
    .parse = [](const Source& source, Warnings& warnings) -> std::any {
      return lambda::parse(source, warnings);
    },
    .readJson = readWith<lambda::readJson>,
    .domain = always<terms>,
    .arity = arityOfTerm,
    .place = placeOf,
    .run = runTerm,
    .constants = [](const Program& program) { return numbersIn(syntaxOf(program).expressions); },
    .generate = generateLambdaTerm,
    .hasStrategy = true,
    .readingFlags = "entry church all",
    .parseAsAsked = parseAsAsked,
    .part = partOf,
    .likeness = likenessOf,
    .record = recordWith<lambda::Snapshot, moveOf>,
});

}  // namespace ctchain::chain
