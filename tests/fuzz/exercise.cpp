#include "tests/fuzz/exercise.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "chain/check/search.hpp"
#include "chain/files/artifact.hpp"
#include "chain/files/load.hpp"
#include "chain/routes/route.hpp"

namespace ctchain::fuzz {
namespace {

constexpr Limits smallLimits{.seconds = 0.1, .mebibytes = 0};
constexpr Count fewSteps = 100;

}  // namespace

void tolerate(const std::function<void()>& body) {
  const Budget budget(smallLimits);
  Ending ignored;
  try {
    recordEnding(ignored, body);
  } catch (const InputError&) {
    return;
  }
}

void requireStable(const std::string& printed, const std::function<std::string()>& reread) {
  std::string again;
  try {
    again = reread();
  } catch (const InputError& error) {
    again = error.what();
  }
  if (again == printed) return;
  fmt::print(stderr, "this was printed:\n{}\nand read back as:\n{}\n", printed, again);
  std::abort();
}

void exercise(const chain::Program& program) {
  for (const auto write : {chain::toText, chain::toJson}) {
    const std::string printed = write(program);
    requireStable(printed, [&] {
      Warnings ignored;
      return write(chain::load(Source("printed", printed), program.language, ignored));
    });
  }
  const chain::Settings settings{.limits = smallLimits, .maxSteps = fewSteps};
  for (const chain::Inputs& inputs : chain::makeUpInputs(chain::levelsOf(program), 1, 0)) {
    chain::describe(program, chain::run(program, inputs, settings), 60, settings);
  }
  const chain::Program plain = chain::makePlain(program, settings);
  for (const chain::Translation& translation : chain::allTranslations()) {
    if (translation.from == plain.language) chain::translate(plain, translation, settings);
  }
}

}  // namespace ctchain::fuzz
