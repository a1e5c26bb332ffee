// Machines with several tapes, choices and one-way tapes, through each command.
#include <gtest/gtest.h>

#include "tests/chain/shell.hpp"

namespace ctchain {
namespace {

class Tapes : public testing::Test {
 protected:
  Tapes() {
    shell.write("join.tm", R"(machine
        tapes 2
        start end
        end -> end: not _ R, any S
        end -> copy: _ S, any S
        copy -> copy: any/a R, a R
        copy -> copy: any/b R, b R)");
    shell.write("left.txt", "0 * * l 1\n1 * x * halt-accept\n");
  }

  void expectHas(const std::string& command, const std::string& part, int status = 0) const {
    const Reply reply = shell(command);
    EXPECT_EQ(reply.status, status) << command << "\n" << reply.err;
    EXPECT_NE((reply.out + reply.err).find(part), std::string::npos) << reply.out << reply.err;
  }

  Shell shell;
};

TEST_F(Tapes, EachIsFilledAndReported) {
  expectHas("ctchain run join.tm --tape b --tape ab --json", R"("tapes": ["bab", "ab"])");
  expectHas("ctchain run join.tm b ab --trace", "copy            ba[_]  |  a[b]");
  expectHas("ctchain run join.tm --tape a --tape a --tape a", "has 2 tapes, but was given 3", 2);
  expectHas("ctchain run left.txt --tape a --tape a", "has 1 tape, but was given 2", 2);
}

TEST_F(Tapes, ASavedMachineTakesTheSameInputsInAnyLanguage) {
  for (const std::string file : {"same.json", "plain.tm", "plain.json", "it.lisp0", "it.lm"}) {
    const std::string how = file.starts_with("plain")  ? "--plain"
                            : file.starts_with("same") ? "--to turing"
                                                       : "";
    const Reply reply = shell("ctchain compile join.tm " + how + " -o " + file +
                              " && ctchain run " + file + " --tape 'b a' --tape 'b<head>a'");
    EXPECT_EQ(reply.out, "baa\n") << file << reply.err;
  }
}

TEST_F(Tapes, CheckComparesEveryConstructionOnTheInputsOwnSymbols) {
  expectHas("ctchain check join.tm xyz ab --loop", "all 3 levels give xyzab");
  expectHas("ctchain run join.tm xyz ab --plain", "xyzab");
  // It needs the blank left of its second tape.
  expectHas("ctchain check samples/composite.tm 1111 --one-way", "all 4 levels reject with 1111");
  expectHas("ctchain compile join.tm --plain -o p.tm && ctchain check p.tm --against join.tm",
            "agree");
}

TEST_F(Tapes, AOneWayTapeEndsAtTheInputsFirstCell) {
  expectHas("ctchain run left.txt ab", "xab");
  expectHas("ctchain check left.txt ab --one-way", "both accept with xb");
  expectHas("ctchain check left.txt 'a *b' --one-way", "both accept with axb");
  expectHas("ctchain check left.txt ' *b' --one-way --loop", "all 3 levels accept with xb");
}

TEST_F(Tapes, StartsInAnyState) {
  EXPECT_EQ(shell("ctchain run join.tm bbb a --start copy").out, "abb\n");
  expectHas("ctchain run join.tm --start cpy", "copy", 2);
}

TEST_F(Tapes, AnExportedLevelIsRunAsItIsStored) {
  expectHas("ctchain export samples/composite.tm -o out", "wrote out/one-tape.json");
  expectHas("ctchain check out 1111", "all 3 levels accept");
  expectHas("sed -i s/true,/false,/ out/deterministic.json && ctchain check out 1111", "disagree",
            1);
  expectHas("rm out/one-tape.json && ctchain check out 111 --compare tape", "one-tape.json", 4);
  expectHas("ctchain export left.txt -o out", "removed out/deterministic.json");
}

TEST_F(Tapes, AFormatForOneTapeAsksForPlain) {
  expectHas("ctchain compile join.tm -o join.yaml", "--plain", 2);
  expectHas("ctchain compile samples/palindrome.tm --plain -o p.yaml && ctchain run p.yaml abba",
            "accepted");
}

}  // namespace
}  // namespace ctchain
