#include "tests/turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

class Read : public Reading {
 protected:
  Imported yaml(const std::string& text) {
    warnings.clear();
    return readYaml(Source("machine", text), warnings);
  }
};

TEST_F(Read, OurOwnLanguagesAreNoFormat) {
  for (const char* text :
       {"", "1: Right\n2: halt", "table: Right\nblank: halt", "Y = X * X", "((DEFINE f (x) = x))",
        "while x > 0 do", "T = S L R", "(CONS X L R Y)", "1 J 1 2 5", "\\n l r . l",
        "x, y\nf(a, b, c)", R"({"format": "ctchain"})"}) {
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

TEST_F(Read, MorphettSkipsBadLinesOnlyIfTheLanguageIsNamed) {
  const std::string text = "0 a 2 r halt\n0 aa 3 r halt\n0 a 4 s halt\n0 a 5 r halt ?\n0 a";
  expectRefusal(text, "2:1: this line is no known header, and no rule");
  expectRefusal(text, "--lang turing");
  options.namesLanguage = true;
  EXPECT_EQ(runOn(text, "a"), "halt 1 2");
  EXPECT_EQ(warned(),
            "2: this line is skipped: the symbol to read is not one character\n"
            "3: this line is skipped: the move is not l, r or *\n"
            "4: this line is skipped: it has too many words\n"
            "5: this line is skipped: it has fewer than five words\n");
  std::string prose = "Start: at the left\nInitial state: 0\nAccept: never\nInput: any word\n";
  for (int line = 0; line < 300; ++line) prose += "More words.\n";
  EXPECT_EQ(runOn(prose + "0 a b r 0", "aa"), "halt 3 bb");
  EXPECT_FALSE(detectFormat(Source("a", "{" + prose + "0 a b r 0\n} Prnt 1"), options));
}

TEST_F(Read, MorphettKeepsTheLastDuplicateUnlessItIsNondeterministic) {
  const std::string text =
      "0 a 1 r 1\n0 a 2 r halt\n0 * 3 r halt-accept\n1 b b r halt-accept\n1 c c r accept";
  EXPECT_EQ(endOn(text, "ab"), "-halt 1 2b");
  EXPECT_EQ(warned(), "2: this replaces the duplicate rule for state 0 and symbol a on line 1\n");
  options.nondeterministic = true;
  EXPECT_EQ(endOn(text, "ab"), "+halt-accept 2 1b");
  EXPECT_EQ(endOn(text, "ac"), "+halt 3 1c");
  EXPECT_EQ(endOn(text, "aa"), "-halt 1 2a");
  EXPECT_EQ(warned(), "");
}

TEST_F(Read, MorphettNeedsAStartThatCanBeTold) {
  expectRefusal("1 a b r 1", "the start state '0' has no rule (name the state to start in, as");
  expectRefusal("go a b r 0\n0 _ c r 1", "cannot tell the start state");
  EXPECT_EQ(runOn("go a b r 0\n0 _ c r halt", ""), "halt 1 c");
  EXPECT_EQ(warned(), "1: the run starts in state 0, and never reaches this first state\n");
  options.start = "1";
  EXPECT_EQ(runOn("1 a b r 1", "aa"), "halt 3 bb");
  expectRefusal("0 a b r 0", "the start state '1' has no rule");
}

TEST_F(Read, MorphettIsNotAssumedWhereAnotherSymbolLooksLikeTheBlank) {
  const std::string beaver = "0 0 1 R 1\n0 1 1 L 1\n1 0 1 L 0\n1 1 1 R end";
  expectRefusal(beaver, "blank: 0");
  expectRefusal("0 1 1 R 0\n0 B 1 L halt", "blank: B");
  expectRefusal("# Adds a 1.\n0 1 1 R 0\n0 * 1 L end", "blank: *");
  EXPECT_EQ(runOn("blank: 0\n" + beaver, ""), "end 6 1111");
  options.namesLanguage = true;
  EXPECT_EQ(runOn(beaver, ""), "halt 1 ");
}

TEST_F(Read, EveryFormatStartsWhereTheUserSays) {
  options.start = "B";
  EXPECT_EQ(runOn("1RB1LB_1LA1RZ", "1"), "Z 1 1");
  EXPECT_EQ(runOn("blank: _\nstart state: A\ntable:\n  A:\n  B: {a: R}", "a"), "B 1 a");
  options.start = "C";
  expectRefusal("1RB1LB_1LA1RZ", "there is no state 'C' to start in");
}

TEST_F(Read, MorphettCarriesItsTape) {
  EXPECT_EQ(read("0 a a r 0\n; try $INITIAL_TAPE: a b\n").conventions().tape, "a b");
  EXPECT_EQ(read("0 a a r 0").conventions().tape, std::nullopt);
}

TEST_F(Read, MorphettDropsEveryStarAfterTheHeads) {
  EXPECT_EQ(runOn("0 * x r halt", "a*b*c*"), "halt 1 axc");
}

TEST_F(Read, MorphettWithOtherCommentsIsStillKnown) {
  EXPECT_EQ(runOn("0 a b r 0 // one\n0 _ _ * halt # two", "a"), "halt 2 b");
  EXPECT_EQ(runOn("// one\n// two\n// three\n// four\n0 a b r halt", "a"), "halt 1 b");
}

// Each machine walks over its input, so its steps count the cells before the first that stops it.
TEST_F(Read, ACarriedTapeHasOneCellForEachCharacter) {
  const auto onItsOwn = [&](const std::string& text) {
    const Machine machine = read(text);
    return answerOf(machine, machine.conventions().tape.value());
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
  EXPECT_EQ(read(flip).conventions().tape, "0011");
}

TEST_F(Read, YamlWarnsOfAnInputThatTheSiteTakesForANumber) {
  const auto seenAs = [&](const std::string& input) {
    EXPECT_TRUE(yaml("input: " + input + "\nblank: ' '\nstart state: s\ntable:\n  s:").tape);
    return warnings.empty() ? "" : warned().substr(warned().find("it as ") + 6);
  };
  EXPECT_EQ(seenAs("0011"), "the number 9\n");
  EXPECT_EQ(seenAs("11_11"), "the number 1111\n");
  EXPECT_EQ(seenAs("0"), "no input\n");
  EXPECT_EQ(seenAs(std::string(30, '1')), "a number, which may lose digits\n");
  for (const char* same : {"1011", "'0011'", "089", "0a"}) EXPECT_EQ(seenAs(same), "") << same;
}

TEST_F(Read, YamlAsItIsPasted) {
  std::string pasted;
  for (const char character : flip) pasted += character == ' ' ? "\u00A0" : std::string{character};
  EXPECT_TRUE(yaml(pasted) == yaml(flip));
  EXPECT_NE(errorIn(flip + "\tmore:").find("not tabs"), std::string::npos);
}

TEST_F(Read, YamlWithCurlyQuotes) {
  const auto with = [](const std::string& open, const std::string& close) {
    const std::string space = open + " " + close;
    return "input: " + open + "0, 1" + close + " # it’s a ‘note’\nblank: " + space +
           "\nstart state: s\ntable:\n  s:\n    [0, " + space + "]: {write: " + open + "#" + close +
           ", R}\n";
  };
  const Imported straight = yaml(with("'", "'"));
  EXPECT_EQ(warned(), "");
  for (const auto& [open, close] : {std::pair{"‘", "’"}, {"‘", "‘"}, {"“", "”"}, {"„", "“"}}) {
    EXPECT_TRUE(yaml(with(open, close)) == straight) << open << close;
    EXPECT_TRUE(warned().starts_with("1: curly quotes")) << warned();
  }
  const std::string rest = "\nblank: ' '\nstart state: s\ntable:\n  s: {’: R}";
  EXPECT_EQ(read("input: '01’" + rest).conventions().tape, "01");
  EXPECT_EQ(read("input: '‘a’, b'" + rest).conventions().tape, "‘a’, b");
  EXPECT_EQ(read("input: a‘b’" + rest).conventions().tape, "a‘b’");
  EXPECT_EQ(warned(), "");
}

TEST_F(Read, YamlAsExported) {
  std::string exported = "name: flip\nsource code: |\n  ";
  for (const char character : flip) exported += character == '\n' ? "\n  " : std::string{character};
  EXPECT_TRUE(yaml(exported + "\npositions:\n  go: {x: 1, y: 2}\n") == yaml(flip));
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

}  // namespace
}  // namespace ctchain::turing
