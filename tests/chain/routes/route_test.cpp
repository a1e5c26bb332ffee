#include "chain/routes/route.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "chain/data/words.hpp"
#include "chain/prove/provers.hpp"
#include "tests/chain/programs.hpp"

namespace ctchain::chain {
namespace {

std::string stops(const Language& from, const Language& to, std::string_view route = {}) {
  std::vector<std::string> names;
  for (const Translation* step : findRoute(from, to, route)) names.emplace_back(step->to->name);
  return joined(names, " ");
}

// What compiled programs take and give depends on their route, so none may change by accident.
TEST(Route, IsAsStatedBetweenEveryTwoLanguages) {
  // The first step from each of these to each. The rest of a route is the route from there.
  const std::string names =
      "lisp0 list register simple turing s equations stack lambda urm while mu";
  const std::vector<std::string> firstSteps = {
      "- list list list list list list list list list list list",
      // NOLINTNEXTLINE(bugprone-suspicious-missing-comma): one row
      "turing - register register register register register register register register register "
      "register",
      "equations equations - simple simple simple equations equations equations simple while while",
      "turing turing register - turing s register register register urm register register",
      "lisp0 lisp0 lisp0 lisp0 - lisp0 lisp0 lisp0 lisp0 lisp0 lisp0 lisp0",
      "simple simple simple simple simple - simple simple simple simple simple simple",
      "lambda lambda stack stack stack stack - stack lambda stack stack stack",
      "register register register register register register register - register register register "
      "register",
      "lisp0 lisp0 lisp0 lisp0 lisp0 lisp0 lisp0 lisp0 - lisp0 lisp0 lisp0",
      "register register register register register register register register register - register "
      "register",
      "register register register register register register register register register register - "
      "mu",
      "register register register register register register register register register register "
      "register -"};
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

}  // namespace
}  // namespace ctchain::chain
