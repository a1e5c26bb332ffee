// Gives the same bytes to each reader of another tool's machines. What is read must be written in
// every format, and read back from there without a complaint.
#include <fmt/core.h>

#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/exercise.hpp"
#include "turing/formats/read.hpp"
#include "turing/formats/write.hpp"
#include "turing/model/parse.hpp"
#include "turing/model/print.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/run.hpp"

namespace ctchain::fuzz {
namespace {

using turing::Format;

void require(bool holds, std::string_view what, const std::string& text) {
  if (holds) return;
  fmt::print(stderr, "{}:\n{}\n", what, text);
  std::abort();
}

// Replaced symbols change a tape's text, but not its shape.
std::vector<Natural> shapeOf(const turing::Tape& tape) {
  std::vector<Natural> lengths;
  for (const turing::Block& block : contentsOf(tape)) lengths.push_back(block.length);
  return lengths;
}

void writeAndReread(const turing::Machine& machine, Format format, const turing::Run& expected) {
  Warnings warnings;
  const std::string text = write(machine, format, {}, warnings);
  warnings.clear();
  std::optional<turing::Machine> copy;
  try {
    copy = readImported(Source("written", text), format, {}, warnings);
  } catch (const InputError& error) {
    require(false, error.what(), text);
  }
  if (!warnings.empty()) require(false, toString(warnings.front()), text);
  if (expected.outcome != Outcome::Value) return;
  const turing::Run run = turing::run(*copy, {}, {.literal = true, .maxSteps = 1000});
  if (run.outcome == Outcome::Unknown && run.resource == Resource::Time) return;
  require(run.outcome == Outcome::Value && shapeOf(run.value) == shapeOf(expected.value),
          "this leaves another tape", text);
}

void readAs(const Source& source, Format format) {
  Warnings ignored;
  const turing::Machine machine = readImported(source, format, {.namesLanguage = true}, ignored);
  if (machine.multitape() != nullptr) {
    turing::Run notRun;
    notRun.outcome = Outcome::Unknown;
    for (const Format other : {Format::Jflap, Format::Ugarte}) {
      writeAndReread(machine, other, notRun);
    }
    return;
  }
  const std::string chart = print(machine.chart());
  requireStable(chart, [&] { return print(turing::parse(Source("printed", chart))); });
  const turing::Run onBlank = run(machine, {}, {.maxSteps = 200});
  for (const Format other : {Format::Morphett, Format::Yaml, Format::Jflap, Format::Ugarte}) {
    writeAndReread(machine, other, onBlank);
  }
  writeDot(turing::draw(machine, {}), ignored);
  tolerate([&] { writeTikz(turing::draw(machine, {}), ignored); });
  turing::Alphabet alphabet = machine.alphabet();
  const Source input("input", machine.conventions().tape.value_or("1"));
  run(machine, turing::parseTape(input, alphabet, machine.conventions().starMarksHead()),
      {.maxSteps = 10'000});
}

}  // namespace
}  // namespace ctchain::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ctchain;
  using turing::Format;
  fuzz::tolerate([&] {
    const Source source("input", {reinterpret_cast<const char*>(data), size});
    turing::detectFormat(source);
    for (const Format format : {Format::Course, Format::Yaml, Format::Jflap, Format::Bbchallenge,
                                Format::Ugarte, Format::Tursi, Format::Automatarium}) {
      fuzz::tolerate([&] { fuzz::readAs(source, format); });
    }
  });
  return 0;
}
