#include "turing/formats/write.hpp"

#include <gtest/gtest.h>

#include <set>

#include "tests/turing/formats/reading.hpp"
#include "tests/turing/multitape/reference.hpp"
#include "turing/model/multitape_text.hpp"
#include "turing/model/print.hpp"

namespace ctchain::turing {
namespace {

constexpr Format readable[] = {Format::Morphett, Format::Yaml, Format::Jflap, Format::Ugarte};

Machine readText(const std::string& text) {
  const Source source("machine", text);
  Warnings warnings;
  Machine machine = readImported(source, detectFormat(source).value(), {}, warnings);
  EXPECT_TRUE(warnings.empty()) << toString(warnings.front()) << text;
  return machine;
}

std::string written(const Machine& machine, Format format, const WriteOptions& options = {}) {
  Warnings warnings;
  return write(machine, format, options, warnings);
}

std::string dotOf(const Machine& machine) {
  Warnings warnings;
  return writeDot(draw(machine, {}), warnings);
}

std::string tapeIn(const std::string& answer) { return answer.substr(answer.rfind(' ') + 1); }

TEST(Write, EveryFormatLeavesTheSameTapeFromTheInputThatItCarries) {
  std::mt19937_64 random(1);
  int compared = 0;
  for (int round = 0; round < 200 && !HasFailure(); ++round) {
    const Program program = randomProgram(random, 4);
    const Alphabet alphabet = {"*", "1", "a", "b", "z"};
    const Tape tape = randomTape(random, 5);
    const auto expected = run(program, tape, {.literal = true, .maxSteps = 5000});
    if (expected.outcome == Outcome::Unknown) continue;
    for (const Format format : readable) {
      const std::string text = written(program, format, {tape, alphabet, round % 2 == 0});
      SCOPED_TRACE(print(program) + text);
      const Machine machine = readText(text);
      const std::string input = machine.conventions().tape.value_or("");
      const std::string answer = answerOf(machine, input);
      if (expected.outcome == Outcome::Undefined) {
        EXPECT_TRUE(answer.starts_with("never halts")) << answer;
        continue;
      }
      EXPECT_EQ(tapeIn(answer), printTape(expected.value, alphabet));
      if (format != Format::Morphett) {
        EXPECT_EQ(answerOf(programOf(print(machine.chart())), input), tapeIn(answer));
      }
      ++compared;
    }
  }
  EXPECT_GT(compared, 150);
}

TEST(Write, KeepsStepsWhereTheFormatCan) {
  const Machine beaver = readText("1RB1LB_1LA0LC_1RZ1LD_1RD0RA");
  EXPECT_EQ(answerOf(readText(written(beaver, Format::Morphett)), ""), "halt-Z 107 1_111111111111");
  EXPECT_EQ(answerOf(readText(written(beaver, Format::Yaml)), "0"), "Z 107 1_111111111111");
  EXPECT_EQ(answerOf(readText(written(beaver, Format::Jflap)), ""), "Z 107 1_111111111111");
}

TEST(Write, ReplacesTheSymbolsThatAFormatReserves) {
  const Machine machine = readText(R"(blank: '0'
input: "*_;!~} ,'&"
start state: s
table:
  s:
    ['*', '_', ';', '!', '~', '}', ' ', ',', "'", '&']: R
    0: {write: '*', R: t}
  t:
)");
  Alphabet alphabet = machine.alphabet();
  const Tape tape = parseTape(Source("tape", *machine.conventions().tape), alphabet);
  const auto through = [&](Format format) {
    Warnings warnings;
    const Machine copy = readText(write(machine, format, {tape, alphabet}, warnings));
    return answerOf(copy, copy.conventions().tape.value_or("")) +
           (warnings.empty() ? "" : " (warned)");
  };
  EXPECT_EQ(through(Format::Yaml), "t 11 *_;!~} ,'&*");
  EXPECT_EQ(through(Format::Morphett), "halt-t 11 @$%!~}?,'&@ (warned)");
  EXPECT_EQ(through(Format::Jflap), "t 21 *_;@$%?,'&* (warned)");
  EXPECT_EQ(answerOf(readText(written(programOf("Print long; halt"), Format::Yaml)), ""),
            "halt 2 @");
}

TEST(Write, NamesStayText) {
  const Machine machine = readText(R"(blank: ' '
start state: halting
table:
  halting: {' ': {R: '0'}}
  '0': {' ': {R: '*'}}
  '*': {' ': {R: 'null'}}
  'null': {' ': {R: '<<'}}
  '<<': {' ': {write: x, R: "a: [b]; # \"<c>&'\\"}}
  "a: [b]; # \"<c>&'\\":
)");
  const std::string expected = "a: [b]; # \"<c>&'\\ 5 x";
  EXPECT_EQ(answerOf(readText(written(machine, Format::Yaml)), ""), expected);
  EXPECT_EQ(answerOf(readText(written(machine, Format::Jflap)), ""), expected);
  EXPECT_EQ(answerOf(readText(written(machine, Format::Morphett)), ""),
            "halt-a:-[b],-#-\"<c>&'\\ 5 x");
  EXPECT_NE(dotOf(machine).find(R"([label="a: [b]; # \"<c>&amp;'\\", shape=doublecircle])"),
            std::string::npos);
}

TEST(Write, WarnsOfWildcardsThatItCannotKeep) {
  const Machine machine = readText("0 * * r 0\n0 _ x * halt");
  Warnings warnings;
  const std::string jflap = write(machine, Format::Jflap, {.takesAnySymbol = true}, warnings);
  EXPECT_EQ(answerOf(readText(jflap), "abc"), "halt 4 abcx");
  EXPECT_TRUE(warnings.empty());
  write(machine, Format::Yaml, {.takesAnySymbol = true}, warnings);
  EXPECT_EQ(warnings.size(), 1);
}

TEST(Write, WildcardsCoverOnlyRealSymbols) {
  Warnings warnings;
  const Machine rotate = readText(Source::fromFile("samples/other-tools/rotate.jff").text());
  const std::string yaml = write(rotate, Format::Yaml, {.takesAnySymbol = true}, warnings);
  ASSERT_EQ(warnings.size(), 1);
  EXPECT_TRUE(warnings[0].message.ends_with("the blank and a b c")) << warnings[0].message;
  EXPECT_EQ(yaml.find("'w'"), std::string::npos);
  EXPECT_EQ(yaml.find("'1'"), std::string::npos);
  EXPECT_EQ(tapeIn(answerOf(readText(yaml), "abc")), "bca");

  const Machine namesOne = readText("0 1 1 r 0\n0 * * r 0\n0 _ x * halt");
  const Machine copy = readText(written(namesOne, Format::Yaml, {.takesAnySymbol = true}));
  EXPECT_EQ(tapeIn(answerOf(copy, "11")), "11x");
}

TEST(Write, SeveralTapesAndChoicesKeepTheirResult) {
  std::mt19937_64 random(3);
  int compared = 0;
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    Multitape own = randomMultitape(random, round % 2 == 0);
    own.oneWayTapes = 0;
    own.decides = true;
    const Machine machine(own);
    const std::string input = std::string("a1a_1").substr(random() % 5);
    const std::string expected = endingOf(machine, input);
    if (expected == "no value") continue;
    for (const Format format : {Format::Jflap, Format::Ugarte}) {
      if (format == Format::Ugarte && !isDeterministic(own)) {
        EXPECT_THROW(written(machine, format), InputError);
        continue;
      }
      const std::string text = written(machine, format);
      const std::string ending = endingOf(readText(text), input);
      // Entering a state that accepts can take a step more than the limit allows, and a machine
      // whose choices are never reached is undefined where it repeats.
      if (ending == "no value") continue;
      EXPECT_EQ(ending.front(), expected.front()) << text << input;
      if (isDeterministic(own)) {
        EXPECT_EQ(tapeIn(ending), tapeIn(expected)) << text << input;
      }
      ++compared;
    }
  }
  EXPECT_GT(compared, 250);
}

TEST(Write, SeveralTapesTakeTheirInputAndKeepTheirWildcards) {
  const Machine copier = readText("#N = 2\n#q0 = s\n#F = {t}\ns *_ *x rr t");
  Alphabet alphabet = copier.alphabet();
  const WriteOptions options{parseTape(Source("tape", "ab"), alphabet), alphabet, true};
  for (const Format format : {Format::Jflap, Format::Ugarte}) {
    EXPECT_EQ(endingOf(readText(written(copier, format, options)), ""), "+t 3 ab|x");
  }
  EXPECT_EQ(endingOf(readText(written(copier, Format::Jflap, {.takesAnySymbol = true})), "z"),
            "+t 1 z|x");
  EXPECT_THROW(written(copier, Format::Yaml), InputError);
  Multitape wide = *copier.multitape();
  wide.oneWayTapes = 1;
  EXPECT_THROW(written(Machine(wide), Format::Jflap), InputError);
}

TEST(Write, NoStateIsNamedAsAMemberOfEveryJavaScriptObject) {
  const Machine machine = readText("0 a b r constructor\nconstructor _ c r __proto__");
  for (const Format format : {Format::Yaml, Format::Ugarte}) {
    const std::string text = written(machine, format);
    EXPECT_EQ(text.find("constructor"), std::string::npos) << text;
    EXPECT_EQ(text.find("__proto__"), std::string::npos) << text;
    EXPECT_EQ(tapeIn(answerOf(readText(text), "a")), "bc");
  }
}

TEST(Write, JflapStatesAreLaidOut) {
  const std::string text = written(parse(Source::fromFile("samples/double.tm")), Format::Jflap);
  std::set<std::string> places;
  std::size_t states = 0;
  for (auto at = text.find("<x>"); at != std::string::npos; at = text.find("<x>", at + 1)) {
    places.insert(text.substr(at, text.find("</y>", at) - at));
    ++states;
  }
  EXPECT_GT(states, 5);
  EXPECT_EQ(places.size(), states);
}

TEST(Write, DotHasAnEdgeForEachPairOfStates) {
  EXPECT_EQ(dotOf(programOf("Right(*); Print 1; halt")), R"(digraph machine {
  rankdir=LR;
  node [shape=circle];
  start [shape=point];
  start -> s0;
  s0 [label="q1"];
  s0 -> s1 [label="any → R"];
  s1 [label="q2"];
  s1 -> s1 [label="other → R"];
  s1 -> s2 [label="␣ → 1, S"];
  s2 [label="halt", shape=doublecircle];
}
)");
}

TEST(Write, AFigureHasEveryTapeAndTheOrderOfRulesThatOverlap) {
  const Multitape machine = parseMultitape(Source("two", R"(machine
    tapes 2
    start p
    accept q
    p -> p: a R, any / a R
    p -> q: not b S, any L rank 5)"));
  const figure::Figure diagram = draw(Machine(machine), {});
  EXPECT_EQ(diagram.nodes.at(0).edges.at(0).text, "(1) a → R | any → a, R");
  EXPECT_EQ(diagram.nodes.at(0).edges.at(1).text, "(2) any but b → S | any → L");
  EXPECT_EQ(diagram.nodes.at(1).shape, figure::Shape::FinalState);
}

TEST(Write, RefusesATapeTooLongToWriteOut) {
  const Program program = programOf("halt");
  const std::vector<Natural> inputs = {power(10, 20)};
  for (const Format format : readable) {
    EXPECT_THROW(written(program, format, {tapeOfNumbers(inputs), program.alphabet}), Exhausted);
  }
}

}  // namespace
}  // namespace ctchain::turing
