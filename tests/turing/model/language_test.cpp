#include <gtest/gtest.h>

#include "tests/input_error.hpp"
#include "tests/round_trip.hpp"
#include "tests/turing/helpers.hpp"
#include "turing/model/alphabet.hpp"
#include "turing/model/json.hpp"
#include "turing/model/print.hpp"

namespace ctchain::turing {
namespace {

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { programOf(text); });
}

TEST(TuringText, PrintsAsTheReportDoes) {
  EXPECT_EQ(print(programOf("READ x; { a comment } right; IF * GOTO a ELSE b // another\n"
                            "a: print 1 b: LEFT; Halt # a third")),
            "read X;\n1: Right\n2: if * goto 3 else 4\n3: Print 1\n4: Left\n5: halt\n");
}

TEST(TuringText, RightToABlankMovesBeforeItTests) {
  EXPECT_EQ(answerOf(programOf("Right(*); Print x; halt"), " 11 1"), "11x1");
  EXPECT_EQ(answerOf(programOf("Left(*); Print x; halt"), " 1"), "x_1");
  EXPECT_EQ(answerOf(programOf("until * do Right; Print x; halt"), " 11"), "x11");
  EXPECT_EQ(answerOf(programOf("while not b do Right; Print B; halt"), "aBb"), "aBB");
}

TEST(TuringText, EverySymbolSurvivesTextAndJson) {
  Program program;
  for (char character = '!'; character <= '~'; ++character) {
    if (character != '*' && character != '1') program.alphabet.emplace_back(1, character);
  }
  program.alphabet.insert(program.alphabet.end(), {"λ", "∗", "–", "”", "🙂", "goto", "true", "not",
                                                   "Halt", "x1", "007", "a\"b'", "//", ":=", "x₁"});
  for (std::size_t index = 0; index < program.alphabet.size(); ++index) {
    program.commands.emplace_back(Print{idAt<Symbol>(index)});
    program.commands.emplace_back(IfSymbol{idAt<Symbol>(index), flow::Label{0}, flow::Label{1}});
  }
  EXPECT_EQ(print(programOf(print(program))), print(program));
  EXPECT_TRUE(programOf(print(program)) == program);
  EXPECT_TRUE(fromJson(readJson, jsonOf(program)) == program);
}

TEST(TuringText, RandomProgramsSurviveTextAndJson) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 200; ++round) {
    const Program program = randomProgram(random, 2);
    ASSERT_TRUE(programOf(print(program)) == program) << print(program);
    ASSERT_TRUE(fromJson(readJson, jsonOf(program)) == program) << print(program);
  }
}

TEST(TuringText, ErrorsHavePlaceAndCause) {
  EXPECT_EQ(errorIn("Rigth"), "1:1: expected a command, but found 'Rigth' (did you mean 'right'?)");
  EXPECT_EQ(errorIn("Print\nhalt"), "1:6: expected a symbol, but found the end of the line");
  EXPECT_EQ(errorIn("1: if goto 1"),
            "1:7: expected a symbol, but found 'goto' (if that is the symbol, write \"goto\")");
  EXPECT_EQ(errorIn("Print ' '"),
            "1:7: a symbol needs a name, without blanks (the blank symbol is *)");
  EXPECT_EQ(errorIn("Print \"a"), "1:7: this quote is never closed");
}

TEST(TuringJson, HasTheDocumentedShape) {
  const std::string text = R"({"instructions": [{"op": "if", "symbol": "*", "then": 2, "else": 4},
      {"op": "print", "symbol": "1"}, {"op": "goto", "to": 1}, {"op": "left"}, {"op": "right"},
      {"op": "halt"}]})";
  EXPECT_EQ(print(fromJson(readJson, text)),
            "1: if * goto 2 else 4\n2: Print 1\n3: goto 1\n4: Left\n5: Right\n6: halt\n");
  EXPECT_EQ(inputErrorOf([] { fromJson(readJson, R"({"instructions": [{"op": "lef"}]})"); }),
            "1:26: unknown op \"lef\" (did you mean \"left\"?)");
}

TEST(TuringAlphabet, HasALimit) {
  Alphabet alphabet;
  SymbolIndex symbols(alphabet);
  for (std::size_t index = 0; index < maxSymbols; ++index) symbols[std::to_string(index)];
  EXPECT_EQ(indexOf(symbols["65534"]), maxSymbols - 1);
  EXPECT_THROW(symbols["more"], InputError);
}

TEST(Tape, HoldsNumbersAfterTheHead) {
  const Alphabet alphabet = {"*", "1"};
  const std::vector<Natural> numbers = {2, 0, 3, 0};
  EXPECT_EQ(printAroundHead(tapeOfNumbers(numbers), alphabet), "[_]11__111");
  EXPECT_TRUE(numbersOfTape(tapeOfNumbers(numbers)) == (std::vector<Natural>{2, 0, 3}));
  EXPECT_FALSE(numbersOfTape({.scanned = one}));
  EXPECT_TRUE(numberOnTape(tapeOfNumbers(numbers)) == 2);
  EXPECT_TRUE(numberOnTape(tapeOfNumbers(std::span(numbers).subspan(1))) == 0);
}

TEST(Tape, TextReadsBack) {
  Alphabet alphabet = {"*", "1", "long"};
  const auto again = [&](const std::string& text) {
    return printTape(parseTape(Source("tape", text), alphabet), alphabet);
  };
  EXPECT_EQ(again("  1 a*é_<long><x> \n"), "1_a_é_<long><x>");
  EXPECT_EQ(again(""), "");
  EXPECT_EQ(again("1 1\n  \n\t"), "1_1");
  EXPECT_EQ(again("1^{3}a^{0}b"), "111b");
  EXPECT_EQ(again("1^{1000000}").size(), 1'000'000);
  EXPECT_EQ(again("1^{1000000}1"), "1^{1000001}");
  EXPECT_EQ(again("1^{47*2^63621}_a"), "1^{47*2^63621}_a");
  EXPECT_EQ(inputErrorOf([&] { again("1\n1"); }), "1:2: a tape must be on one line");
  EXPECT_EQ(inputErrorOf([&] { again("1^{2"); }), "1:2: this '^{' is never closed");
}

TEST(Tape, TraceShowsWhatIsNearTheHead) {
  const Alphabet alphabet = {"*", "1", "a"};
  const Tape tape{{{one, 2}, {blank, 1}, {Symbol{2}, 1}}, one, {{one, 500}, {Symbol{2}, 1}}};
  EXPECT_EQ(printAroundHead(tape, alphabet), "a_11[1]1^{500}a");
  EXPECT_EQ(printAroundHead(tape, alphabet, 2), "…11[1]1^{500}…");
}

}  // namespace
}  // namespace ctchain::turing
