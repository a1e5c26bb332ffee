// Gives the same bytes to every reader of text: each language, each kind of value, input lists.
#include <cstdint>

#include "chain/files/load.hpp"
#include "chain/languages/inputs.hpp"
#include "tests/fuzz/exercise.hpp"

namespace ctchain::fuzz {
namespace {

chain::Program parse(const Source& source, const chain::Language& language) {
  Warnings ignored;
  return chain::load(source, &language, ignored);
}

void readAsEverything(const Source& source) {
  for (const chain::Language* language : chain::allLanguages()) {
    tolerate([&] { exercise(parse(source, *language)); });
  }
  for (const chain::Domain* domain : {&chain::lists, &chain::numbers}) {
    tolerate([&] {
      const std::string printed = chain::toString(domain->parse(source));
      requireStable(printed, [&] { return chain::toString(domain->parse(Source("", printed))); });
    });
  }
  static const chain::Program overLists =
      parse(Source("", "read X; return X"), chain::listLanguage);
  static const chain::Program overNumbers =
      parse(Source("", "read X, Y; return X"), chain::simpleLanguage);
  tolerate([&] { chain::readCases(source, overLists); });
  tolerate([&] { chain::readCases(source, overNumbers); });
}

}  // namespace
}  // namespace ctchain::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ctchain;
  fuzz::tolerate([&] {
    fuzz::readAsEverything(Source("input", {reinterpret_cast<const char*>(data), size}));
  });
  return 0;
}
