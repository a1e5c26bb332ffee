#include "chain/files/artifact.hpp"

#include <gtest/gtest.h>

#include "chain/data/choices.hpp"
#include "chain/data/words.hpp"
#include "chain/routes/route.hpp"
#include "tests/chain/programs.hpp"
#include "tests/input_error.hpp"

namespace ctchain::chain {
namespace {

std::string loadError(const std::string& name, const std::string& text) {
  return inputErrorOf([&] { programFrom(name, text); });
}

std::string turingJson(const std::string& members) {
  return R"({"format": "ctchain", "version": 1, "level": "turing", "instructions": [{"op": "halt"}])" +
         members + "}";
}

TEST(Artifact, RemembersItsDataAtEveryLevelInTextAndJson) {
  for (const Program& program :
       lineage(compile(programFrom("swap.lisp0", swapText), turingLanguage, patient))) {
    for (const auto write : {toText, toJson}) {
      const Program alone = programFrom("no extension", write(program));
      EXPECT_EQ(alone.language, program.language);
      EXPECT_EQ(answerOn(alone, {"(2 . 1)"}), "(1 . 2)");
      EXPECT_EQ(answerOn(alone, {"A", "B"}), "((B) . A)");
      EXPECT_EQ(write(alone), write(program));
    }
  }
}

TEST(Artifact, TakesCodesWithoutItsCodings) {
  const Program machine = compile(programFrom("swap.lisp0", swapText), simpleLanguage, patient);
  EXPECT_EQ(answerOn(withoutCodings(machine), {"88"}), "224");
}

TEST(Artifact, ReadsBackForRandomProgramsOfEveryLanguage) {
  for (const Language* language : allLanguages()) {
    for (std::uint64_t index = 0; language->generate != nullptr && index < 30; ++index) {
      Choices choices(5, index);
      const Program program =
          programFrom("p" + std::string(language->extension), language->generate(choices));
      EXPECT_EQ(toText(programFrom("p.json", toJson(program))), toText(program));
    }
  }
}

TEST(Artifact, NamesWhatIsWrongWithItsEnvelope) {
  EXPECT_EQ(loadError("a.json", turingJson("")), "no error");
  EXPECT_EQ(loadError("a.json", R"({"format": "ctchain", "version": 2})"),
            "1:34: this ctchain reads version 1 of the format, not version 2 (the file may come "
            "from a newer ctchain)");
  EXPECT_EQ(loadError("a.json", R"({"format": "ctchain", "version": 1, "level": "turnig"})"),
            "1:46: there is no language 'turnig' (did you mean 'turing'?)");
  EXPECT_TRUE(
      loadError("a", R"({"verdict": "agree"})").starts_with("1:1: this JSON is not a ctchain"));
  EXPECT_NE(loadError("a.json", turingJson(R"(, "data": ["codes 2"])")).find("no data coding"),
            std::string::npos);
  EXPECT_NE(loadError("a.json", turingJson(R"(, "source_map": {"origins": [-1]})")).find("range"),
            std::string::npos);
}

TEST(Artifact, RefusesCodingsThatAreUnknownOrDoNotFit) {
  EXPECT_TRUE(loadError("a.rm", "{ ctchain data: packed, kodes }\nread X; return X")
                  .starts_with("1:25: there is no data coding 'kodes'"));
  const Program misfit = programFrom("a.rm", "{ ctchain data: packed }\nread X; return X");
  EXPECT_NE(inputErrorOf([&] { answerOn(misfit, {"A"}); }).find("do not fit"), std::string::npos);
}

TEST(Artifact, KeepsAnAnswerThatIsNoCodeApart) {
  const Program program = programFrom("a.rm", "{ ctchain data: codes }\nread X; return 0");
  EXPECT_FALSE(run(program, {lisp0::Datum()}, patient).decoded);
}

TEST(Kind, ComesFromTheExtensionInAnyCaseElseFromTheContent) {
  EXPECT_EQ(programFrom("A.LM", "read X; return X").language, &listLanguage);
  EXPECT_EQ(programFrom("a.txt", "read X; return (HEAD X)").language, &listLanguage);
  EXPECT_EQ(programFrom("a.txt", "read X; return X * 2").language, &registerLanguage);
  EXPECT_EQ(programFrom("a.txt", "read X; X := X + 1; return X").language, &simpleLanguage);
  EXPECT_EQ(programFrom("a.txt", "read X; Right; halt").language, &turingLanguage);
  EXPECT_EQ(programFrom("a.tm", turingJson("")).language, &turingLanguage);
  EXPECT_EQ(programFrom("a", std::string("{ \"Swap\": a pair }\n") + swapText).language,
            &lisp0Language);
}

TEST(Kind, IsNotGuessedWhereTwoLanguagesFit) {
  EXPECT_EQ(loadError("a", "read X; return Y"),
            "0:0: a could be a list machine or a register machine (say which with --lang list or "
            "--lang register)");
}

TEST(Kind, ReportsTheFaultOfTheLanguageThatReadFurthest) {
  EXPECT_TRUE(loadError("a", "read X;\nX := X * 2;\nreturn X +").starts_with("3:"));
}

TEST(Coding, PacksAndSpreadsInputs) {
  const auto recoded = [](const std::string& list, std::uint32_t count) {
    std::vector<std::string> texts;
    for (const Value& input :
         coding::packed.encode({lists.parse(Source("", list))}, {&coding::packed, count})) {
      texts.push_back(toString(input));
    }
    return joined(texts, " | ");
  };
  EXPECT_EQ(recoded("(A (B))", 2), "A | (B)");
  EXPECT_EQ(recoded("(A B C)", 2), "(A B C)");
  EXPECT_EQ(recoded("(A B . C)", 2), "(A B . C)");
}

}  // namespace
}  // namespace ctchain::chain
