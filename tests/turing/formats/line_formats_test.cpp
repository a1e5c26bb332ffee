// turingmachinesimulator.com, Tursi and the courses' tables.
#include <fmt/core.h>

#include <array>

#include "tests/turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

using Ugarte = Reading;
using Tursi = Reading;
using Course = Reading;

const std::string heading = "name: A test, of sorts\ninit: s\naccept: t, u // or both\n";

TEST_F(Ugarte, ARuleIsTwoLines) {
  const std::string machine = heading + "s, # // why\n\n  s,*,>\n#A remark, too\ns,*\nu , < , -";
  EXPECT_EQ(endOn(machine, "##*"), "+u 3 **<");
  EXPECT_EQ(endOn(machine, "#a"), "-s 1 *a");
  EXPECT_EQ(warned(), "");
  EXPECT_EQ(endOn(Source::fromFile("samples/other-tools/reverse.txt").text(), "aab"),
            "+done 4 aab|baa");
}

TEST_F(Ugarte, AnAcceptingStateEndsTheRun) {
  EXPECT_EQ(endOn(heading + "s,a\nt,b,>\nt,a\ns,c,>", "aa"), "+t 1 ba");
  EXPECT_TRUE(warned().starts_with("6: a run ends on entering the accepting state t"));
}

TEST_F(Ugarte, RefusalsNameTheCause) {
  const std::string machine = heading + "s,a\nt,b,>\n";
  expectRefusal(machine + "s,b\nt,b", "7:1: this line has 2 fields, but for 1 tape it needs 3");
  expectRefusal(machine + "s,b,b\nt,b,b,>,>", "6:1: this line has 3 fields");
  expectRefusal(machine + "s,b", "6:1: this rule has no second line");
  expectRefusal(machine + "s,b\nt,b,up", "7:5: this move is not");
  expectRefusal(machine + "s,[bc]\nt,b,>", "the symbol '[bc]' is not one character");
  expectRefusal(machine + "init: t", "a file holds one machine");
  expectRefusal(machine + "blank: B", "header is unknown");
  expectRefusal("s,a\nt,b,>", "cannot tell the start state");
  expectRefusal("init: x\ns,a\nt,b,>", "the start state 'x' has no rule");
  EXPECT_EQ(endOn(machine + "s,a\nt,b,>", "a"), "+t 1 b");
  expectRefusal(heading + "s,a\ns,c,>\ns,a\nt,b,>", "--nondeterministic");
  options.nondeterministic = true;
  EXPECT_EQ(endOn(heading + "s,a\ns,c,>\ns,a\nt,b,>", "a"), "+t 1 b");
}

TEST_F(Tursi, HasNoneOfMorphettsMarks) {
  EXPECT_EQ(endOn("#! start 0\n0 ; _ > halt # so\nhalt * ## = 1", ";"), "1 2 _#");
  EXPECT_EQ(endOn("0 a b r 0 #! end 1 #! fill 1\n0 1 c l 1\n1 b d l 1", "a"), "1 2 bc");
  const Machine halve = read(Source::fromFile("samples/other-tools/halve.txt").text());
  EXPECT_EQ(endingOf(halve, halve.conventions().tape.value()), "done 6 1#1#1");
}

TEST_F(Tursi, AMoveOfSeveralCellsIsOneStep) {
  const Machine machine = read("#! end t\ns a x +4 s\ns * y -7 u\nu b z 0 t");
  EXPECT_EQ(endingOf(machine, "abcda"), "t 4 xzcdx___y");
  EXPECT_EQ(answerOf(machine, "abcda", {.literal = true, .maxSteps = 4}), "t 4 xzcdx___y");
  expectRefusal("#! end t\ns a a 999999 t", "long moves");
  expectRefusal("#! end t\ns a a 99999999999 t", "cells away");
}

TEST_F(Tursi, WritesItsTapeAroundTheHead) {
  const Machine machine = read("#! fill .\n#! write -3< a* 2 c_ 2 d\ns . x n t");
  EXPECT_EQ(endingOf(machine, machine.conventions().tape.value()), "t 1 a*__x_d_");
}

TEST_F(Tursi, StartsInTheStateThatNoRuleEnters) {
  EXPECT_EQ(endOn("#! fill *\nb 1 2 r b\na 1 3 r b", "11"), "b 2 32");
  EXPECT_EQ(endOn("#! fill *\nb 1 2 r a\na 1 3 r b", "11"), "b 2 23");
  expectRefusal("#! fill *\nb 1 2 r c\na 1 3 r c", "cannot tell the start state");
}

TEST_F(Tursi, RefusalsNameTheCause) {
  expectRefusal("#! fill ab\ns a a r s", "pattern");
  expectRefusal("#! fill *\n#! begin s", "2:1: Tursi has no command 'begin'");
  expectRefusal("#! fill *\ns # # r s", "is written ##");
  expectRefusal("#! fill *\ns a a up s", "'up' is not a move");
  expectRefusal("#! fill *\ns a a r s\ns a b r s", "line 2 can read the same");
}

// It turns each symbol into the next.
std::string tableSpelt(const std::string& spelling, const std::string& symbols) {
  std::string text = "start: go\naccept: end\n";
  const auto add = [&](char read, const char* next, char write, const char* move) {
    text += fmt::format(fmt::runtime(spelling), "go", read, next, write, move) + "\n";
  };
  for (std::size_t at = 0; at < symbols.size(); ++at) {
    add(symbols[at], "go", symbols[(at + 1) % symbols.size()], "R");
  }
  add('_', "end", '_', "L");
  return text;
}

TEST_F(Course, EverySpellingAndOrderIsTheSameMachine) {
  for (const char* spelling :
       {"{},{},{},{},{}", "({}, {}, {}, {}, {});", "{} {} {} {} {} # a note, for R",
        "{}\t{}\t{}\t{}\t{}", "{},{} -> {},{},{} // so", "({},{}) → ({},{},{}),", "{},{}|{},{},{}",
        "δ({}, {}) = ({}, {}, {})", "{} {} -> {} {} {}", "| {} | {} | {} | {} | {} |",
        "\"{}\",\"{}\",\"{}\",\"{}\",\"{}\"", "{0} {1} {3} {4} {2}", "{0}, {1} -> {3}, {4}, {2}",
        "{0},{1},{2},{4},{3}", "{0} {1} {3} {2} {4}", "{1},{0},{3},{2},{4}", "{0} {1} {4} {3} {2}",
        "{0},{2},{1},{3},{4}"}) {
    EXPECT_EQ(endOn(tableSpelt(spelling, "a#()=>-RL0"), "a#()=>-RL0"), "+end 11 #()=>-RL0a")
        << spelling;
    EXPECT_EQ(warned(), "") << spelling;
  }
}

TEST_F(Course, HeadersHaveManySpellings) {
  const std::string rules = "\ngo,a,go,b,R\ngo,b,no,b,S\ngo,B,end,c,L\nno,b,end,b,R\n";
  for (const char* headers :
       {"start: go\naccept: end\nreject: no\nblank: B",
        "Initial state = go // here\nFinal states = {end}\nhalt no\nblank_symbol: 'B'",
        "start state: go\nblank: B\naccept:\nend\nreject: no # never\ntransitions:",
        "Q = {go, no, end}\nq0 = go\nF = {end, no}\nb = {B}",
        "go no end\na b\na b c B\ngo\nB\nend no\n1 # number of tapes",
        "A title\na,b\nc,B\ngo,no,end\ngo\nend\nno\nblank: B"}) {
    EXPECT_EQ(endOn(headers + rules, "aa"), "+end 3 bbc") << headers;
    EXPECT_EQ(endOn(headers + rules, "ab"), "-no 2 bb") << headers;
    EXPECT_EQ(warned(), "") << headers;
  }
  EXPECT_EQ(endOn("0\n2\n0 a 0 b r\n0 _ 2 c l", "a"), "+2 2 bc");
  EXPECT_TRUE(warned().starts_with("1: these two lines are taken as"));
  EXPECT_EQ(endOn("start:\ns\naccept:\nt\n(s,a,s,b,1);(s, ,t,c,-1);", "a"), "+t 2 bc");
}

TEST_F(Course, SetsHaveWildcardsAndSeveralTapes) {
  const std::string machine =
      "; Copies.\n#N = 2\ns a_ *a rr s\ns *_ ** r* s ; others\ns __ ** ** halting\n"
      "halting __ _x ** t\n#q0 = s\n#F = {t}\n";
  EXPECT_EQ(endOn(machine, "aba"), "+t 5 aba|aax");
  expectRefusal(machine + "s a* ** ll t", "line 4 can read the same");
  expectRefusal("#N = 3\n#q0 = s\ns a_ aa rr s", "which are for 2 tapes");
  EXPECT_EQ(endOn("start: s\naccept: t\ns a _ s x y R L\ns _ _ t _ _ S S", "aa"), "+t 3 xx|yy");
}

TEST_F(Course, SectionsAreNondeterministicAndCarryInputs) {
  const Machine machine = read(
      "tr\n0 a a R 0\n0 a x S 1\n0 * * R 0\n1 x y R 2\n2 _ _ S "
      "3\nacc\n4\n3\nmax\n9\nrun\na*a\nacc");
  EXPECT_EQ(endingOf(machine, machine.conventions().tape.value()), "+3 5 a*y");
  EXPECT_EQ(endingOf(machine, "ab").front(), '-');
}

TEST_F(Course, ARuleOfMorphettsShapeMayHaveAnotherOrder) {
  EXPECT_EQ(endOn("0 a 1 R b\n1 b 0 R a\n0 _ 2 L _", "ab"), "2 3 ba");
}

TEST_F(Course, WhatCannotBeToldIsRefusedAndAHeaderSettlesIt) {
  struct Doubt {
    std::string table;
    std::string cause;
    std::string header;
    std::string ending;
  };
  for (const auto& [table, cause, header, ending] : std::vector<Doubt>{
           {"start: 0\nblank: _\n0,1,1,0,R\n1,0,0,1,R", "order of the columns",
            "state,read,next,write,move", "0 2 01"},
           {"start: 0\nblank: _\n0,1,1,0,R\n1,0,0,1,R", "columns: state read next write move",
            "columns: state read write next move", "0 1 10"},
           {"blank: _\ngo,1,end,x,R\nend,1,go,y,R", "--start go", "start: go", "end 1 x0"},
           {"start: go\ngo,1,go,1,R\ngo,0,go,0,R\ngo,B,end,x,R", "blank: B", "blank: B",
            "end 3 10x"},
           {"start: go\ngo,1,go,1,R\ngo,0,end,x,R", "which symbol is the blank", "blank: 0",
            "end 2 1x"},
           {"start: go\nblank: _\ngo,1,go,x,R\ngo,*,end,*,R", "symbol or a wildcard", "wildcard: *",
            "end 2 x0"},
           {"start: go\nblank: _\ngo,1,go,x,R\ngo,*,end,*,R", "symbols: *", "symbols: *",
            "go 1 x0"},
           {"start: go\ngo,1,halt,x,R ; halt,0,go,_,R", "whether a run ends", "halt: halt",
            "halt 1 x0"}}) {
    expectRefusal(table, cause);
    EXPECT_EQ(endOn(header + "\n" + table, "10"), ending) << header;
  }
}

TEST_F(Course, EveryLineMustBeAccountedFor) {
  const std::string rules = "go,a,go,b,R\ngo,_,end,_,L\n";
  expectRefusal("start: go\nhead: 3\n" + rules, "2:1: this line is neither a rule");
  expectRefusal("start: go\n" + rules + "go,b,end,R", "4:1: this line is neither a rule");
  expectRefusal("start: go\n" + rules + "go,b,end,xy,R", "4:10: no order of the columns fits");
  expectRefusal("start: go\nstart: end\n" + rules, "given twice");
  expectRefusal("start: og\n" + rules, "the start state 'og' has no rule");
  expectRefusal("go\nend other\n" + rules, "1:1: this line is neither a rule");
  expectRefusal("start: go\n(go,a,go,b,R);(go,b,go,R);\n" + rules, "2:1: this line is neither");
  expectRefusal("start: go\n" + rules + "go,a,end,a,R", "not deterministic");
  EXPECT_EQ(endOn("start: go\naccept: edn\n" + rules, "a"), "-end 2 b");
  EXPECT_NE(warned().find("no rule names the accepting state 'edn'"), std::string::npos);
}

// Over digits, states and symbols look alike. Whatever is not refused must be right.
TEST_F(Course, RandomTablesAreReadRightlyOrRefused) {
  std::mt19937_64 random(4);
  const std::pair<const char*, const char*> orders[] = {
      {"state read next write move", "{0},{1},{2},{3},{4}\n"},
      {"state read write move next", "{0},{1},{3},{4},{2}\n"},
      {"state read write next move", "{0},{1},{3},{2},{4}\n"},
      {"state read next move write", "{0},{1},{2},{4},{3}\n"}};
  int told = 0;
  for (int round = 0; round < 400 && !HasFailure(); ++round) {
    const std::string states = std::array{"0123", "ABCH", "SLRF"}[random() % 3];
    const auto& [order, spelling] = orders[random() % 4];
    std::string text = fmt::format("start: {}\naccept: {}\nblank: _\n", states[0], states[3]);
    for (std::size_t at = 0; at < 9; ++at) {
      if (at > 1 && at < 8 && random() % 4 == 0) continue;
      text +=
          fmt::format(fmt::runtime(spelling), states[at / 3], "01_"[at % 3],
                      states[at == 8 ? 3 : random() % 4], "01_"[random() % 3], "LR"[random() % 2]);
    }
    const Machine stated = read(fmt::format("columns: {}\n{}", order, text));
    if (errorIn(text).find("cannot tell the order") != std::string::npos) continue;
    for (const char* input : {"", "0110", "1001"}) {
      EXPECT_EQ(endOn(text, input), endingOf(stated, input)) << text;
    }
    ++told;
  }
  EXPECT_GT(told, 300);
}

}  // namespace
}  // namespace ctchain::turing
