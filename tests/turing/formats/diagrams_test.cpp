// The formats of drawn machines: JFLAP 7 and 8, and Automatarium.
#include <fmt/core.h>

#include <array>

#include "tests/turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

using Jflap = Reading;
using Automatarium = Reading;

std::string sample(const std::string& name) {
  return Source::fromFile("samples/other-tools/" + name).text();
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  return text.replace(text.find(old), old.size(), with);
}

std::string arrow(int from, int to, const std::string& read, const std::string& write,
                  const std::string& move) {
  return "<transition><from>" + std::to_string(from) + "</from><to>" + std::to_string(to) +
         "</to><read>" + read + "</read><write>" + write + "</write><move>" + move +
         "</move></transition>\n";
}

std::string jflap(const std::string& body, int tapes = 1) {
  return fmt::format(
      "<structure><type>turing</type><tapes>{}</tapes><automaton>\n{}"
      "</automaton></structure>",
      tapes, body);
}

// Each label is the read, the write and the move, with `_` for a blank.
std::string twoTapes(int from, int to, const std::string& first, const std::string& second) {
  std::string text = fmt::format("<transition><from>{}</from><to>{}</to>", from, to);
  for (const int tape : {2, 1}) {
    const std::string& label = tape == 1 ? first : second;
    for (std::size_t part = 0; part < 3; ++part) {
      text += fmt::format("<{0} tape=\"{1}\">{2}</{0}>", std::array{"read", "write", "move"}[part],
                          tape, label[part] == '_' ? "" : label.substr(part, 1));
    }
  }
  return text + "</transition>\n";
}

const std::string threeStates =
    R"(<state id="0"><initial/></state><block id="1" name="mid"><tag>M</tag></block><M/>)"
    R"(<state id="2" name="yes"><final/></state>)"
    "\n";

TEST_F(Jflap, StopsInAFinalState) {
  const std::string machine = jflap(threeStates + arrow(0, 1, "_", "", "") +
                                    arrow(1, 2, "", "&lt;", "S") + arrow(2, 0, "~", "x", "R"));
  EXPECT_EQ(runOn(machine, "_"), "yes 2 <");
  EXPECT_EQ(runOn(machine, "_a"), "mid 1 a");
  EXPECT_EQ(runOn(machine, ""), "q0 0 ");
}

TEST_F(Jflap, Shorthands) {
  EXPECT_EQ(runOn(jflap(threeStates + arrow(0, 0, "!", "~", "R") + arrow(0, 1, "", "", "L") +
                        arrow(1, 1, "!a", "z", "L")),
                  "xaby"),
            "mid 7 xazz");
  EXPECT_EQ(runOn(jflap(threeStates + arrow(0, 1, "a,b}w", "", "R") + arrow(1, 1, "!□", "~", "R") +
                        arrow(1, 2, "", "w", "S")),
                  "baa"),
            "yes 4 aab");
}

TEST_F(Jflap, BuildingBlocks) {
  const std::string toEnd = R"(<End><state id="0" name="in"><initial/><final/></state>)" +
                            arrow(0, 0, "!", "~", "R") + "</End>";
  const std::string machine = jflap(
      R"(<block id="0" name="first"><tag>End</tag><initial/></block>)"
      R"(<block id="1" name="second"><tag>End</tag></block><state id="2"><final/></state>)" +
      arrow(0, 1, "", "+", "R") +
      R"(<transition block="true"><from>1</from><to>2</to><read>~</read></transition>)" + toEnd);
  EXPECT_EQ(runOn(machine, "ab cde"), "q2 7 ab+cde");
  EXPECT_EQ(errorIn(jflap(R"(<block id="0"><tag>A</tag><initial/></block>)"
                          R"(<A><block id="0"><tag>A</tag><initial/></block></A>)")),
            "2:49: this building block holds itself");
}

TEST_F(Jflap, NestingHasALimit) {
  const auto nested = [](int depth) {
    std::string text;
    for (int level = 0; level <= depth; ++level) {
      const std::string inner = "B" + std::to_string(level);
      text += R"(<block id="0"><initial/><tag>)" + inner + "</tag></block><" + inner + ">";
    }
    for (int level = depth; level >= 0; --level) text += "</B" + std::to_string(level) + ">";
    return jflap(text);
  };
  EXPECT_EQ(runOn(nested(100), "a"), "q0 0 a");
  EXPECT_NE(errorIn(nested(101)).find("too deeply"), std::string::npos);
}

TEST_F(Jflap, RefusalsNameTheCause) {
  expectRefusal("<structure><type>turing</type><tapes>0</tapes></structure>", "number of tapes");
  expectRefusal(R"(<structure type="editor_panel"><structure type="pda"/></structure>)",
                "holds a 'pda'");
  expectRefusal(R"(<structure type="block_tm"/>)", "building blocks of JFLAP 8");
  expectRefusal(jflap(threeStates + twoTapes(0, 1, "aaR", "aaR")), "no tape 2");
  expectRefusal("<structure><type>fa</type></structure>", "not a Turing machine");
  expectRefusal(jflap(R"(<state id="0"/>)"), "no initial state");
  expectRefusal(jflap(threeStates + arrow(0, 7, "a", "a", "R")), "names no state");
  expectRefusal("<structure><type>", "bad XML");
  expectRefusal(R"(<!DOCTYPE s [<!ENTITY e SYSTEM "secret.txt">]>)" + jflap(threeStates),
                "entities");
}

TEST_F(Jflap, SkipsADuplicateTransition) {
  const std::string twice = arrow(0, 2, "a", "b", "R");
  EXPECT_EQ(runOn(jflap(threeStates + twice + twice), "a"), "yes 1 b");
  EXPECT_EQ(warned(), "4: this duplicate transition is skipped\n");
}

TEST_F(Jflap, ActsOnEveryTape) {
  const std::string machine = jflap(threeStates + twoTapes(0, 0, "a~R", "_aL") +
                                        twoTapes(0, 0, "bxR", "_bL") + twoTapes(0, 2, "__S", "~~R"),
                                    2);
  EXPECT_EQ(endOn(machine, "aab"), "+yes 4 aax|baa");
  EXPECT_EQ(endOn(machine, "ac"), "-q0 1 ac|a");
  EXPECT_EQ(warned(), "");
  const std::string negated = replaced(machine, ">b</read>", ">!a</read>");
  EXPECT_EQ(endOn(negated, "b"), "-q0 0 b|");
  EXPECT_EQ(endOn(negated, "!"), "+yes 2 x|b");
  EXPECT_NE(warned().find("reads the symbol !"), std::string::npos);
}

TEST_F(Jflap, TakesEveryTransitionOfANondeterministicMachine) {
  EXPECT_EQ(endOn(sample("double-letter.jff"), "abaabb"), "+found 4 abAabb");
  EXPECT_TRUE(endOn(sample("double-letter.jff"), "abab").starts_with('-'));
  EXPECT_EQ(warned(), "");
  for (const char* wildcard : {"~", "!", "!c"}) {
    const std::string machine =
        jflap(threeStates + arrow(0, 0, wildcard, "x", "R") + arrow(0, 2, "b", "b", "S"));
    EXPECT_EQ(endOn(machine, "aab"), "+yes 3 xxb") << wildcard;
    EXPECT_TRUE(warned().starts_with("3: this is taken for what it says")) << warned();
  }
}

TEST_F(Jflap, ExcludesOneSymbolAndTakesTheFirstOfRivalsThatItCannotSee) {
  const std::string negated = arrow(0, 0, "!a,b", "x", "R");
  const std::string plain = arrow(0, 2, "b", "b", "S");
  EXPECT_EQ(endOn(jflap(threeStates + negated + plain), "cba"), "-q0 2 xxa");
  EXPECT_TRUE(warned().starts_with("3: '!a,b' excludes only a\n4: in state q0")) << warned();
  EXPECT_EQ(endOn(jflap(threeStates + plain + negated), "cba"), "+yes 2 xba");
  options.nondeterministic = true;
  EXPECT_EQ(endOn(jflap(threeStates + negated + plain), "cba"), "+yes 2 xba");
}

TEST_F(Jflap, StartsWhereTheUserSays) {
  options.start = "afterB";
  EXPECT_EQ(endOn(sample("double-letter.jff"), "b"), "+found 1 b");
  options.start = "odd";
  EXPECT_EQ(endOn(sample("even.jflap"), "a"), "+even 1 a");
}

TEST_F(Jflap, Version8AcceptsOnlyWhereItHalts) {
  const std::string even = sample("even.jflap");
  EXPECT_EQ(endOn(even, "aaaa"), "+even 4 aaaa");
  EXPECT_EQ(endOn(even, "aaa"), "-odd 3 aaa");
  EXPECT_EQ(endOn(replaced(even, "<read0>a", "<read0>~"), "a"), "+even 0 a");
  EXPECT_EQ(endOn(replaced(even, "<write0>a", "<write0>□"), "aa"), "+even 2 a");
  expectRefusal(replaced(even, "<tapes>1", "<tapes>2"), "has no <move1>");
  expectRefusal(replaced(even, "<read0>a", "<read0>ab"), "'ab' is not one symbol");
}

TEST_F(Automatarium, ReadsSetsOfSymbols) {
  const std::string mask = sample("mask.ao");
  EXPECT_EQ(endOn(mask, "09-5"), "+q1 5 xx-x");
  EXPECT_EQ(endOn(mask, "1_"), "+q1 2 x");
  EXPECT_EQ(endOn(replaced(mask, "[0-9]", "y[8-b]"), "y8abc"), "-scan 4 xxxxc");
  for (const char* label : {"!-c", "!(-&c)", "![c-c]-"}) {
    EXPECT_EQ(endOn(replaced(mask, "[0-9]", label), "a-é"), "+q1 4 x-x") << label;
    EXPECT_EQ(endOn(replaced(mask, "[0-9]", label), "ac"), "-scan 1 xc") << label;
  }
  EXPECT_EQ(endOn(replaced(mask, R"("write": "x")", R"("write": "")"), "1-1-"), "+q1 5 -_-");
}

TEST_F(Automatarium, RefusalsNameTheCause) {
  const std::string mask = sample("mask.ao");
  expectRefusal(replaced(mask, "TM", "PDA"), "holds a 'PDA'");
  expectRefusal(replaced(mask, R"("initialState": 0)", R"("initialState": null)"), "--start");
  expectRefusal(replaced(mask, R"("to": 1)", R"("to": 5)"), "no state has this id");
  expectRefusal(replaced(mask, "[0-9]", "[9-0]"), "holds no symbol");
  expectRefusal(replaced(mask, R"("L")", R"("up")"), "not L, R or S");
}

}  // namespace
}  // namespace ctchain::turing
