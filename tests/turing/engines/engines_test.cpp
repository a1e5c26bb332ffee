#include <gtest/gtest.h>

#include <algorithm>

#include "tests/turing/engines/tables.hpp"
#include "tests/turing/helpers.hpp"
#include "turing/engines/accelerated.hpp"
#include "turing/engines/commands.hpp"
#include "turing/engines/macro_machine.hpp"
#include "turing/engines/stepper.hpp"
#include "turing/engines/thresholds.hpp"
#include "turing/formats/read.hpp"
#include "turing/model/print.hpp"

namespace ctchain::turing {
namespace {

using Ended = turing::Run;

Ended runMacroMachine(const Table& table, const Tape& tape, unsigned width, Count maxSteps) {
  MacroMachine machine(table, {table.start, tape, {}}, width, maxSteps);
  for (std::uint64_t work = 8;; work *= 2) {
    if (std::optional<Ended> ended = machine.advance(work)) return *ended;
    // Every hand-over between engines goes through a configuration.
    machine = MacroMachine(table, std::move(machine).configuration(), width, maxSteps);
  }
}

// An engine may see that a run never halts where the literal one only runs out of steps.
void expectSame(const Ended& literal, const Ended& other) {
  ASSERT_EQ(literal.outcome == Outcome::Value, other.outcome == Outcome::Value) << other.reason;
  if (literal.outcome != Outcome::Value && literal.reason != runsOffTheEnd) return;
  EXPECT_EQ(other.reason, literal.reason);
  EXPECT_TRUE(other.value == literal.value);
  EXPECT_EQ(toString(other.steps), toString(literal.steps));
  EXPECT_EQ(other.place, literal.place);
}

class AtThresholds : public testing::TestWithParam<EngineThresholds> {
 protected:
  void SetUp() override { engineThresholds = GetParam(); }
  void TearDown() override { engineThresholds = {}; }
};

EngineThresholds lowered(double gainThatPays, std::uint64_t maxSteppedCells) {
  return {.cellsAtOnce = 3,
          .movesAtOnce = 5,
          .watchedShare = 2,
          .stepsBeforeDrift = 0,
          .firstStretch = 2,
          .leastTrialWork = 2,
          .stepsPerTrialWork = 2,
          .widestWord = 4,
          .gainThatPays = gainThatPays,
          .maxSteppedCells = maxSteppedCells,
          .firstMarkMoves = 1,
          .maxCrossings = 3,
          .workBeforeLifting = 40,
          .runWorthLifting = 3,
          .leastLiftedWork = 1000};
}

INSTANTIATE_TEST_SUITE_P(TuringEngines, AtThresholds,
                         testing::Values(EngineThresholds{}, lowered(1, 8), lowered(4, 1'000)));

TEST_P(AtThresholds, AgreeOnRandomFlowCharts) {
  std::mt19937_64 random(1);
  int halted = 0;
  for (int round = 0; round < 3000 && !HasFailure(); ++round) {
    const std::size_t symbols = 2 + random() % 4;
    const Program program = randomProgram(random, symbols);
    const Tape tape = randomTape(random, symbols);
    const Count maxSteps = round % 4 == 0 ? 1 + random() % 40 : 10'000;
    SCOPED_TRACE(print(program) + printAroundHead(tape, program.alphabet));
    const Ended literal = runCommands(program, tape, {.maxSteps = maxSteps});
    const Table table = fold(program);
    expectSame(literal, runStepByStep(table, tape, {.maxSteps = maxSteps}));
    expectSame(literal, runAccelerated(table, tape, maxSteps));
    expectSame(literal, runMacroMachine(table, tape, 1 + random() % 7, maxSteps));
    expectSame(literal, run(program, tape, {.maxSteps = maxSteps}));
    halted += literal.outcome == Outcome::Value ? 1 : 0;
  }
  EXPECT_GT(halted, 800);
}

// Such machines seldom halt late, so the engines are compared in mid-run.
TEST_P(AtThresholds, AgreeAlongTheRunsOfRandomTables) {
  std::mt19937_64 random(2);
  int compared = 0;
  for (int round = 0; round < 15'000 && !HasFailure(); ++round) {
    const std::size_t states = 2 + random() % 4;
    const std::size_t symbols = 2 + random() % 2;
    const Table table = randomTable(random, states, symbols);
    const Configuration start{table.start, randomTape(random, symbols), {}};
    MacroMachine machine(table, start, 1 + random() % 6, 0);
    if (machine.advance(400)) continue;
    const Configuration reached = std::move(machine).configuration();
    if (reached.steps.count == 0) continue;  // its first window took all the work
    const Options options{.maxSteps = reached.steps.count};
    Stepper stepper(table, options);
    stepper.load(start);
    const auto ended = stepper.advance(static_cast<std::uint64_t>(reached.steps.count) + 1);
    ASSERT_TRUE(ended);
    if (ended->outcome == Outcome::Undefined) continue;
    EXPECT_EQ(stepper.configuration().state, reached.state);
    EXPECT_TRUE(stepper.configuration().tape == reached.tape);
    ++compared;
  }
  EXPECT_GT(compared, 150);
}

// Machines that halt late often drift for a while first, and those are the ones that test a watch.
TEST_P(AtThresholds, CallNoMachineEndlessThatPlainSteppingSeesHalt) {
  constexpr int steps = 1'000;
  std::mt19937_64 random(3);
  engineThresholds.stepsBeforeDrift = 0;
  int halted = 0;
  std::array<int, 4> drifts{};
  for (int round = 0; round < 6'000 && !HasFailure(); ++round) {
    const std::size_t states = 3 + random() % 4;
    const std::size_t symbols = 2 + random() % 3;
    Table table = randomTable(random, states, symbols);
    table.transitions[random() % table.transitions.size()].fate = Fate::Halt;
    const Tape tape = round % 2 == 0 ? Tape{} : randomTape(random, symbols);
    const auto plain = stepPlainly(table, tape, steps);
    const Ended runs[] = {
        runStepByStep(table, tape, {.maxSteps = steps}), runAccelerated(table, tape, steps),
        runMacroMachine(table, tape, 1 + random() % 3, steps),
        MacroMachine(table, {table.start, tape, {}}, 1, steps).advance(UINT64_MAX).value()};
    for (std::size_t engine = 0; engine < drifts.size(); ++engine) {
      const Ended& ended = runs[engine];
      ASSERT_EQ(ended.outcome == Outcome::Value, plain.has_value()) << round << ended.reason;
      EXPECT_TRUE(!plain || std::pair(ended.value, ended.steps.count) == *plain) << round;
      drifts[engine] += ended.reason == driftsAway ? 1 : 0;
    }
    halted += plain ? 1 : 0;
  }
  EXPECT_GT(halted, 2'000);
  for (const int found : drifts) EXPECT_GT(found, 50);
}

TEST_P(AtThresholds, SeeAMachineRepeatItselfFurtherAlong) {
  for (const char* text :
       {"1RB---_0RA---", "1RB---_1LC---_---0RD_---1RA", "1LB---_1RC---_---0LD_---1LA"}) {
    const Imported machine = readBbchallenge(Source("bb", text));
    const Options options{.maxSteps = 10'000'000};
    for (const Ended& ended :
         {runCommands(unfold(machine), {}, options), runStepByStep(machine.table, {}, options),
          runAccelerated(machine.table, {}, options.maxSteps),
          runMacroMachine(machine.table, {}, 1, options.maxSteps), run(machine, {}, options)}) {
      EXPECT_EQ(ended.outcome, Outcome::Undefined) << text << ended.reason;
    }
  }
}

TEST_P(AtThresholds, GiveUpOnATapeTooLongToWriteOut) {
  const Table table = beaver("1RB1LB_1LA0LC_1RZ1LD_1RD0RA");
  engineThresholds.maxCells = engineThresholds.maxRuns = 2;
  for (const Ended& ended : {runStepByStep(table, {}), runAccelerated(table, {})}) {
    EXPECT_EQ(ended.outcome, Outcome::Unknown);
    EXPECT_EQ(ended.resource, Resource::Size);
  }
  EXPECT_EQ(MacroMachine(table, {}, 1, 0).advance(10'000).value().resource, Resource::Size);
}

TEST(TuringEngines, RunTheKnownBusyBeavers) {
  struct Champion {
    const char* text;
    const char* steps;
    std::size_t marks;
  };
  for (const auto& [text, steps, marks] :
       {Champion{"1RB1LB_1LA0LC_1RZ1LD_1RD0RA", "107", 13},
        {"1RB2LA1RA1RA_1LB1LA3RB1RZ", "3932964", 2050},
        {"1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", "47176870", 4098}}) {
    const Table table = beaver(text);
    const Ended fast = runAccelerated(table, {});
    EXPECT_EQ(toString(fast.steps), steps);
    const std::string tape = printTape(fast.value, table.alphabet);
    EXPECT_EQ(tape.size() - static_cast<std::size_t>(std::ranges::count(tape, '_')), marks);
    expectSame(runStepByStep(table, {}), fast);
  }
}

TEST(TuringEngines, CrossRunsThatNoMemoryCouldHold) {
  // Tells odd from even with two states, so it needs words of two cells.
  const Program parity = programOf(
      "even: Right; if * goto e; Right; if * goto o else even\n"
      "e: Print E; halt\n o: Print O; halt");
  const Table table = fold(parity);
  const auto runOn = [&](const Natural& number) {
    return runAccelerated(table, tapeOfNumbers(std::span(&number, 1)));
  };
  const Ended large = runOn(power(10, 30) + 1);
  EXPECT_EQ(parity.alphabet[indexOf(large.value.scanned)], "O");
  EXPECT_EQ(toString(large.steps), "2000000000000000000000000000006");
  const Ended tower = runOn(Natural(1) << (Natural(1) << 100));
  EXPECT_EQ(parity.alphabet[indexOf(tower.value.scanned)], "E");
  EXPECT_FALSE(tower.steps.exact);
}

TEST(TuringEngines, ATapeTooLongToWriteOutIsUnknown) {
  const std::vector<Natural> inputs = {power(10, 20)};
  const Ended result = run(programOf("Right(*); halt"), tapeOfNumbers(inputs), {.literal = true});
  EXPECT_EQ(result.outcome, Outcome::Unknown);
  EXPECT_EQ(result.resource, Resource::Size);
}

TEST(TuringEngines, SeeThatARunNeverHalts) {
  for (const char* text : {
           "1: goto 1",
           "1: Print a; Print b; goto 1",
           "1: Right; Left; goto 1",
           "1: Print a; Right; Print a; Left; Print *; Right; goto 1",  // a glider
           "Right; 1: Right(*); Left(*); goto 1",
       }) {
    const Program program = programOf(text);
    const std::vector<Natural> inputs = {std::string_view(text).starts_with('R') ? 3000U : 0U};
    const Tape tape = tapeOfNumbers(inputs);
    const Options options{.maxSteps = 100'000'000};
    EXPECT_EQ(runCommands(program, tape, options).outcome, Outcome::Undefined) << text;
    EXPECT_EQ(runStepByStep(fold(program), tape, options).outcome, Outcome::Undefined) << text;
    EXPECT_EQ(runAccelerated(fold(program), tape, options.maxSteps).outcome, Outcome::Undefined);
    EXPECT_EQ(runMacroMachine(fold(program), tape, 2, options.maxSteps).outcome,
              Outcome::Undefined);
  }
  const Table trail = fold(programOf("1: Print a; Right; Right; Right; goto 1"));
  EXPECT_EQ(runMacroMachine(trail, {}, 3, 1'000'000).reason, runsAway);
  EXPECT_EQ(runCommands(programOf("Right; Print 1"), {}).reason, runsOffTheEnd);
}

TEST(TuringEngines, AStepLimitIsExact) {
  const Program add = parse(Source::fromFile("samples/add.tm"));
  for (const bool literal : {false, true}) {
    EXPECT_EQ(answerOf(add, " 11 111", {.literal = literal, .maxSteps = 16}), "11111");
    EXPECT_EQ(answerOf(add, " 11 111", {.literal = literal, .maxSteps = 15}),
              "out of steps after 15");
  }
}

TEST(TuringEngines, KeepToTheBudget) {
  const Program counter =
      programOf("1: while 1 do [Print 0; Left]; Print 1; Right(*); Left; goto 1");
  for (const bool literal : {false, true}) {
    const Budget budget({.seconds = 0.02});
    const Ended result = run(counter, {}, {.literal = literal});
    EXPECT_EQ(result.outcome, Outcome::Unknown);
    EXPECT_EQ(result.resource, Resource::Time);
  }
}

TEST(TuringEngines, TheObserverSeesEverySnapshot) {
  std::string trace;
  Alphabet alphabet = {"*", "1"};
  const Options options{.literal = true, .observer = [&](const Snapshot& snapshot) {
                          trace += std::to_string(snapshot.place) + ":" +
                                   printAroundHead(snapshot.tape, alphabet) + " ";
                        }};
  run(programOf("Print 1; Left; halt"), {}, options);
  EXPECT_EQ(std::exchange(trace, ""), "0:[_] 1:[1] 2:[_]1 ");
  run(readBbchallenge(Source("bb", "1RB---_1LZ---")), {}, options);
  EXPECT_EQ(trace, "0:[_] 1:1[_] 2:[1]1 ");
}

TEST(Fold, WeighsEachEntryByItsCommands) {
  const Table table =
      fold(programOf("1: if 1 goto 2 else 5 2: Print * 3: Right 4: goto 1 5: halt"));
  EXPECT_EQ(table.labels, (std::vector{flow::Label{0}, flow::Label{3}, flow::Label{4}}));
  EXPECT_EQ(table.at(State{1}, one), (Transition{blank, Move::Right, Fate::Continue, State{1}, 4}));
  EXPECT_EQ(table.at(State{0}, blank), (Transition{blank, Move::Stay, Fate::Halt, State{2}, 2}));
}

TEST(Fold, AMachineTooLargeToFoldStillRuns) {
  Program program{.alphabet = Alphabet(maxSymbols)};
  program.commands.assign(maxTableEntries / maxSymbols + 1, Right{});
  program.commands.back() = Halt{};
  program.commands.front() = Print{one};
  EXPECT_THROW(fold(program), Exhausted);
  EXPECT_TRUE(run(program, {}).steps.count == program.commands.size());
}

}  // namespace
}  // namespace ctchain::turing
