#include "chain/routes/route.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "chain/data/choices.hpp"
#include "chain/data/words.hpp"
#include "chain/files/artifact.hpp"
#include "chain/prove/provers.hpp"
#include "tests/chain/programs.hpp"
#include "tests/input_error.hpp"

namespace ctchain::chain {
namespace {

std::string stops(const Language& from, const Language& to, std::string_view route = {}) {
  std::vector<std::string> names;
  for (const Translation* step : findRoute(from, to, route)) names.emplace_back(step->to->name);
  return joined(names, " ");
}

std::string loadError(const std::string& name, const std::string& text) {
  return inputErrorOf([&] { programFrom(name, text); });
}

std::string turingJson(const std::string& members) {
  return R"({"format": "ctchain", "version": 1, "level": "turing", "instructions": [{"op": "halt"}])" +
         members + "}";
}

// What compiled programs take and give depends on their route, so none may change by accident.
TEST(Route, IsAsStatedBetweenEveryTwoLanguages) {
  // The first step from each of these to each. The rest of a route is the route from there.
  const std::string names = "lisp0 list register simple turing s equations stack lambda";
  const std::vector<std::string> firstSteps = {
      "- list list list list list list list list",
      "turing - register register register register register register register",
      "equations equations - simple simple simple equations equations equations",
      "turing turing register - turing s register register register",
      "lisp0 lisp0 lisp0 lisp0 - lisp0 lisp0 lisp0 lisp0",
      "simple simple simple simple simple - simple simple simple",
      "lambda lambda stack stack stack stack - stack lambda",
      "register register register register register register register - register",
      "lisp0 lisp0 lisp0 lisp0 lisp0 lisp0 lisp0 lisp0 -"};
  std::vector<const Language*> languages;
  std::istringstream words(names);
  for (std::string name; words >> name;) languages.push_back(&languageNamed(name));
  for (std::size_t row = 0; row < languages.size(); ++row) {
    std::vector<std::string> found;
    for (const Language* to : languages) {
      const Route route = findRoute(*languages[row], *to);
      found.emplace_back(route.empty() ? "-" : route.front()->to->name);
      if (route.empty()) continue;
      EXPECT_EQ(Route(route.begin() + 1, route.end()), findRoute(*route.front()->to, *to));
    }
    EXPECT_EQ(joined(found, " "), firstSteps[row]) << languages[row]->name;
  }
}

TEST(Route, LeadsFromEveryLanguageToEveryOther) {
  for (const Language* from : allLanguages()) {
    for (const Language* to : allLanguages()) EXPECT_NO_THROW(findRoute(*from, *to));
  }
}

TEST(Route, IsAsNamed) {
  EXPECT_EQ(stops(lisp0Language, turingLanguage, "unary"), "list register simple turing");
  EXPECT_EQ(stops(listLanguage, lisp0Language, "unary"), "register simple turing lisp0");
  EXPECT_EQ(stops(registerLanguage, listLanguage, "unary"), "simple turing lisp0 list");
  EXPECT_EQ(stops(lambdaLanguage, turingLanguage, "direct"), "lisp0 list turing");
  EXPECT_THROW(stops(registerLanguage, turingLanguage, "direct"), InputError);
}

TEST(Route, IsNotChangedByANewCompiler) {
  allTranslations().push_back({.from = &lisp0Language, .to = &turingLanguage});
  EXPECT_EQ(stops(lisp0Language, turingLanguage), "list register simple turing");
  allTranslations().pop_back();
}

TEST(Route, TakesARegisterProgramToLisp0InBinary) {
  const Program source = programFrom("a.rm", "read X, Y; Z := 1 DIV Y; return X * Y + 1");
  const Program target = compile(source, lisp0Language, patient);
  EXPECT_EQ(answerOn(target, {"10^12", "3"}), "3000000000001");
  EXPECT_EQ(answerOn(target, {"1", "0"}), "undefined");
}

TEST(Route, TakesASimpleMachineUpWithItsStepsUnchanged) {
  const Program source =
      programFrom("a.srm", "read X; while X != 0 do [X := X - 1; Y := Y + 1]; return Y");
  const chain::Run below = run(source, {Natural(9)}, patient);
  const chain::Run above = run(compile(source, registerLanguage, patient), {Natural(9)}, patient);
  EXPECT_EQ(toString(above.value), "9");
  EXPECT_EQ(above.steps, below.steps);
}

TEST(Route, KeepsALongListExpressionToAFewVariables) {
  const std::string list = "[" + joined(std::vector<std::string>(200, "(HEAD X)"), ", ") + "]";
  const Program source = programFrom("f.lisp0", "((DEFINE F(X) = " + list + "))");
  const Program target = compile(source, listLanguage, patient);
  EXPECT_LE(target.as<listmachine::Program>().variables.size(), 7);
  EXPECT_EQ(answerOn(target, {"(A)"}), answerOn(source, {"(A)"}));
  EXPECT_TRUE(proveTranslation(target).proved);
}

TEST(Route, LeadsFromAnUndefinedTuringRunBackToTheUsersLine) {
  const Program source = programFrom("f.lisp0", "((DEFINE F(X) =\n  (CONS 'A (TAIL X))))");
  const Program machine = compile(source, turingLanguage, patient);
  const RunReport report = describe(machine, run(machine, {lisp0::Datum()}, patient), 0, patient);
  EXPECT_EQ(report.outcome, Outcome::Undefined);
  ASSERT_EQ(report.where.size(), 5);
  EXPECT_TRUE(report.where.back().place.starts_with("f.lisp0:2:")) << report.where.back().place;
}

TEST(Route, StopsAtASourceMapThatIsWrong) {
  Program target = compile(programFrom("f.lisp0", swapText), listLanguage, patient);
  target.map = std::make_shared<const SourceMap>(SourceMap{.origins = {4'000'000'000}});
  EXPECT_EQ(locate(target, 0).size(), 1);
  EXPECT_TRUE(locate(target, 4'000'000'000).empty());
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
