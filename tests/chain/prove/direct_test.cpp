// The proof of the direct route, and the partly unknown tapes that it runs on.
#include <gtest/gtest.h>

#include <algorithm>

#include "chain/languages/generate/generators.hpp"
#include "chain/prove/attempt.hpp"
#include "chain/prove/direct/word_machine.hpp"
#include "lisp0/read_datum.hpp"
#include "listmachine/parse.hpp"
#include "listmachine/run.hpp"
#include "tests/chain/prove/mutation.hpp"
#include "turing/compile/direct/coding.hpp"
#include "turing/compile/direct/from_list.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/run.hpp"

namespace ctchain::chain {
namespace {

using flow::Label;
using lisp0::Datum;

listmachine::Program listMachineFrom(const std::string& text) {
  return listmachine::parse(Source("test", text));
}

Datum datumFrom(const std::string& text) { return lisp0::parseDatum(Source("input", text)); }

bool behaveAlike(const listmachine::Program& source, const turing::Program& target,
                 const std::vector<Datum>& inputs) {
  turing::Alphabet alphabet = target.alphabet;
  const turing::Tape start =
      turing::parseTape(Source("tape", turing::direct::spellInputs(inputs)), alphabet, false);
  const auto expected = answerOf(listmachine::run(source, inputs));
  const auto found = answerOf(turing::run(target, start, {.literal = true, .maxSteps = 400'000}));
  if (!expected || !found) return !expected && !found;
  return turing::printTape(*found, alphabet) == turing::direct::spell(*expected);
}

// Every operator, on every form of datum and every character of a name.
TEST(ProverUnderMutation, ListToTuring) {
  const listmachine::Program source = listMachineFrom(
      "read x, xs; if (EQUAL x xs) then return (CONS z (ATOM x));"
      "z := (CONS (TAIL x) (CONS (ATOM xs) xs)); return (CONS (HEAD x) z)");
  const std::string letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789?";
  const std::vector<std::array<std::string, 2>> inputs = {{"NIL", "NIL"},
                                                          {"NIL", "A"},
                                                          {"A", "NIL"},
                                                          {"(A)", "(A)"},
                                                          {"(A)", "NIL"},
                                                          {"(A . B)", "(B . A)"},
                                                          {"(NIL B)", "B"},
                                                          {"((A (B)) . C)", "(C)"},
                                                          {"(((A) NIL))", "(NIL)"},
                                                          {letters, letters},
                                                          {"(" + letters + ")", "A"}};
  int different = 0;
  mutate(source, turing::direct::fromList(source), 500, different,
         [&](const turing::Program& target) {
           return std::ranges::all_of(inputs, [&](const auto& texts) {
             return behaveAlike(source, target, {datumFrom(texts[0]), datumFrom(texts[1])});
           });
         });
  EXPECT_GT(different, 300);
}

TEST(DirectProver, ProvesRandomPrograms) {
  for (std::uint64_t index = 0; index < 40; ++index) {
    Choices choices(1, index);
    const std::string text = generateListMachine(choices);
    const listmachine::Program source = listMachineFrom(text);
    const Compiled<turing::Program> target = turing::direct::fromList(source);
    EXPECT_EQ(prove(source, target.program, target.map).reason, "") << text;
  }
}

TEST(DirectProver, ProvesAnyNumberOfInputsAndEveryWayToBeUndefined) {
  for (const char* text : {"read; return 'A", "read; return y", "read a, ab, b, c; return ab",
                           "read x; 1: goto 1", "read x; x := (HEAD x)"}) {
    const listmachine::Program source = listMachineFrom(text);
    const Compiled<turing::Program> target = turing::direct::fromList(source);
    EXPECT_EQ(prove(source, target.program, target.map).reason, "") << text;
  }
}

TEST(DirectProver, RefusesTheMachineOfAnotherProgram) {
  const auto textOf = [](const std::string& value) {
    return "read x, y; z := x; z := " + value + "; return z";
  };
  const std::vector<std::string> values{"x",          "y",          "z",          "'A",
                                        "'(A)",       "(HEAD x)",   "(TAIL x)",   "(ATOM x)",
                                        "(CONS x y)", "(CONS y x)", "(EQUAL x y)"};
  for (const std::string& compiled : values) {
    const auto target = turing::direct::fromList(listMachineFrom(textOf(compiled)));
    for (const std::string& value : values) {
      const Proof proof = prove(listMachineFrom(textOf(value)), target.program, target.map);
      EXPECT_EQ(proof.proved, value == compiled) << value << " against " << compiled;
      EXPECT_EQ(proof.places, proof.proved ? std::vector<std::uint32_t>{} : std::vector{1U});
    }
  }
}

TEST(DirectProver, DoesNotTrustItsHints) {
  const listmachine::Program source = listMachineFrom("read x; x := 'A; x := 'B; return x");
  auto target = turing::direct::fromList(listMachineFrom("read x; x := 'B; x := 'A; return x"));
  for (std::uint32_t& origin : target.map.origins) {
    if (origin == 1 || origin == 2) origin = 3 - origin;
  }
  EXPECT_FALSE(prove(source, target.program, target.map).proved);
  EXPECT_FALSE(prove(source, target.program, {}).proved);
}

TEST(WordTape, AGapOfUnknownLengthIsNoGapOfKnownLength) {
  const auto isInstance = [](const char* tape, const char* pattern) {
    return WordTape(tape).isInstanceOf(WordTape(pattern));
  };
  EXPECT_TRUE(isInstance("Ag--[s", "A-g[s"));
  EXPECT_TRUE(isInstance("*eA]se", "[As"));
  EXPECT_FALSE(isInstance("Ag[s", "A-g[s"));
  EXPECT_FALSE(isInstance("A-g[s", "A-[s"));
  EXPECT_FALSE(isInstance("Ae[B", "A[B"));
  EXPECT_FALSE(isInstance("a[b", "a]b"));
}

TEST(WordMachine, PassesAnUnknownOnlyIfEveryCharacterDoes) {
  const auto scanningTo = [](char stop) {
    turing::Program program{.alphabet = {"*", "1", {stop}}};
    program.commands = {turing::Right{}, turing::IfSymbol{turing::Symbol{2}, Label{2}, Label{0}},
                        turing::Halt{}};
    return program;
  };
  const turing::Program toSlot = scanningTo('#');
  EXPECT_NO_THROW(WordMachine(toSlot).start(Label{}, "[:v#s").runToHalt(":v[#s"));
  EXPECT_THROW(WordMachine(toSlot).start(Label{}, "[:s#v").runToHalt(":s[#v"), Unproved);
  EXPECT_THROW(WordMachine(toSlot).start(Label{}, "[:o#v").runToHalt(":o[#v"), Unproved);
}

TEST(WordMachine, KnowsEveryCharacterOfASpelling) {
  EXPECT_TRUE(std::ranges::is_permutation(cells::data, turing::direct::dataCharacters));
  for (int byte = 0; byte < 256; ++byte) {
    const std::string spelled = turing::direct::spellName(std::string(1, static_cast<char>(byte)));
    EXPECT_EQ(spelled.find_first_not_of(cells::name), std::string::npos) << spelled;
  }
}

}  // namespace
}  // namespace ctchain::chain
