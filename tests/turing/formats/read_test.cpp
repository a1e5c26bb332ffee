#include "turing/formats/read.hpp"

#include <gtest/gtest.h>

#include "tests/input_error.hpp"
#include "tests/turing/helpers.hpp"

namespace ctchain::turing {
namespace {

class Read : public testing::Test {
 protected:
  Imported read(const std::string& text) {
    const Source source("machine", text);
    warnings.clear();
    return readImported(source, detectFormat(source).value(), warnings);
  }
  std::string runOn(const std::string& text, const std::string& input) {
    return answerOf(read(text), input);
  }
  std::string errorIn(const std::string& text) {
    return inputErrorOf([&] { read(text); });
  }
  std::string warned() const {
    std::string text;
    for (const Diagnostic& warning : warnings) {
      text += std::to_string(warning.line) + ": " + warning.message + "\n";
    }
    return text;
  }

  Warnings warnings;
};

TEST_F(Read, OurOwnLanguagesAreNoFormat) {
  for (const char* text : {"", "1: Right\n2: halt", "table: Right\nblank: halt", "Y = X * X",
                           "((DEFINE f (x) = x))", R"({"format": "ctchain"})"}) {
    EXPECT_FALSE(detectFormat(Source("a", text))) << text;
  }
}

TEST_F(Read, MorphettPrefersTheStateToTheSymbol) {
  const std::string machine =
      "* * 4 r *\n* b 3 r *\n* _ * * HALTED\n0 * 2 r 1 ; a comment\n0 a 1 R 0 !\n";
  EXPECT_EQ(runOn(machine, "abbz"), "HALTED 5 1234");
  EXPECT_EQ(warned(), "");
}

TEST_F(Read, MorphettCountsAMissingRuleAsAStep) {
  EXPECT_EQ(runOn("0 a b r 0", "aaA"), "halt 3 bbA");
}

TEST_F(Read, MorphettPassesSymbolsThatItNeverNames) {
  EXPECT_EQ(runOn("0 * * r 0\n0 _ ! * halt", "héllo"), "halt 6 héllo!");
  EXPECT_EQ(runOn("0 * x l halt", "ab*cd e"), "halt 1 abxd_e");
}

TEST_F(Read, MorphettSkipsBadLinesAndKeepsTheLastDuplicate) {
  EXPECT_EQ(
      runOn("0 a 1 r halt\n0 a 2 r halt\n0 aa 3 r halt\n0 a 4 s halt\n0 a 5 r halt ?\n0 a", "a"),
      "halt 1 2");
  EXPECT_EQ(warned(),
            "2: this replaces the duplicate rule for state 0 and symbol a on line 1\n"
            "3: this line is skipped: the symbol to read is not one character\n"
            "4: this line is skipped: the move is not l, r or *\n"
            "5: this line is skipped: it has too many words\n"
            "6: this line is skipped: it has fewer than five words\n");
}

TEST_F(Read, MorphettCarriesItsTape) {
  EXPECT_EQ(read("0 a a r 0\n; try $INITIAL_TAPE: a b\n").tape, "a b");
  EXPECT_EQ(read("0 a a r 0").tape, std::nullopt);
}

TEST_F(Read, MorphettDropsEveryStarAfterTheHeads) {
  EXPECT_EQ(runOn("0 * x r halt", "a*b*c*"), "halt 1 axc");
}

TEST_F(Read, MorphettWithOtherCommentsIsStillKnown) {
  EXPECT_EQ(errorIn("0 a b r 0 // one\n0 _ _ * halt # two"),
            "1:1: no line is a rule of Morphett's; here, it has too many words "
            "(in Morphett's simulator a comment begins with ';')");
  EXPECT_EQ(runOn("// one\n// two\n// three\n// four\n0 a b r halt", "a"), "halt 1 b");
}

// Each machine walks over its input, so its steps count the cells before the first that stops it.
TEST_F(Read, ACarriedTapeHasOneCellForEachCharacter) {
  const auto onItsOwn = [&](const std::string& text) {
    const Imported machine = read(text);
    return answerOf(machine, machine.tape.value());
  };
  const std::string walk = "\nstart state: s\ntable:\n  s: {[a, 0, '^']: R}";
  EXPECT_EQ(onItsOwn("input: a_a\nblank: '0'" + walk), "s 1 a_a");
  EXPECT_EQ(onItsOwn("input: a a\nblank: '0'" + walk), "s 1 a a");
  EXPECT_EQ(onItsOwn("input: a^{3}\nblank: ' '" + walk), "s 2 a^{3}");
  EXPECT_EQ(onItsOwn("input: \"a\\ta\\n\"\nblank: ' '" + walk), "s 1 a\ta\n");
  EXPECT_EQ(onItsOwn("0 * * r 0\n0 _ _ * halt\n; $INITIAL_TAPE: a^{9}_b c"), "halt 6 a^{9}_b_c");
}

TEST_F(Read, Bbchallenge) {
  EXPECT_TRUE(errorIn("1RB1LB_1LA1RZ\n1RB---_1LA1RZ").starts_with("2:1: a file holds one machine"));
  EXPECT_EQ(runOn("1RB1LB_1LA1RZ\n", ""), "Z 6 1111");
  EXPECT_EQ(runOn("1RB1RB_1LA---_------_------_------", ""), "B 4 11");
  EXPECT_EQ(runOn("1RB2LB1RZ_2LA2RB1LB", "").substr(0, 5), "Z 38 ");
  EXPECT_EQ(errorIn("1RB1LB_1LA").substr(0, 50),
            "1:8: state B has 1 transitions, but state A has 2 ");
  EXPECT_EQ(errorIn("1RB2LB_1LA1RZ").substr(0, 35), "1:4: expected a symbol from 0 to 1 ");
}

const std::string flip = R"(input: 0011
blank: ' '
start state: go
synonyms:
  stop: {L: end}
table:
  go:
    0: {write: 1, R}
    [1, ',']: {write: 0, R}
    'x,y': R
    ' ': stop
  end:
)";

TEST_F(Read, YamlHaltsWithoutAStep) {
  EXPECT_EQ(runOn(flip, "01,xy"), "end 6 100xy");
  EXPECT_EQ(runOn(flip, "0?"), "go 1 1?");
  EXPECT_EQ(read(flip).tape, "0011");
}

TEST_F(Read, YamlAsItIsPasted) {
  std::string pasted;
  for (const char character : flip) pasted += character == ' ' ? "\u00A0" : std::string{character};
  EXPECT_TRUE(readYaml(Source("machine", pasted), warnings) == read(flip));
  EXPECT_NE(errorIn(flip + "\tmore:").find("not tabs"), std::string::npos);
}

TEST_F(Read, YamlWithCurlyQuotes) {
  const auto with = [](const std::string& open, const std::string& close) {
    const std::string space = open + " " + close;
    return "input: " + open + "0, 1" + close + " # it’s a ‘note’\nblank: " + space +
           "\nstart state: s\ntable:\n  s:\n    [0, " + space + "]: {write: " + open + "#" + close +
           ", R}\n";
  };
  const Imported straight = read(with("'", "'"));
  EXPECT_EQ(warned(), "");
  for (const auto& [open, close] : {std::pair{"‘", "’"}, {"‘", "‘"}, {"“", "”"}, {"„", "“"}}) {
    EXPECT_TRUE(read(with(open, close)) == straight) << open << close;
    EXPECT_TRUE(warned().starts_with("1: curly quotes")) << warned();
  }
  const std::string rest = "\nblank: ' '\nstart state: s\ntable:\n  s: {’: R}";
  EXPECT_EQ(read("input: '01’" + rest).tape, "01");
  EXPECT_EQ(read("input: '‘a’, b'" + rest).tape, "‘a’, b");
  EXPECT_EQ(read("input: a‘b’" + rest).tape, "a‘b’");
  EXPECT_EQ(warned(), "");
}

TEST_F(Read, YamlAsExported) {
  std::string exported = "name: flip\nsource code: |\n  ";
  for (const char character : flip) exported += character == '\n' ? "\n  " : std::string{character};
  EXPECT_TRUE(read(exported + "\npositions:\n  go: {x: 1, y: 2}\n") == read(flip));
  exported.replace(exported.find("' ': stop"), 9, "' ': step");
  EXPECT_EQ(errorIn(exported).substr(0, 36), "13:12: 'step' is not an instruction ");
  EXPECT_EQ(
      runOn(R"(source code: "blank: 0\nstart state: a\ntable:\n  a: {0: {write: 1, R: b}}\n  b:")",
            "0"),
      "b 1 1");
}

TEST_F(Read, YamlGroupsBeatDigitsAndElseTheLastKeyWins) {
  const std::string machine = R"(blank: _
start state: s
table:
  s:
    [1, a]: {write: g, R}
    1: {write: d, R}
    a: {write: l, R}
)";
  EXPECT_EQ(runOn(machine, "1a"), "s 2 gl");
  EXPECT_EQ(warnings.size(), 2);
}

TEST_F(Read, YamlErrorsNameTheCause) {
  const std::string top = "blank: 0\nstart state: a\ntable:\n";
  EXPECT_EQ(errorIn(top + "  a: {0: {R: donne}}\n  done:"),
            "4:14: the state 'donne' is not declared in the table (did you mean 'done'?)");
  EXPECT_EQ(errorIn(top + "  a: {0: R, 0: L}"), "4:13: the key '0' is a duplicate");
  EXPECT_EQ(errorIn(top + "  a: {0: {L, R}}"), "4:10: an instruction cannot have both L and R");
  EXPECT_EQ(errorIn(top + "  a: {0: {write: ab, R}}"),
            "4:18: the symbol to write must be one character");
  EXPECT_EQ(errorIn("start state: a\ntable:\n  a:"),
            "1:1: the machine has no 'blank' (add blank: ' ')");
  EXPECT_NE(errorIn(top + "  a: {0: R").find("bad YAML"), std::string::npos);
}

TEST_F(Read, YamlNestingHasALimit) {
  const auto nested = [](std::size_t depth) {
    return flip + "more: " + std::string(depth - 1, '[') + std::string(depth - 1, ']');
  };
  EXPECT_EQ(errorIn(nested(100)), "no error");
  EXPECT_EQ(errorIn(nested(101)), "13:106: the YAML is nested too deeply");
  EXPECT_EQ(errorIn(nested(200'000)), "13:100007: the YAML is nested too deeply");
}

TEST_F(Read, YamlAliasesWorkButCannotExplode) {
  const std::string top = "blank: 0\nstart state: b\n";
  EXPECT_EQ(
      runOn(top + "table:\n  a: &row {1: &r R, 2: *r}\n  b: {<<: *row, 2: {L: c}}\n  c:", "112"),
      "c 3 112");
  std::string bomb = top + "m0: &m0 {1: R}\n";
  for (int level = 1; level < 40; ++level) {
    const std::string name = "m" + std::to_string(level);
    const std::string below = "*m" + std::to_string(level - 1);
    bomb += name + ": &" + name + " {<<: [" + below + ", " + below + "]}\n";
  }
  EXPECT_EQ(runOn(bomb + "table: {b: *m2}", "1"), "b 1 1");
  EXPECT_NE(errorIn(bomb + "table: {b: *m39}").find("aliases make"), std::string::npos);
  EXPECT_EQ(errorIn(top + "table: &t {b: *t}"), "3:15: an alias cannot hold itself");
  EXPECT_NE(errorIn(top + "table: " + std::string(5000, '[')).find("too deeply"),
            std::string::npos);
}

std::string arrow(int from, int to, const std::string& read, const std::string& write,
                  const std::string& move) {
  return "<transition><from>" + std::to_string(from) + "</from><to>" + std::to_string(to) +
         "</to><read>" + read + "</read><write>" + write + "</write><move>" + move +
         "</move></transition>\n";
}

std::string jflap(const std::string& body) {
  return "<structure><type>turing</type><automaton>\n" + body + "</automaton></structure>";
}

const std::string threeStates =
    R"(<state id="0"><initial/></state><block id="1" name="mid"><tag>M</tag></block><M/>)"
    R"(<state id="2" name="yes"><final/></state>)"
    "\n";

TEST_F(Read, JflapStopsInAFinalState) {
  const std::string machine = jflap(threeStates + arrow(0, 1, "_", "", "") +
                                    arrow(1, 2, "", "&lt;", "S") + arrow(2, 0, "~", "x", "R"));
  EXPECT_EQ(runOn(machine, "_"), "yes 2 <");
  EXPECT_EQ(runOn(machine, "_a"), "mid 1 a");
  EXPECT_EQ(runOn(machine, ""), "q0 0 ");
}

TEST_F(Read, JflapShorthands) {
  EXPECT_EQ(runOn(jflap(threeStates + arrow(0, 0, "!", "~", "R") + arrow(0, 1, "", "", "L") +
                        arrow(1, 1, "!a", "z", "L")),
                  "xaby"),
            "mid 7 xazz");
  EXPECT_EQ(runOn(jflap(threeStates + arrow(0, 1, "a,b}w", "", "R") + arrow(1, 1, "!□", "~", "R") +
                        arrow(1, 2, "", "w", "S")),
                  "baa"),
            "yes 4 aab");
}

TEST_F(Read, JflapBuildingBlocks) {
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

TEST_F(Read, JflapNestingHasALimit) {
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

TEST_F(Read, JflapRefusalsNameTheCause) {
  const auto says = [&](const std::string& text, const char* cause) {
    EXPECT_NE(errorIn(text).find(cause), std::string::npos) << errorIn(text);
  };
  for (const auto& [first, second] : {std::pair{"a", "a"}, {"a", "~"}, {"!a", "b"}, {"!a", "!b"}}) {
    says(jflap(threeStates + arrow(0, 1, first, "", "R") + arrow(0, 2, second, "", "R")),
         "nondeterministic");
  }
  says("<structure><type>turing</type><tapes>2</tapes></structure>", "2 tapes");
  says(R"(<structure type="turing"></structure>)", "JFLAP 8");
  says("<structure><type>fa</type></structure>", "not a Turing machine");
  says(jflap(R"(<state id="0"/>)"), "no initial state");
  says(jflap(threeStates + arrow(0, 7, "a", "a", "R")), "names no state");
  says("<structure><type>", "bad XML");
  says(R"(<!DOCTYPE s [<!ENTITY e SYSTEM "secret.txt">]>)" + jflap(threeStates), "entities");
}

TEST_F(Read, JflapSkipsADuplicateTransition) {
  const std::string twice = arrow(0, 2, "a", "b", "R");
  EXPECT_EQ(runOn(jflap(threeStates + twice + twice), "a"), "yes 1 b");
  EXPECT_EQ(warned(), "4: this duplicate transition is skipped\n");
}

}  // namespace
}  // namespace ctchain::turing
