#include "turing/model/phrases.hpp"

#include <gtest/gtest.h>

#include <random>

#include "core/text/diagnostic.hpp"
#include "turing/model/tape_text.hpp"

namespace ctchain::turing {
namespace {

std::vector<Block> writtenOut(const std::vector<Phrase>& phrases) {
  Tape tape;
  for (const auto& [word, times] : phrases) {
    for (auto turns = times.small(); turns > 0; --turns) {
      for (const Block& block : word) extend(tape.right, block.symbol, block.length);
    }
  }
  return contentsOf(tape);
}

std::string reprinted(const std::string& text, Alphabet alphabet = {"*", "1"}) {
  const Tape tape = parseTape(Source("tape", text), alphabet);
  return printTape(tape, alphabet);
}

// `check` compares tapes as text, so the form may not depend on the engine.
TEST(Phrases, HaveOneFormHoweverTheTapeWasCut) {
  std::mt19937_64 random(1);
  int gathered = 0;
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    std::vector<Phrase> phrases(1 + random() % 5);
    for (Phrase& phrase : phrases) {
      for (auto cells = 1 + random() % 6; cells > 0; --cells)
        extend(phrase.word, idAt<Symbol>(random() % 2), 1);
      phrase.times = 1 + random() % (random() % 3 == 0 ? 3 : 900);
    }
    const std::uint64_t longest = random() % 1000;
    const std::vector<Phrase> plain{{writtenOut(phrases), 1}};
    const std::vector<Phrase> standard = inStandardForm(phrases, longest);
    EXPECT_TRUE(standard == inStandardForm(plain, longest)) << round;
    EXPECT_TRUE(writtenOut(standard) == plain[0].word) << round;
    gathered += standard.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(gathered, 50);
}

TEST(Phrases, PrintWithExponents) {
  const std::vector<Block> word{{one, 1}, {blank, 1}, {one, 2}, {blank, 1}, {one, 1}};
  const std::vector<Phrase> phrases{{word, power(10, 20)}};
  EXPECT_EQ(printPhrases(phrases, {"*", "1"}), "1(_11)^{199999999999999999999}_1");
  EXPECT_EQ(printPhrases(phrases, {"*", "("}), "({_((}^{199999999999999999999}_(");
}

TEST(Phrases, AreReadBack) {
  EXPECT_EQ(reprinted("1(1_)^{3}{ab}^{2}(11)^{10^9}"), "11_1_1_abab1^{2000000000}");
  EXPECT_EQ(reprinted("(1111111_)^{125001}1"), "(1111111_)^{125001}1");
  EXPECT_EQ(reprinted("(1111111_)^{125000}1").size(), 1'000'001U);
  EXPECT_EQ(reprinted("(1)^{3}{()}^{2}", {"*", "1", "("}), "(1)))()()");
  EXPECT_EQ(reprinted("(ab)(c"), "(ab)(c");
  EXPECT_THROW(reprinted("(1_)^{10^20}"), InputError);
}

}  // namespace
}  // namespace ctchain::turing
