#include "regmachine/coding.hpp"

#include <gtest/gtest.h>

#include <set>

#include "lisp0/read_datum.hpp"

namespace ctchain::regmachine {
namespace {

using lisp0::Datum;

Natural codeOf(const std::string& text) { return encode(lisp0::parseDatum(Source("datum", text))); }

Natural reportsCode(const std::string& symbols) {
  Natural k;
  for (const char symbol : symbols)
    k = k * 36 + (std::string("1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ").find(symbol) + 1);
  return k * 2 + 1;
}

TEST(Coding, GivesTheReportsCodes) {
  const std::pair<const char*, const char*> codes[] = {
      {"3", "7"},       {"7", "15"},     {"0", "21"},           {"A1", "795"}, {"T", "61"},
      {"NIL", "63621"}, {"(2.1)", "88"}, {"((2.1).2)", "5664"}, {"Z", "73"},   {"11", "75"}};
  for (const auto& [datum, code] : codes) EXPECT_EQ(toString(codeOf(datum)), code) << datum;
  EXPECT_TRUE(codeOf("(A)") == Natural(47) << 63621);
}

TEST(Coding, IsOneToOneOnAtomsOfAnyCharacters) {
  std::set<std::string> codes;
  for (const char* name :
       {"=", "*", "SYNTAX:", "ÆBLE", "😀", "Z=Z", "Q0Z", "Q0ZZ3DZ", "Q0ZA", "A", "0", "00"}) {
    const Natural code = encode(Datum::atom(name));
    EXPECT_TRUE(code.isOdd());
    EXPECT_TRUE(decode(code) == Datum::atom(name)) << name;
    EXPECT_TRUE(codes.insert(toString(code)).second) << name;
  }
}

TEST(Coding, DecodesOnlyCodes) {
  for (const std::uint64_t number : {0, 1, 2, 6, 14}) EXPECT_FALSE(decode(number)) << number;
  // Spellings that are cut short, needless, padded, or of what no atom may hold.
  for (const std::string spelt : {"Q0Z", "Q0ZA", "Q0ZZ3D", "Q0ZZ41Z", "Q0ZZ03DZ", "Q0ZZ28Z",
                                  "Q0ZZ61Z", "Q0ZZD800Z", "Q0ZZFFFFFFFFFZ"}) {
    EXPECT_FALSE(decode(reportsCode(spelt))) << spelt;
  }
  EXPECT_TRUE(decode(reportsCode("Q0ZZ3DZ")) == Datum::atom("="));
  for (std::uint64_t code = 0; code < 5000; ++code) {
    if (const auto datum = decode(code)) {
      EXPECT_TRUE(encode(*datum) == code) << code;
    }
  }
}

TEST(Coding, TakesLongAtoms) {
  const Datum atom = Datum::atom(std::string(50'000, 'Z') + "?" + std::string(50'000, '1'));
  EXPECT_TRUE(decode(encode(atom)) == atom);
}

TEST(Coding, TakesLongDeepAndSharedData) {
  Datum longList;
  Datum deepList;
  Datum shared;
  for (int i = 0; i < 100'000; ++i) {
    longList = Datum::cons(Datum::atom(std::to_string(i % 100)), longList);
    deepList = Datum::cons(deepList, Datum::atom("A"));
    shared = Datum::cons(shared, shared);
  }
  for (const Datum& datum : {longList, deepList, shared})
    EXPECT_TRUE(decode(encode(datum)) == datum);
}

}  // namespace
}  // namespace ctchain::regmachine
