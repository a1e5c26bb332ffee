// Register programs whose loops run near a large constant, where the solver changes its method:
//
//   read X, Y;
//   while X > 16777216 do [if X >= 16777217 then [X := X - 1; Z := Z + (X - 16777216)] else ...
//
// Made-up inputs lie near a program's constants, so these loops are short enough to run literally.
#include <fmt/core.h>

#include <array>

#include "chain/data/words.hpp"
#include "chain/languages/generate/generators.hpp"
#include "core/natural/natural.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::chain {
namespace {

Natural landmark(Choices& choices) {
  const solver::Thresholds usual;
  const std::array<Count, 13> landmarks = {8,
                                           usual.largestPlainConstant,
                                           usual.largestPlainConstant + 3'000'000,
                                           usual.maxCertainTurns,
                                           usual.largestFoldedExponent,
                                           Count{1} << 31,
                                           Count{1} << 32,
                                           usual.largestBound,
                                           Count{1} << 63,
                                           Count{1} << 64,
                                           usual.exactSteps,
                                           usual.largestCoefficient,
                                           Count{1} << 127};
  return fromCount(choices.among(landmarks));
}

class Generator {
 public:
  explicit Generator(Choices& choices) : choices_(&choices), landmark_(landmark(choices)) {}

  std::string program() {
    std::string text = "read X, Y;\n";
    if (choices_->oneIn(2)) text += "X := " + near() + ";\n";
    do {
      text += loop() + ";\n";
    } while (text.size() < 400 && choices_->oneIn(4));
    constexpr std::array answers = {"Z", "X", "Z + X + Y + W"};
    return text + "return " + choices_->among(answers) + "\n";
  }

 private:
  Natural nearValue() { return landmark_ + choices_->below(13) - 6; }
  std::string near() { return toString(nearValue()); }

  /// One of several ways to say that `name` has not come to `bound`.
  std::string guard(const char* name, bool falls, const Natural& bound) {
    constexpr std::array above = {"{0} > {1}",      "{0} >= {2}",        "{1} < {0}",
                                  "{0} - {1} != 0", "2 * {0} > 2 * {1}", "{0} != {1}"};
    constexpr std::array below = {"{0} < {2}",      "{0} <= {1}",     "{2} > {0}",
                                  "{2} - {0} != 0", "{0} + 1 <= {2}", "{0} != {2}"};
    return fmt::format(fmt::runtime(choices_->among(falls ? above : below)), name, toString(bound),
                       toString(bound + 1));
  }

  std::string command() {
    constexpr std::array commands = {"Z := Z + 1",         "Y := Y - 1",   "Z := Z + (X - {0})",
                                     "Z := Z + ({0} - X)", "W := X",       "Z := Z + {0}",
                                     "W := W + 2",         "Z := Z + W",   "Y := Y + 1",
                                     "Z := 2 * Z + 1",     "W := X MOD 2", "Z := Z + X DIV {0}",
                                     "Y := Y - {0}",       "W := 1 - W"};
    const char* form = choices_->among(commands);
    return fmt::format(fmt::runtime(form), near());
  }

  std::string loop() {
    const bool falls = !choices_->oneIn(2);
    const Natural bound = nearValue();
    std::vector<std::string> commands{fmt::format("X := X {} {}", falls ? '-' : '+',
                                                  choices_->oneIn(3) ? 1 + choices_->below(3) : 1)};
    while (commands.size() < 4 && !choices_->oneIn(3)) {
      const std::ptrdiff_t at = choices_->below(commands.size() + 1);
      commands.insert(commands.begin() + at, command());
    }
    std::string body = joined(commands, "; ");
    for (int tests = 0; tests < 3 && choices_->oneIn(2); ++tests) {
      const Natural own = choices_->oneIn(3) ? nearValue() : bound;
      const std::string test = guard(choices_->oneIn(5) ? "Y" : "X", falls, own);
      const std::string otherwise =
          choices_->oneIn(4) ? "[" + commands.back() + "; X := X - 1]" : "return Z";
      body = fmt::format("if {} then [{}] else {}", test, body, otherwise);
    }
    if (choices_->oneIn(4)) return fmt::format("while Y > 0 do [Y := Y - 1; {}]", body);
    return fmt::format("while {} do [{}]", guard("X", falls, bound), body);
  }

  Choices* choices_;
  Natural landmark_;
};

}  // namespace

std::string generateBoundedLoops(Choices& choices) { return Generator(choices).program(); }

}  // namespace ctchain::chain
