#include "chain/languages/inputs.hpp"

#include <gtest/gtest.h>

#include "chain/data/words.hpp"
#include "tests/chain/programs.hpp"
#include "tests/input_error.hpp"

namespace ctchain::chain {
namespace {

// Each case as `INPUT | INPUT => ANSWER`.
std::string casesIn(const std::string& text, const Program& program) {
  std::vector<std::string> lines;
  for (const Case& test : readCases(Source("list", text), program)) {
    std::vector<std::string> inputs;
    for (const Value& input : test.inputs) inputs.push_back(toString(input));
    std::string& line = lines.emplace_back(joined(inputs, " | "));
    if (test.expected)
      line += " => " + (test.expected->value ? toString(*test.expected->value) : "⊥");
  }
  return joined(lines, "; ");
}

TEST(InputList, SplitsLists) {
  const Program swap = programFrom("a.lisp0", swapText);
  EXPECT_EQ(casesIn("(a b)(c) => (A => B)\r\n\r\n; note\n# note\nA, B=>C ; note", swap),
            "(A B) | (C) => (A => B); A | B => C");
  EXPECT_EQ(casesIn("{ two\nlines } A ⇒ Undefined\nA => UNDEFINED", swap),
            "A => ⊥; A => UNDEFINED");
}

TEST(InputList, SplitsNumbers) {
  const Program sum = programFrom("a.rm", "read X, Y; return X + Y");
  EXPECT_EQ(casesIn("\xEF\xBB\xBF"
                    "1\t2 => 3\n2 ^ 3 (1 + 1)*2\n4,5",
                    sum),
            "1 | 2 => 3; 8 | 4; 4 | 5");
}

TEST(InputList, NamesThePlaceOfAFault) {
  const Program sum = programFrom("a.rm", "read X, Y; return X + Y");
  const auto errorIn = [&](const std::string& text) {
    return inputErrorOf([&] { casesIn(text, sum); });
  };
  EXPECT_TRUE(errorIn("1 2\n3 ten").starts_with("2:3: ")) << errorIn("1 2\n3 ten");
  EXPECT_TRUE(errorIn("1,000 2").starts_with("1:2: ")) << errorIn("1,000 2");
  EXPECT_EQ(errorIn("1 2\n3"), "2:1: a.rm takes 2 inputs, but was given 1");
  EXPECT_EQ(errorIn("1 2 =>"), "1:7: expected an answer after '=>'");
  EXPECT_EQ(errorIn("1 2 => 3 4"), "1:10: only one answer may follow '=>'");
  EXPECT_TRUE(errorIn("\n; nothing\n").starts_with("0:0: list holds no cases"));
}

}  // namespace
}  // namespace ctchain::chain
