#include "core/text/source.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <string>

#include "core/limits.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/file.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "tests/input_error.hpp"

namespace ctchain {
namespace {

namespace fs = std::filesystem;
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

class Files : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder.data()), nullptr); }
  void TearDown() override { fs::remove_all(folder); }
  std::string path(const std::string& name) const { return folder + "/" + name; }

  std::string folder = testing::TempDir() + "ctchain-XXXXXX";
};

TEST_F(Files, ReadingNamesTheCauseOfAFailure) {
  EXPECT_EQ(inputErrorOf([&] { readFile(folder); }), "0:0: cannot read it: Is a directory");
  EXPECT_EQ(inputErrorOf([&] { readFile(path("absent")); }),
            "0:0: cannot read it: No such file or directory");
}

TEST_F(Files, SizeIsLimited) {
  writeFile(path("large"), "");
  fs::resize_file(path("large"), maxFileBytes);
  EXPECT_EQ(readFile(path("large")).size(), maxFileBytes);
  fs::resize_file(path("large"), maxFileBytes + 1);
  EXPECT_EQ(inputErrorOf([&] { readFile(path("large")); }),
            "0:0: it is larger than the limit of 256 MiB");
}

TEST_F(Files, WritingKeepsLinksAndPermissions) {
  fs::create_symlink("target", path("link"));
  writeFile(path("link"), "old");
  fs::permissions(path("target"), fs::perms::owner_all);
  writeFile(path("link"), "new");
  EXPECT_TRUE(fs::is_symlink(path("link")));
  EXPECT_EQ(readFile(path("target")), "new");
  EXPECT_EQ(fs::status(path("target")).permissions(), fs::perms::owner_all);
  EXPECT_THROW(writeFile(folder, "x"), InputError);
  EXPECT_THROW(writeFile(path("no/folder"), "x"), InputError);
}

TEST_F(Files, AFailedWriteLeavesTheFileAsItWas) {
  writeFile(path("kept"), "old");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit tight{4, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const std::string error = inputErrorOf([&] { writeFile(path("kept"), "much too long"); });
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(error, "0:0: cannot write it: File too large");
  EXPECT_EQ(readFile(path("kept")), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

TEST_F(Files, AnOpenDescriptorIsWrittenInPlace) {
  writeFile(path("log"), "first ");
  const int descriptor = open(path("log").c_str(), O_WRONLY | O_APPEND);
  writeFile("/dev/fd/" + std::to_string(descriptor), "second");
  close(descriptor);
  EXPECT_EQ(readFile(path("log")), "first second");
}

}  // namespace
}  // namespace ctchain
