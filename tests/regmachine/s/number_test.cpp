#include "regmachine/s/number.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include "core/run/budget.hpp"
#include "regmachine/s/parse.hpp"
#include "regmachine/s/run.hpp"
#include "tests/input_error.hpp"

namespace ctchain::slang {
namespace {

std::optional<Natural> written(const std::string& text) {
  return numberAsWritten(Source("a.s", text));
}

Program read(const Source& source) {
  Warnings ignored;
  return parse(source, ignored);
}

Natural listOf(std::initializer_list<unsigned> numbers) {
  mpz_class product = 1;
  mpz_class prime = 1;
  for (unsigned number : numbers) {
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    while (number-- > 0) product *= prime;
  }
  return fromDecimal(product.get_str()) - 1;
}

TEST(GoedelNumber, IsAsInTheTextbook) {
  EXPECT_EQ(written(""), Natural(0));
  EXPECT_EQ(written("[A] X ← X + 1\nIF X ≠ 0 GOTO A"), listOf({21, 46}));
  EXPECT_EQ(programNumbered(199), "[B] Y ← Y\n    Y ← Y\n    Y ← Y + 1\n");
}

TEST(GoedelNumber, CountsLabelsAsTheyAreWritten) {
  EXPECT_EQ(written("[A] Y ← Y\n[A] Y ← Y\nIF Y ≠ 0 GOTO C"), listOf({1, 1, 62}));
}

TEST(GoedelNumber, MatchesProgramsOneToOne) {
  for (std::uint64_t number = 0; number < 300; ++number)
    EXPECT_EQ(written(programNumbered(number)), Natural(number));
  const Natural tower = power(2, power(10, 30)) * 243 - 1;
  EXPECT_EQ(written(programNumbered(tower)), tower);
  EXPECT_TRUE(inputErrorOf([] {
                written("X ← X\nY ← Y");
              }).starts_with("2:1: a program that ends in an unlabelled"));
}

TEST(GoedelNumber, IsThatOfTheExpansionForMacrosAndOtherNames) {
  for (const char* text :
       {"GOTO E", "[AGAIN] IF X ≠ 0 GOTO AGAIN", "N ← N + 1", "[A] [B] IF X ≠ 0 GOTO B"}) {
    EXPECT_EQ(written(text), std::nullopt) << text;
  }
  EXPECT_EQ(numberOf(read(Source("a.s", "GOTO E"))), written("Z ← Z + 1\nIF Z ≠ 0 GOTO E"));
}

TEST(GoedelNumber, IsUnknownIfItCannotBeHeld) {
  EXPECT_THROW(written("Y ← Y\n[A9] IF X ≠ 0 GOTO A9"), Exhausted);
  EXPECT_THROW(programNumbered(power(2, power(2, power(10, 10)) - 1) - 1), Exhausted);
}

TEST(GoedelNumber, LetsTheUniversalProgramRunAnyOther) {
  const Program universal = read(Source::fromFile("samples/universal.s"));
  for (const char* text : {"", "Y ← Y - 1\nY ← Y + 1\nX ← X", "IF X ≠ 0 GOTO B\nY ← Y + 1",
                           "IF X ≠ 0 GOTO A\nY ← Y + 1\n[A] Y ← Y + 1\n[A] Z ← Z + 1",
                           "[A] X ← X - 1\nY ← Y + 1\nY ← Y + 1\nIF X ≠ 0 GOTO A"}) {
    for (const std::uint64_t input : {0, 3}) {
      const std::vector<Natural> inputs = {input, *written(text)};
      const slang::Run simulated = run(universal, inputs);
      EXPECT_EQ(simulated.outcome, Outcome::Value);
      EXPECT_EQ(simulated.value, run(read(Source("a.s", text)), std::span(inputs).first(1)).value)
          << text;
    }
  }
}

}  // namespace
}  // namespace ctchain::slang
