#include "lisp0/datum.hpp"

#include <gtest/gtest.h>

#include <random>
#include <string>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/read_datum.hpp"
#include "tests/input_error.hpp"

namespace ctchain::lisp0 {
namespace {

Datum read(const std::string& text) { return parseDatum(Source("datum", text)); }
std::string reread(const std::string& text) { return toString(read(text)); }
std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { read(text); });
}

TEST(Datum, ListsArePairsEndingInNil) {
  const Datum a = Datum::atom("A");
  EXPECT_EQ(read("(a a)"), Datum::cons(a, Datum::cons(a, Datum())));
  EXPECT_EQ(reread("(A . (B . (C . NIL)))"), "(A B C)");
  EXPECT_EQ(reread("((A . B) () . C)"), "((A . B) NIL . C)");
}

TEST(Datum, ADotIsAlwaysAToken) { EXPECT_EQ(reread("((2.1).rest)"), "((2 . 1) . REST)"); }

TEST(Datum, AtomsHoldAnyOtherCharacterInUpperCase) {
  EXPECT_EQ(reread("(æble null? = a=b * syntax: 00 λ 猫)"), "(ÆBLE NULL? = A=B * SYNTAX: 00 Λ 猫)");
}

TEST(Datum, CommentsAndTypographyAreUndone) {
  EXPECT_EQ(reread("(a\u00A0{ b { c } } x₁ ; d\n ’e −1)"), "(A X1 (QUOTE E) -1)");
}

TEST(Datum, BracketsAreSugarOnlyInADefinition) {
  EXPECT_EQ(reread("(define f (x) [x, 'a])"),
            "(DEFINE F (X) (CONS X (CONS (QUOTE A) (QUOTE NIL))))");
  EXPECT_EQ(errorIn("[a, b]"), "1:1: '[' cannot be in a datum (write a list as (A B C))");
}

TEST(Datum, FaultsHaveTheirPlace) {
  EXPECT_EQ(errorIn("(A (B"), "1:4: this '(' is never closed");
  EXPECT_EQ(errorIn("(A))"), "1:4: this ')' closes nothing");
  EXPECT_EQ(errorIn(" "), "1:1: expected a datum, such as A or (A B)");
  EXPECT_EQ(errorIn("(A ')"), "1:4: no datum follows this quote");
  EXPECT_EQ(errorIn("(A .)"), "1:5: no datum follows the dot");
  EXPECT_EQ(errorIn("(A\x1B)"), "1:3: the character U+001B cannot be in an atom");
  EXPECT_TRUE(errorIn("(A, B)").starts_with("1:3: ',' cannot be in a datum"));
  EXPECT_TRUE(errorIn("(. A)").starts_with("1:2: a dot must stand between two data"));
  EXPECT_TRUE(errorIn("(1.5 2)").starts_with("1:6: only one datum may follow a dot"));
  EXPECT_TRUE(errorIn("A B").starts_with("1:3: expected one datum, but 'B' follows it"));
}

TEST(Datum, AnAtomNameIsOneThatReadsBack) {
  for (char32_t character = 1; character < 0x2300; ++character) {
    const std::string name = "A" + toUtf8(character) + "A";
    bool readsBack = false;
    inputErrorOf([&] { readsBack = read(name) == Datum::atom(name); });
    ASSERT_EQ(isAtomName(name), readsBack) << describeCharacter(character);
  }
}

TEST(Datum, RandomDataReadBack) {
  std::mt19937 random(1);
  std::vector<Datum> pool{Datum(), Datum::atom("QUOTE"), Datum::atom("DEFINE"), Datum::atom("A=B"),
                          Datum::atom("LONGERTHANAWORD")};
  for (int i = 0; i < 300; ++i) {
    const Datum head = pool[random() % pool.size()];
    pool.push_back(Datum::cons(head, pool[random() % pool.size()]));
    ASSERT_EQ(read(toString(pool.back())), pool.back());
  }
}

TEST(Datum, AMillionDeepOrLongIsReadPrintedAndFreed) {
  constexpr std::size_t size = 1'000'000;
  const std::size_t cells = liveCells();
  const std::string deep = std::string(size, '(') + "A" + std::string(size, ')');
  EXPECT_TRUE(reread(deep) == deep);
  std::string wide = "(A";
  for (std::size_t i = 1; i < size; ++i) wide += " A";
  EXPECT_TRUE(reread(wide + ")") == wide + ")");
  EXPECT_EQ(liveCells(), cells);
}

TEST(Datum, ASharedTreeIsAbbreviatedOrRunsOutOfTime) {
  Datum tree = Datum::atom("A");
  for (int i = 0; i < 200; ++i) tree = Datum::cons(tree, tree);
  EXPECT_EQ(abbreviate(tree, 5), "((((…");
  EXPECT_EQ(abbreviate(read("(Æ B)"), 5), "(Æ B)");
  const Budget budget({.seconds = 0.01});
  EXPECT_THROW(toString(tree), Exhausted);
}

}  // namespace
}  // namespace ctchain::lisp0
