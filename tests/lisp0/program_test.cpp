#include <gtest/gtest.h>

#include <string>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "lisp0/builder.hpp"
#include "lisp0/json.hpp"
#include "lisp0/parse.hpp"
#include "lisp0/print.hpp"
#include "tests/input_error.hpp"

namespace ctchain::lisp0 {
namespace {

Program read(const std::string& text) { return parse(Source("program", text)); }
std::string errorIn(const std::string& text) {
  return inputErrorOf([&] { read(text); });
}
std::string withBody(const std::string& body) { return "((DEFINE f(x) =\n" + body + "))"; }
std::string expanded(const std::string& body) {
  return toString(toDatum(read(withBody(body))).head().tail().tail().tail().tail().head());
}
std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}
std::string toJson(const Program& program) {
  JsonWriter json;
  writeJson(json.beginObject(), program);
  return json.end().take();
}
Program fromJson(const std::string& text) {
  const Source source("artifact", text);
  return readJson(JsonDocument(source).root());
}

TEST(Lisp0Parse, DefineTakesAnEqualsSignOrNone) {
  EXPECT_EQ(print(read("((define f(x) x))")), "((DEFINE F (X) =\n   X))\n");
  EXPECT_EQ(toDatum(read("((DEFINE f (x)=x))")), toDatum(read("((DEFINE F(X) X))")));
}

TEST(Lisp0Parse, QuotesAndBrackets) {
  EXPECT_EQ(expanded("['(a.b),x]"), "(CONS (QUOTE (A . B)) (CONS X (QUOTE NIL)))");
  EXPECT_EQ(expanded("[]"), "(QUOTE NIL)");
  EXPECT_EQ(expanded("(IF x='a=b THEN x ELSE(quote =))"),
            "(IF X = (QUOTE A=B) THEN X ELSE (QUOTE =))");
}

TEST(Lisp0Parse, LetAbbreviatesPathsWhereANameIsUsed) {
  EXPECT_EQ(expanded("(LET (a.b) = x IN (CONS b a))"), "(CONS (TAIL X) (HEAD X))");
  EXPECT_EQ(expanded("(LET (a(b.c)) = x IN c)"), "(TAIL (HEAD (TAIL X)))");
  EXPECT_EQ(expanded("(LET (a b c) = x IN 'a)"), "(QUOTE A)");
  EXPECT_EQ(expanded("(LET (a) = (f x) IN (CONS a a))"), "(CONS (HEAD (F X)) (HEAD (F X)))");
}

TEST(Lisp0Parse, InnerNamesShadowOuterOnes) {
  EXPECT_EQ(expanded("(CONS (LET (x . y) = x IN (LET (y . x) = x IN x)) x)"),
            "(CONS (TAIL (HEAD X)) X)");
}

TEST(Lisp0Parse, PatternsSkipPlacesAndUseKeywordsAsNames) {
  EXPECT_EQ(expanded("(LET (= then) = x IN then)"), "(HEAD (TAIL X))");
  EXPECT_EQ(expanded("(LET (quote . head) = x IN (HEAD head))"), "(HEAD (TAIL X))");
  EXPECT_EQ(expanded("(LET (_ _ . in) = x IN in)"), "(TAIL (TAIL X))");
}

TEST(Lisp0Parse, ExpressionsKnowWhereTheyWereWritten) {
  const std::string text = withBody("(LET (a b) = x IN (f b))");
  const Program program = read(text);
  std::string places;
  for (const Expression& part : program.expressions) {
    places += text.substr(part.span.begin, part.span.end - part.span.begin) + ";";
  }
  EXPECT_EQ(places, "x;b;b;(f b);");
  EXPECT_EQ(print(program, program.functions[0].body), "(F (HEAD (TAIL X)))");
}

TEST(Lisp0Parse, PointsToAStrayOrUnclosedParenthesis) {
  EXPECT_EQ(errorIn(withBody("x") + "\n)"), "3:1: this ')' closes nothing");
  EXPECT_EQ(errorIn("((DEFINE f(x) =\n (CONS x (HEAD x)"), "2:2: this '(' is never closed");
  EXPECT_EQ(errorIn(withBody("(IF x = x THEN (HEAD x\nELSE x)")),
            "2:16: this '(' is never closed (expected ')' before 'ELSE' on line 3)");
  EXPECT_TRUE(errorIn(withBody("(IF x = x THEN x) ELSE x)")).starts_with("2:17: stray ')'"));
  EXPECT_TRUE(errorIn(withBody("x") + "(DEFINE g(x) x))").starts_with("2:3: this ')' ends the"));
}

TEST(Lisp0Parse, SuggestsWhatWasMeant) {
  const std::pair<std::string, std::string> cases[] = {
      {"(CONS x NIL)", "2:9: no variable is named 'NIL' (an atom needs a quote: 'NIL)"},
      {"(LET (rest) = x IN rset)", "2:20: no variable is named 'rset' (did you mean 'rest'?)"},
      {"(ff x)", "2:2: no function is named 'ff' (did you mean 'f'?)"},
      {"(car x)", "2:2: no function is named 'car' (LISP0 calls it HEAD)"},
      {"(COSN x x)", "2:2: no function is named 'COSN' (did you mean CONS?)"},
      {"(CONS x)", "2:8: expected an operand, but found ')' (CONS takes two operands)"},
      {"()", "2:1: () is not an expression (the empty list is 'NIL)"},
      {"(LET (a a) = x IN a)", "2:19: 'a' names more than one part in the pattern on line 2"},
      {"x) (DEFINE F(y) y", "2:12: the function 'F' is already defined on line 1"},
      {"x) (DEFINE tail(y) y", "2:12: TAIL is built in, so no function can have that name"}};
  for (const auto& [body, message] : cases) EXPECT_EQ(errorIn(withBody(body)), message);
  EXPECT_TRUE(errorIn("((DEFINE f(x y) x))").starts_with("1:14: a function has exactly one"));
  EXPECT_TRUE(errorIn("").starts_with("1:1: expected a program"));
}

TEST(Lisp0Parse, DepthIsLimitedAsWrittenAndAsExpanded) {
  const auto nested = [](std::size_t depth) {
    return withBody(repeated("(HEAD ", depth - 1) + "x" + std::string(depth - 1, ')'));
  };
  const auto list = [](std::size_t depth) {
    return withBody("[x" + repeated(",x", depth - 2) + "]");
  };
  EXPECT_EQ(errorIn(nested(maxExpressionDepth)), "no error");
  EXPECT_NE(errorIn(nested(maxExpressionDepth + 1)).find("deeper than"), std::string::npos);
  EXPECT_NE(errorIn(list(maxExpressionDepth + 1)).find("deeper than"), std::string::npos);
  const Program deepest = read(list(maxExpressionDepth));
  EXPECT_EQ(read(print(deepest)).expressions.size(), deepest.expressions.size());
}

TEST(Lisp0Parse, ExpansionIsLimited) {
  // Each element takes 2,000 expressions: its CONS, and a path of 1,999.
  const auto program = [](const std::string& last) {
    return withBody("(LET (" + repeated("= ", 1997) + "a . b) = x IN [" +
                    repeated("a,", maxProgramSize / 2000 - 1) + last + "])");
  };
  EXPECT_NE(errorIn(program("a")).find("limit of 4000000 expressions"), std::string::npos);
  EXPECT_EQ(errorIn(program("x")), "no error");
  const std::string doubling = repeated("(LET x = (CONS x x) IN ", 99) + "x" + std::string(99, ')');
  EXPECT_NE(errorIn(withBody(doubling)).find("limit of 4000000 expressions"), std::string::npos);
}

TEST(Lisp0Print, TextDataAndJsonAllReadBack) {
  for (const std::string name : {"append", "sort", "binary", "self-interpreter"}) {
    const Program program = parse(Source::fromFile("samples/" + name + ".lisp0"));
    const std::string text = print(program);
    EXPECT_EQ(print(read(text)), text);
    EXPECT_EQ(parseDatum(Source(name, text)), toDatum(program));
    EXPECT_EQ(print(fromJson(toJson(program))), text);
    EXPECT_EQ(toJson(read(text)), toJson(program));
  }
}

TEST(Lisp0Json, RefusesWhatIsNotAProgram) {
  const std::string good = toJson(read(withBody("(CONS (f x) 'A)")));
  const auto errorWith = [&](const std::string& from, const std::string& to) {
    return inputErrorOf(
        [&] { fromJson(std::string(good).replace(good.find(from), from.size(), to)); });
  };
  const std::string cases[][3] = {{"[2, 3]", "[3, 3]", "expression 3 cannot be this operand"},
                                  {"[2, 3]", "[2]", "expected 2 here"},
                                  {"\"body\": 4", "\"body\": 9", "from 1 to 4"},
                                  {"\"body\": 4", "\"body\": 3", "neither an operand nor a body"},
                                  {"\"F\"", "\"G\"", "no function is named 'F'"},
                                  {"\"F\"", "\"IF\"", "already taken"},
                                  {"\"X\"", "\"X Y\"", "cannot be a name"},
                                  {"\"A\"", "\"(A\"", "is not a datum"},
                                  {"cons", "snoc", "must be variable"}};
  for (const auto& [from, to, message] : cases) {
    EXPECT_NE(errorWith(from, to).find(message), std::string::npos) << errorWith(from, to);
  }
}

TEST(Lisp0Builder, CopiesSharedNodesAndRenamesClashingFunctions) {
  Builder builder;
  const FunctionId main = builder.declare("F");
  builder.setOrigin(7);
  const Node call = builder.call(builder.include(read(withBody("(f x)")))[0], builder.variable());
  builder.setOrigin(8);
  builder.define(main, builder.cons(call, call));
  const Compiled<Program> built = builder.finish();
  EXPECT_EQ(toString(toDatum(built.program)),
            "((DEFINE F (X) = (CONS (F1 X) (F1 X))) (DEFINE F1 (X) = (F1 X)))");
  EXPECT_EQ(built.map.origins, (std::vector<std::uint32_t>{7, 7, 7, 7, 8, 7, 7}));
}

TEST(Lisp0Builder, RefusesAProgramThatWouldNotReadBack) {
  Builder builder;
  Node node = builder.variable();
  for (std::size_t i = 0; i < maxExpressionDepth; ++i) node = builder.head(node);
  builder.define(builder.declare("F"), node);
  EXPECT_THROW(builder.finish(), Exhausted);
}

}  // namespace
}  // namespace ctchain::lisp0
