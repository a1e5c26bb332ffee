#include "chain/prove/back/turing_to_lisp0.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "chain/languages/generate/generators.hpp"
#include "lisp0/parse.hpp"
#include "lisp0/print.hpp"
#include "lisp0/run.hpp"
#include "tests/chain/prove/lisp0_mutation.hpp"
#include "tests/chain/shell.hpp"
#include "tests/random_counter_program.hpp"
#include "turing/compile/lisp0_coding.hpp"
#include "turing/formats/read.hpp"
#include "turing/model/multitape_text.hpp"
#include "turing/model/parse.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/run.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;
using turing::Machine;
using turing::TapeView;

Machine chartOf(const std::string& text) { return turing::parse(Source("test", text)); }

Machine tableOf(const std::string& text) {
  Warnings warnings;
  return turing::readImported(Source("test", text), turing::Format::Morphett, {}, warnings);
}

Proof proveAs(const Machine& machine, const lisp0::Program& program, TapeView view) {
  return prove(machine, program, view, machine.alphabet());
}

struct Input {
  turing::Alphabet alphabet;
  turing::Tape tape;
  Datum datum;
};

std::vector<Input> inputsOf(const Machine& machine, TapeView view) {
  std::vector<Input> inputs;
  if (view == TapeView::Symbols) {
    for (const char* text :
         {"", "a", "b", "ab", "a_b", "bba__a", "z", "azb", "ab*a", "b_*_", "a*"}) {
      turing::Alphabet alphabet = machine.alphabet();
      const turing::Tape tape = turing::parseTape(Source("tape", text), alphabet, true);
      inputs.push_back({alphabet, tape, listOfTape(tape, alphabet, machine.alphabet().size())});
    }
    return inputs;
  }
  for (const std::vector<Natural>& numbers : std::vector<std::vector<Natural>>{
           {}, {0}, {1}, {3}, {0, 0}, {0, 2}, {1, 0}, {2, 1}, {3, 2}, {1, 0, 2}}) {
    if (machine.inputCount() != 0 && machine.inputCount() != numbers.size()) continue;
    std::vector<Datum> lists;
    lists.reserve(numbers.size());
    for (const Natural& number : numbers) lists.push_back(turing::listOfOnes(number));
    inputs.push_back({machine.alphabet(), turing::tapeOfNumbers(numbers),
                      lists.size() == 1 ? lists.front() : lisp0::listOf(lists)});
  }
  return inputs;
}

/// The machines are so small that a run which halts does so within these steps.
bool behaveAlike(const Machine& machine, const lisp0::Program& program, TapeView view) {
  return std::ranges::all_of(inputsOf(machine, view), [&](Input input) {
    const turing::Run run = turing::run(machine, input.tape, {.literal = true, .maxSteps = 300});
    const Result<Datum> found = lisp0::run(program, input.datum, {.maxSteps = 30'000});
    if (run.outcome == Outcome::Unknown) return true;
    if (run.outcome != Outcome::Value) return found.outcome != Outcome::Value;
    if (found.outcome != Outcome::Value) return false;
    Datum answer = found.value;
    if (const auto decision = machine.decisionAt(*run.place)) {
      if (answer.isAtom() || answer.head() != turing::atomOf(*decision)) return false;
      answer = answer.tail();
    }
    if (view == TapeView::Numbers) return turing::countOnes(answer) == numberOnTape(run.value);
    const auto tape = turing::tapeOfList(answer, input.alphabet);
    return tape && contentsOf(*tape) == contentsOf(run.value);
  });
}

std::vector<std::pair<Machine, TapeView>> someMachines() {
  return {
      {chartOf("read x, y; Right(*); Print 1; Right(*); Left(*); Left(*); Right; Print *; halt"),
       TapeView::Numbers},
      {chartOf("read x; Right; if 1 then [Left; Print 1; Left; accept]; Print 1; Left"),
       TapeView::Numbers},
      {chartOf("Right(*); Right; if * then [Print 1; Left; halt]; Left; halt"), TapeView::Numbers},
      {chartOf("while not * do [if a then Print b else Print a; Right]; Left; Left; "
               "if a then accept; Print b; reject"),
       TapeView::Symbols},
      {tableOf("0 a b r 0\n0 b b * 1\n0 _ a l 2\n0 * * r 0\n1 b _ r 0\n"
               "2 b b l halt-accept\n2 _ _ * 2\n2 * * * halt-reject\n"),
       TapeView::Symbols}};
}

TEST(ProverUnderMutation, TuringToLisp0) {
  std::mt19937_64 random(1);
  int different = 0;
  for (const auto& [machine, view] : someMachines()) {
    const lisp0::Program program = turing::toLisp0(machine.chart(), view).program;
    const Proof original = proveAs(machine, program, view);
    ASSERT_TRUE(original.proved) << original.reason;
    ASSERT_TRUE(behaveAlike(machine, program, view));
    for (int count = 0; count < 200; ++count) {
      const lisp0::Program mutant = withOneExpressionChanged(program, random);
      if (behaveAlike(machine, mutant, view)) continue;
      EXPECT_FALSE(proveAs(machine, mutant, view).proved) << lisp0::print(mutant);
      ++different;
    }
  }
  EXPECT_GT(different, 500);
}

TEST(ProverUnderMutation, AnotherTuringMachine) {
  std::mt19937_64 random(1);
  int different = 0;
  for (const auto& [machine, view] : someMachines()) {
    for (int count = 0; count < 60; ++count) {
      const turing::Program other = withOneCommandChanged(machine.chart(), random);
      const lisp0::Program program = turing::toLisp0(other, view).program;
      const Proof own = proveAs(other, program, view);
      EXPECT_TRUE(own.proved) << own.reason;
      if (behaveAlike(machine, program, view)) continue;
      EXPECT_FALSE(proveAs(machine, program, view).proved) << lisp0::print(program);
      ++different;
    }
  }
  EXPECT_GT(different, 100);
}

TEST(TuringToLisp0Prover, ProvesRandomMachines) {
  for (std::uint64_t index = 0; index < 200; ++index) {
    Choices choices(1, index);
    const std::string text = generateTuringMachine(choices);
    if (turing::looksLikeMultitape(Source("test", text))) continue;  // it is made plain first
    const Machine machine = chartOf(text);
    for (const TapeView view : {TapeView::Numbers, TapeView::Symbols}) {
      const Proof proof = proveAs(machine, turing::toLisp0(machine.chart(), view).program, view);
      EXPECT_TRUE(proof.proved) << text << proof.reason;
    }
  }
}

TEST(TuringToLisp0Prover, ProvesAProgramThatWasWrittenByHand) {
  const auto proveWith = [](const std::string& mark) {
    const std::string text = R"((
      (DEFINE start(n) = (all (CONS '(*) n)))
      (DEFINE all(t) = (finish (back (mark t))))
      (DEFINE finish(t) = (RESULT (TAIL t)))
      (DEFINE mark(t) = (CONS (CONS ')" +
                             mark + R"( (TAIL (HEAD t))) (TAIL t)))
      (DEFINE back(t) = (LET ((b0 . b) . a) = t IN
        (CONS (IF b = 'NIL THEN '(*) ELSE b) (IF (CONS b0 a) = '(*) THEN a ELSE (CONS b0 a)))))
      (DEFINE RESULT(l) = (IF (ATOM l) = 'T THEN l
        ELSE (IF '1 = (HEAD l) THEN (CONS (HEAD l) (RESULT (TAIL l))) ELSE 'NIL)))))";
    return proveAs(chartOf("read x; Print 1; Left; halt"), lisp0::parse(Source("test", text)),
                   TapeView::Numbers);
  };
  EXPECT_EQ(proveWith("1").reason, "");
  EXPECT_EQ(proveWith("*").reason, "the LISP0 program leaves a different tape");
}

TEST(TuringToLisp0Prover, ProvesEverySampleMachine) {
  const Shell shell;
  for (const std::string arguments :
       {"samples/add.tm", "samples/double.tm", "samples/other-tools/beaver5.txt",
        "samples/other-tools/brackets.txt", "samples/other-tools/negate.yaml",
        "samples/other-tools/rotate.jff", "samples/product.srm --route unary"}) {
    const Reply reply = shell("ctchain prove --to lisp0 " + arguments);
    EXPECT_EQ(reply.status, 0) << arguments << reply.out << reply.err;
  }
}

TEST(ProveTo, StopsAtThatLevelOrGoesRoundTheCircle) {
  const Shell shell;
  ASSERT_EQ(shell("ctchain export samples/append.lisp0 -o out").status, 0);
  const auto targets = [&](const std::string& arguments) {
    return shell("ctchain prove --json " + arguments +
                 R"-( | sed -n 's/.*"to": "\([^"]*\)", "verdict": "proved".*/\1/p' | xargs)-")
        .out;
  };
  for (const std::string file : {"samples/append.lisp0", "out"}) {
    EXPECT_EQ(targets(file + " --to register"), "list register\n");
    EXPECT_EQ(targets(file + " --to lisp0"), "list register simple turing lisp0\n");
  }
  EXPECT_EQ(targets("samples/halve.srm --to s"), "s\n");
  EXPECT_EQ(shell("ctchain prove out --to s").status, 2);
}

}  // namespace
}  // namespace ctchain::chain
