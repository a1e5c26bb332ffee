#include <gtest/gtest.h>

#include "core/flow/parse_control.hpp"
#include "core/flow/print_control.hpp"
#include "core/limits.hpp"
#include "tests/input_error.hpp"

namespace ctchain::flow {
namespace {

// A language in which any word is a test or a command, `not` negates and `halt` halts.
using Word = std::variant<Goto, Branch<std::string>, std::string>;

std::string lowered(const std::string& text) {
  const Source source("a", text);
  Lexer lexer(source);
  const std::vector<std::string> inputs = parseReadLine(lexer);
  const std::vector<Word> commands = parseCommands<Word, std::string>(
      lexer,
      [&] {
        const bool negated = lexer.accept("not");
        return Condition<std::string>{lexer.take().text, negated};
      },
      [&](std::vector<Word>& out) {
        const Token word = lexer.take();
        out.emplace_back(word.text);
        return word.is("halt") ? Flow::Stops : Flow::Continues;
      });
  std::string printed = printChart(inputs, commands.size(), [&](Label label) {
    return std::visit(Overloaded{[](Goto jump) { return printGoto(jump); },
                                 [](const Branch<std::string>& branch) {
                                   return printBranch(branch.test, branch.then, branch.otherwise);
                                 },
                                 [](const std::string& word) { return word; }},
                      commands[indexOf(label)]);
  });
  printed.pop_back();
  std::replace(printed.begin(), printed.end(), '\n', ' ');
  return printed;
}

std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { lowered(text); });
}

TEST(Lexer, GivesEachSymbolOneSpellingAndKeepsTheCaseOfWords) {
  const Source source("a", "Xa₁←12 {a {b} c} ≠ <> =/= ≤ // d\n λx.x # e\n ^ ** × − -> ==");
  Lexer lexer(source);
  std::string texts;
  while (!lexer.peek().isEnd()) texts += lexer.take().text + " ";
  EXPECT_EQ(texts, "Xa1 := 12 != != != <= \\ x . x ** ** * - -> = ");
}

TEST(Control, KeepsLabelledCommandsOneForOne) {
  const std::string text = "read X, Y; 1: if t goto 4 else 2 2: a 3: goto 1 4: goto 5 5: halt";
  EXPECT_EQ(lowered(text), text);
}

TEST(Control, TakesAnyLabels) {
  EXPECT_EQ(lowered("10: a; top: 020: IF t GOTO Done; goto 20; done: halt"),
            "1: a 2: if t goto 4 else 3 3: goto 2 4: halt");
}

TEST(Control, LowersLoops) {
  EXPECT_EQ(lowered("while t do [a; b]; halt"),
            "1: if t goto 2 else 5 2: a 3: b 4: goto 1 5: halt");
  EXPECT_EQ(lowered("while not t do a; halt"), "1: if t goto 4 else 2 2: a 3: goto 1 4: halt");
  EXPECT_EQ(lowered("until t do a; halt"), lowered("while not t do a; halt"));
  EXPECT_EQ(lowered("repeat a; b until t; halt"), "1: a 2: b 3: if t goto 4 else 1 4: halt");
  EXPECT_EQ(lowered("while true do a"), "1: goto 2 2: a 3: goto 1");
  EXPECT_EQ(lowered("repeat a until false"), "1: a 2: goto 1");
}

TEST(Control, LowersConditionals) {
  EXPECT_EQ(lowered("if t then a else b; halt"),
            "1: if t goto 2 else 4 2: a 3: goto 5 4: b 5: halt");
  EXPECT_EQ(lowered("if t then a; else b; halt"), lowered("if t then a else b; halt"));
  EXPECT_EQ(lowered("if t then halt else halt"), "1: if t goto 2 else 3 2: halt 3: halt");
  EXPECT_EQ(lowered("1: if t then goto 2 else goto 1 2: halt"), "1: if t goto 2 else 1 2: halt");
  EXPECT_EQ(lowered("1: if t then a else goto 1; halt"), "1: if t goto 2 else 1 2: a 3: halt");
  EXPECT_EQ(lowered("if t then if u then a else b; halt"),
            "1: if t goto 2 else 6 2: if u goto 3 else 5 3: a 4: goto 6 5: b 6: halt");
}

TEST(Control, TurnsAJumpPastTheEndIntoAJumpToItself) {
  EXPECT_EQ(lowered("1: if t goto 3 else 2 2: goto 1 3:"),
            "1: if t goto 3 else 2 2: goto 1 3: goto 3");
  EXPECT_EQ(lowered("a"), "1: a");
}

TEST(Control, NamesThePlaceAndCauseOfAFault) {
  EXPECT_EQ(errorIn("1: a\n2: goto 9"), "2:9: no command has the label 9");
  EXPECT_EQ(errorIn("loop: goto lop"), "1:12: no command has the label LOP (did you mean LOOP?)");
  EXPECT_EQ(errorIn("1: a\n1: b"), "2:1: the label 1 is already used on line 1");
  EXPECT_EQ(errorIn("while t do [a; b"), "1:12: this '[' is never closed");
  EXPECT_EQ(errorIn("a]"), "1:2: this ']' closes nothing");
  EXPECT_EQ(errorIn("while t a"), "1:9: expected 'do', but found 'a'");
  EXPECT_EQ(errorIn("read x, X; a"), "1:9: X is read twice");
  EXPECT_EQ(errorIn("read x;"), "1:8: expected a command, but found the end of the text");
  EXPECT_TRUE(errorIn("if t then a; b else c").starts_with("1:16: this 'else' belongs to no 'if'"));
}

TEST(Control, LimitsNesting) {
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '[') + "a" + std::string(depth, ']');
  };
  EXPECT_EQ(lowered(nested(maxNesting)), "1: a");
  EXPECT_EQ(errorIn(nested(maxNesting + 1)), "1:2002: commands are nested more than 2000 deep");
}

}  // namespace
}  // namespace ctchain::flow
