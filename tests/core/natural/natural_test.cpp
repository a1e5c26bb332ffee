#include "core/natural/natural.hpp"

#include <gtest/gtest.h>

#include <random>

#include "core/natural/form.hpp"
#include "core/run/outcome.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/source.hpp"

namespace ctchain {
namespace {

using natural::fromMpz;
using natural::toMpz;

Natural read(const std::string& text) { return parseNatural(Source("number", text)); }

Natural tower(int height) {
  Natural value = 1;
  for (int i = 0; i < height; ++i) value = power(2, value);
  return value;
}

/// Runs of very different lengths, so that every form and every carry occurs.
mpz_class randomNumber(std::mt19937_64& random, std::uint64_t longest) {
  mpz_class value = 0;
  for (auto runs = random() % 12; runs > 0; --runs) {
    const std::uint64_t length = 1 + random() % (random() % 4 == 0 ? longest : 3);
    value = runs % 2 == random() % 2 ? mpz_class(value << length) : ((value + 1) << length) - 1;
  }
  return value;
}

class NaturalAgainstGmp : public testing::TestWithParam<natural::Thresholds> {
 protected:
  void SetUp() override { natural::setThresholds(GetParam()); }
  void TearDown() override { natural::setThresholds({}); }

  // Comparing with fromMpz also checks that the result is in its one form.
  static void expectIs(const Natural& value, const mpz_class& expected) {
    ASSERT_EQ(toMpz(value), expected);
    ASSERT_TRUE(value == fromMpz(expected)) << expected.get_str(2);
  }
};

TEST_P(NaturalAgainstGmp, Arithmetic) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 600 && !HasFailure(); ++round) {
    const mpz_class a = randomNumber(random, 6 * GetParam().longRun);
    const mpz_class b = randomNumber(random, 6 * GetParam().longRun);
    SCOPED_TRACE(a.get_str(2) + " and " + b.get_str(2));
    const Natural x = fromMpz(a);
    const Natural y = fromMpz(b);
    expectIs(x, a);
    expectIs(x + y, a + b);
    expectIs(x - y, a > b ? mpz_class(a - b) : 0);
    expectIs(x * y, a * b);
    EXPECT_EQ(x <=> y, cmp(a, b) <=> 0);
    if (b != 0) {
      expectIs(x / y, a / b);
      expectIs(x % y, a % b);
      expectIs(x * y / y, a);
    }
    const std::uint64_t places = random() % (8 * GetParam().longRun);
    expectIs(x << places, a << places);
    expectIs(x >> places, a >> places);
    expectIs(power(x, 3), a * a * a);
  }
}

TEST_P(NaturalAgainstGmp, PairingAndText) {
  std::mt19937_64 random(2);
  for (int round = 0; round < 600 && !HasFailure(); ++round) {
    const mpz_class a = randomNumber(random, 6 * GetParam().longRun);
    const std::uint64_t places = random() % (round % 2 == 0 ? 4 : 4 * GetParam().longRun);
    const Natural paired = pair(fromMpz(a), places);
    expectIs(paired, (2 * a + 1) << places);
    expectIs(first(paired), a);
    expectIs(second(paired), places);
    if (a >> GetParam().numeralBits == 0) {
      EXPECT_EQ(toString(fromMpz(a)), a.get_str());
    }
    expectIs(read(toString(fromMpz(a))), a);
    expectIs(read(a.get_str()), a);
    expectIs(read(abbreviate(fromMpz(a), 100'000)), a);
  }
}

INSTANTIATE_TEST_SUITE_P(Thresholds, NaturalAgainstGmp,
                         testing::Values(natural::Thresholds{}, natural::Thresholds{63, 128, 0},
                                         natural::Thresholds{3, 4, 0},
                                         natural::Thresholds{3, 4, 0, 2, 3, 4, 20},
                                         natural::Thresholds{4, 9, 4}));

TEST(Natural, TowersObeyTheLawsOfArithmetic) {
  const Natural t = tower(12);
  const Natural u = pair(t + 5, tower(9));
  EXPECT_TRUE(first(u) - t == 5);
  EXPECT_TRUE((t + u) - u == t);
  EXPECT_TRUE((t + 1) * (t - 1) == t * t - 1);
  EXPECT_TRUE((3 * t + 3) / 3 == t + 1);
  EXPECT_TRUE((t * t + 7) % t == 7);
  EXPECT_TRUE(t - 1 < t && t < u && t - u == 0);
  // The last digits of 2↑↑n settle at ...948736.
  EXPECT_TRUE(t % 1'000'000 == 948'736);
  EXPECT_EQ(towerHeight(t), 12U);
}

TEST(Natural, LeavesGmpItsAllocators) {
  using Allocate = void* (*)(std::size_t);
  Allocate own = nullptr;
  Allocate inUse = nullptr;
  EXPECT_TRUE(power(3, 1'000) % 2 == 1);
  mp_get_memory_functions(&inUse, nullptr, nullptr);
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  mp_get_memory_functions(&own, nullptr, nullptr);
  EXPECT_EQ(inUse, own);
}

TEST(Natural, UndefinedAndUnknownResults) {
  EXPECT_TRUE(power(0, 0) == 1);
  EXPECT_THROW(Natural(1) / 0, Undefined);
  EXPECT_THROW(Natural(1) % 0, Undefined);
  EXPECT_THROW(first(0), Undefined);
  EXPECT_THROW(second(0), Undefined);
  EXPECT_THROW(power(3, power(2, 100)), Exhausted);
  EXPECT_THROW(tower(8) / 3, Exhausted);
}

TEST(Natural, DeepTowersNeedNoStackAndLeaveNoGarbage) {
  const std::size_t before = liveCells();
  {
    Natural code = 63621;
    for (int i = 0; i < 20'000; ++i) code = pair(23, code);
    EXPECT_TRUE(code - 3 + 3 == code);
    EXPECT_TRUE(read(toString(code)) == code);
    for (int i = 0; i < 20'000; ++i) code = pair(code, i % 2 == 0 ? 63621 : 25);
    EXPECT_TRUE(read(toString(code)) == code);
  }
  EXPECT_EQ(liveCells(), before);
}

TEST(Natural, PrintsAnExpressionOnlyIfThatIsMuchShorter) {
  EXPECT_EQ(toString(pair(23, 63621)), "47*2^63621");
  EXPECT_EQ(toString(pair(pair(23, 63621), 63621)), "(2*(47*2^63621)+1)*2^63621");
  EXPECT_EQ(toString(power(2, 40'000) - 1), "2^40000-1");
  EXPECT_EQ(toString(power(2, 30'000)).size(), 9031U);
  EXPECT_EQ(toString(power(10, 500'000)), "1" + std::string(500'000, '0'));
  EXPECT_TRUE(fromDecimal("1" + std::string(600'000, '0')) == power(10, 600'000));
  EXPECT_EQ(abbreviate(power(3, 1000), 20), "1.322…e477");
  EXPECT_EQ(abbreviate(power(10, 5000), 20), "1.000…e5000");
  EXPECT_TRUE(read("((2 + 3) * 2^3^2 - 7 - 1) * 2 + 4 ** 2") == 5120);
}

TEST(Natural, RefusesWhatIsNoNumber) {
  for (const char* text : {"", "ten", "-1", "1.5", "1,000", "1 2", "(1", "2-3", "2^"}) {
    EXPECT_THROW(read(text), InputError) << text;
  }
  EXPECT_TRUE(read(" 2**3^2 - 007\n") == 505);
}

}  // namespace
}  // namespace ctchain
