#include <fmt/core.h>

#include <algorithm>

#include "chain/check/search.hpp"
#include "chain/data/words.hpp"
#include "chain/prove/against.hpp"
#include "chain/prove/against/closed_forms.hpp"
#include "chain/prove/attempt.hpp"
#include "chain/prove/provers.hpp"

namespace ctchain::chain {
namespace {

constexpr double secondsForGuess = 0.5;
constexpr double secondsForFurtherInput = 1;
constexpr std::size_t mostFurtherInputs = 8;

/// The first counter machine on the way to the Turing machine, if every translation is proved.
Program counterMachineOf(Program program, const Settings& settings) {
  for (const Translation* translation : findRoute(*program.language, turingLanguage)) {
    if (isCounterMachine(*program.language)) break;
    program = translate(program, *translation, settings);
    if (const Proof proof = proveTranslation(program, nullptr); !proof.proved) {
      throw Unproved(fmt::format("for {}, {} → {} is unproved: {}", program.name,
                                 translation->from->name, translation->to->name, proof.reason));
    }
  }
  return program;
}

/// As many as either program names, if the other can take them.
std::size_t inputCountOf(const Program& one, const Program& other, std::size_t fewest) {
  const Arity a = arityOf(one);
  const Arity b = arityOf(other);
  const std::size_t count =
      std::max(fewest, std::min({std::max(a.usual, b.usual), a.most, b.most}));
  for (const Program* program : {&one, &other}) requireArity(*program, count);
  return count;
}

bool takesPlainNumbers(const Program& program) {
  return std::ranges::all_of(program.codings,
                             [](const Coding& coding) { return coding.rule == &coding::padded; });
}

bool haveTheSameCodings(const Program& one, const Program& other) {
  return std::ranges::equal(one.codings, other.codings, [](const Coding& a, const Coding& b) {
    return toString(a) == toString(b);
  });
}

/// A machine that does not say how many numbers it takes can read as many as it is given.
bool readsOn(const Program& machine) {
  return machine.language->takesTape && arityOf(machine).most == Arity::unlimited &&
         machine.codings.empty();
}

class AgreementProver {
 public:
  AgreementProver(std::span<const Level> levels, std::size_t width, const Settings& settings)
      : levels_(levels), width_(width), settings_(settings) {}

  Agreement prove(AlsoTest alsoTest, std::size_t fewestInputs) && {
    result_.inputCount = inputCountOf(levels_[0].program, levels_[1].program, fewestInputs);
    {
      const Budget budget = settings_.budgetFor("proving that the programs agree");
      const Proof proof = attempt([&](Focus&) { compare(); });
      if (proof.proved) result_.standing = Standing::Proved;
      result_.reason = proof.reason;
      result_.seconds = budget.elapsedSeconds();
    }
    checkBudget();
    if (result_.standing == Standing::Unproved && alsoTest == AlsoTest::Yes) {
      if (const std::optional<Inputs> inputs = findDifference(levels_, settings_))
        differOn(*inputs, settings_);
    }
    if (result_.standing == Standing::Proved && alsoTest == AlsoTest::Yes)
      result_.caveat = tryFurtherInputs();
    return std::move(result_);
  }

 private:
  // A register that a program only raises may be a counter that starts at 0, or one more input.
  std::string tryFurtherInputs() const {
    const std::size_t most =
        std::min({inputsRead_, arityOf(levels_[0].program).most, arityOf(levels_[1].program).most});
    const Settings brief = withinSeconds(settings_, secondsForFurtherInput);
    for (std::size_t count = result_.inputCount + 1; count <= most; ++count) {
      const Agreement further = count > result_.inputCount + mostFurtherInputs
                                    ? Agreement{}
                                    : proveAgreement(levels_, width_, brief, AlsoTest::No, count);
      if (further.standing == Standing::Proved) continue;
      const std::string given = "given " + counted(count, "input");
      if (!further.counterexample) return given + ", nothing is proved";
      return fmt::format("{}, they differ on {}", given, further.counterexample->input);
    }
    return "";
  }

  void compare() {
    const Program one = counterMachineOf(levels_[0].program, settings_);
    const Program other = counterMachineOf(levels_[1].program, settings_);
    require(!(readsOn(one) || readsOn(other)) ||
                std::min(arityOf(one).most, arityOf(other).most) != Arity::unlimited ||
                result_.inputCount > 0,
            "neither says how many numbers it takes");
    const bool arePlain = takesPlainNumbers(one) && takesPlainNumbers(other);
    require(arePlain || haveTheSameCodings(one, other),
            "they do not code their data as numbers in the same way");
    // Coded programs that agree on all numbers agree on the codes among them.
    const std::size_t count = arePlain ? result_.inputCount : one.language->arity(one).usual;
    require(arePlain || count == other.language->arity(other).usual,
            "they do not take the same number of codes");
    for (const Program* program : {&one, &other}) {
      if (arePlain && !program->codings.empty())
        inputsRead_ = std::max<std::size_t>(inputsRead_, program->codings.front().count);
    }
    const auto functionOf = [&](const Program& program) {
      std::size_t kept = count;
      for (const Coding& coding : program.codings) {
        if (arePlain) kept = std::min<std::size_t>(kept, coding.count);
      }
      return counterFunctionOf(program, kept);
    };
    const Comparisons comparisons = compareClosedForms(
        functionOf(one), functionOf(other), count, [&](std::span<const Natural> numbers) {
          return arePlain && differOn({numbers.begin(), numbers.end()},
                                      withinSeconds(settings_, secondsForGuess));
        });
    result_.cases = comparisons.cases;
    if (!comparisons.failure.empty()) throw Unproved(comparisons.failure);
  }

  bool differOn(const Inputs& inputs, const Settings& settings) {
    CaseReport report = checkCase(levels_, {inputs}, width_, settings);
    if (std::ranges::any_of(report.runs, wasInterrupted)) setInterrupted(true);
    if (report.verdict != Verdict::Disagree) return false;
    result_.standing = Standing::Refuted;
    result_.inputs = inputs;
    result_.counterexample = std::move(report);
    return true;
  }

  std::span<const Level> levels_;
  std::size_t width_;
  const Settings& settings_;
  Agreement result_;
  /// By those of the two that take missing inputs as zeros.
  std::size_t inputsRead_ = 0;
};

}  // namespace

Agreement proveAgreement(std::span<const Level> levels, std::size_t width, const Settings& settings,
                         AlsoTest alsoTest, std::size_t fewestInputs) {
  return AgreementProver(levels, width, settings).prove(alsoTest, fewestInputs);
}

std::string toJson(const Agreement& agreement, std::span<const Level> levels) {
  JsonWriter writer;
  writer.beginObject(JsonWriter::Layout::Block).key("verdict").string(toString(agreement.standing));
  writer.key("against").string(levels[1].name);
  writeSeconds(writer, agreement.seconds);
  if (agreement.standing == Standing::Proved) {
    writer.key("inputs").integer(static_cast<std::int64_t>(agreement.inputCount));
    writer.key("cases").integer(static_cast<std::int64_t>(agreement.cases));
  } else {
    writer.key("reason").string(agreement.reason);
  }
  if (agreement.counterexample) {
    writer.key("input").string(agreement.counterexample->input);
    writeJson(writer.key("counterexample"), *agreement.counterexample, levels);
  }
  return writer.end().take();
}

}  // namespace ctchain::chain
