#include "core/text/source.hpp"

#include <gtest/gtest.h>

#include <string>

#include "core/text/diagnostic.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "tests/input_error.hpp"

namespace ctchain {
namespace {

using namespace std::string_literals;

std::string decoded(const std::string& bytes) { return Source("file", bytes).text(); }
std::string errorIn(const std::string& bytes) {
  return inputErrorOf([&] { decoded(bytes); });
}
std::string utf16(std::u16string_view text, bool bigEndian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(bigEndian ? unit >> 8 : unit);
    bytes += static_cast<char>(bigEndian ? unit : unit >> 8);
  }
  return bytes;
}
std::string shown(const std::string& text, Span span) {
  return toString(diagnose(Severity::Error, Source("f", text), span, "bad"));
}

TEST(Source, EveryEncodingGivesTheSameText) {
  const std::string text = "x ← ’æ’ 😀\ny";
  EXPECT_EQ(decoded("\xEF\xBB\xBF" + text), text);
  for (const bool bigEndian : {false, true}) {
    EXPECT_EQ(decoded(utf16(u"\uFEFFx ← ’æ’ 😀\r\ny", bigEndian)), text);
    EXPECT_EQ(decoded(utf16(u"x ← ’æ’ 😀\r\ny", bigEndian)), text);
  }
  EXPECT_EQ(decoded("\xFF\xFE\0\0\xE6\0\0\0"s), "æ");
  EXPECT_EQ(decoded("\x92\xE6\x92 \x80 \x96"), "’æ’ € –");
}

TEST(Source, EveryLineEndBecomesOne) {
  EXPECT_EQ(decoded("a\r\nb\rc\nd\r\r\ne\r\rf\x1A"), "a\nb\nc\nd\ne\n\nf");
  EXPECT_EQ(decoded(""), "");
}

TEST(Source, ADecomposedAccentIsTheComposedOne) {
  EXPECT_EQ(decoded("cafe\u0301 A\u030A \u212B"), "caf\u00E9 \u00C5 \u00C5");
  EXPECT_EQ(decoded("e\u0302\u0323"), decoded("e\u0323\u0302"));
  EXPECT_EQ(decoded("\u1112\u1161\u11AB x\u0304 b\u00B3 \uFB01"), "\uD55C x\u0304 b\u00B3 \uFB01");
  EXPECT_EQ(toUpper("e\u0301\xFF"), "\u00C9\uFFFD");
  // Wherever a long text is cut into pieces.
  for (std::size_t length = 0; length < 1'100; ++length) {
    const std::string lead(length, 'a');
    ASSERT_EQ(decoded(lead + "e\u0323\u0302\u1112\u1161\u11AB"), lead + "\u1EC7\uD55C");
  }
  std::string heap = "q";
  for (int i = 0; i < 100'000; ++i) heap += "\u0301\u0323";
  EXPECT_EQ(decoded(heap).size(), heap.size());
}

TEST(Source, WhatIsNotTextIsRefusedWithItsCause) {
  EXPECT_TRUE(errorIn("some\ntext\0 here"s).starts_with("2:5: this is not a text file"));
  EXPECT_TRUE(errorIn("%PDF-1.4").starts_with("0:0: this is a PDF document"));
  EXPECT_EQ(Source("atom", "%PDF-FILE").text(), "%PDF-FILE");
  EXPECT_TRUE(errorIn("æ\nø\xF8").starts_with("2:2: this byte is not UTF-8, though"));
  EXPECT_TRUE(errorIn("a\x81").starts_with("1:2: this text is in none of"));
  EXPECT_TRUE(errorIn("\xFF\xFEx\0y"s).starts_with("1:2: this is not valid UTF-16"));
  EXPECT_TRUE(errorIn("\xFF\xFEx\0\0\xD8"s).starts_with("1:2: this is not valid UTF-16"));
}

TEST(Utf8, EveryCharacterReadsBack) {
  for (char32_t character = 0; character <= 0x10FFFF; character += character < 0x900 ? 1 : 61) {
    const bool surrogate = character >= 0xD800 && character < 0xE000;
    std::size_t offset = 0;
    ASSERT_EQ(nextCharacter(toUtf8(character), offset),
              surrogate ? replacementCharacter : character);
  }
  EXPECT_EQ(characterLength("\xE0\x80\x80", 0), 0U);
  EXPECT_EQ(characterLength("\xE2\x86", 0), 0U);
}

TEST(Utf8, CaseAndWidth) {
  EXPECT_EQ(toUpper("æble-λ-жi`{"), "ÆBLE-Λ-ЖI`{");
  EXPECT_EQ(toUpper("straße"), "STRAßE");
  for (const char32_t letter : std::u32string_view(U"éж猫कि")) EXPECT_TRUE(isLetter(letter));
  for (const char32_t other : std::u32string_view(U"→²×\u0304")) EXPECT_FALSE(isLetter(other));
  EXPECT_EQ(displayWidth("aæ猫e\u0301"), 5U);
  EXPECT_EQ(shorten("æøåæ", 4), "æøåæ");
  EXPECT_EQ(shorten("æøåæø", 4), "æøå…");
}

TEST(Scanner, GivesPlainCharactersAtTheirOwnOffsets) {
  const Source source("f", "\u00A0{ a { b } }\t# c\nX₁\u200B₂ <− ‘");
  Scanner scanner(source);
  scanner.skipBlanks("#");
  EXPECT_FALSE(scanner.take("X13"));
  EXPECT_TRUE(scanner.take("X12 <- "));
  EXPECT_EQ(scanner.peek(), U'\'');
  EXPECT_EQ(source.text().substr(scanner.offset()), "‘");
  EXPECT_TRUE(inputErrorOf([] {
                Scanner(Source("f", " { { }")).skipBlanks("");
              }).starts_with("1:2: this comment is never closed"));
}

TEST(Scanner, ReadsMathematicalAlphabetsAsPlainOnes) {
  const std::u32string styled = U"𝐀𝐳𝑋𝑦ℎ𝒁𝒜ℬ𝔤𝕏ℕ𝖸𝚣𝚨𝛀𝛂𝜆𝜔𝝀𝞴𝟎𝟗𝟙𝟿";
  std::u32string plain;
  for (const char32_t character : styled) plain += plainCharacter(character);
  EXPECT_TRUE(plain == U"AzXyhZABgXNYzΑΩαλωλλ0919");
}

TEST(Diagnostic, ColumnsCountCharactersAndTheCaretLinesUp) {
  EXPECT_EQ(shown("a\næ\t猫 xyz\nb", {9, 12}), "f:2:5: error: bad\næ 猫 xyz\n     ^~~\n");
  EXPECT_EQ(shown("ab\n\n", {4, 4}), "f:1:3: error: bad\nab\n  ^\n");
  EXPECT_STREQ(InputError("bad", "mend it").what(), "error: bad\nhint: mend it\n");
}

TEST(Diagnostic, ExcerptsAreShortAndSafe) {
  const std::string side(100'000, 'a');
  const std::string text = shown(side + "\x1B[2J" + side, {100'000, 200'000});
  EXPECT_LT(text.size(), 300U);
  EXPECT_NE(text.find("a␛[2Ja"), std::string::npos);
}

TEST(Diagnostic, ClosestSpelling) {
  const std::string words[] = {"reverse", "append", "f"};
  EXPECT_EQ(closestSpelling("REVRSE", words), "reverse");
  EXPECT_EQ(closestSpelling("apepnd", words), "append");
  EXPECT_EQ(closestSpelling("g", words), std::nullopt);
  EXPECT_EQ(closestSpelling("length", words), std::nullopt);
}

}  // namespace
}  // namespace ctchain
