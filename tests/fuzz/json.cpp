// Gives bytes to the reader of JSON artifacts.
#include <cstdint>

#include "chain/files/artifact.hpp"
#include "tests/fuzz/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ctchain;
  fuzz::tolerate([&] {
    fuzz::exercise(
        chain::readArtifact(Source("input", {reinterpret_cast<const char*>(data), size})));
  });
  return 0;
}
