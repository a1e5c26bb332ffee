#include <gtest/gtest.h>

#include "chain/files/format.hpp"
#include "tests/chain/programs.hpp"
#include "tests/chain/shell.hpp"

namespace ctchain::chain {
namespace {

// Each node's text, and in brackets where its edges lead.
std::string chartOf(const std::string& name, const std::string& text) {
  std::string chart;
  for (const figure::Node& node : figureOf(programFrom(name, text), {}, true).nodes) {
    chart += node.text + " [";
    for (const figure::Edge& edge : node.edges) chart += edge.text + std::to_string(edge.to);
    chart += "] ";
  }
  return chart;
}

TEST(Figure, EveryFlowChartHasOne) {
  EXPECT_EQ(chartOf("a.rm", "read x; while x > 1 do x := x - 2; return x"),
            "read X [1] X > 1 [yes2no3] X := X - 2 [1] return X [] ");
  EXPECT_EQ(chartOf("a.srm", "read x; 1: if x = 0 goto 1 else 2 2: x := x + 1"),
            "read X [1] X = 0 [yes1no2] X := X + 1 [3] undefined [] ");
  EXPECT_EQ(chartOf("a.lm", "read x; 1: goto 1"), "read X [1] goto [1] ");
  EXPECT_EQ(chartOf("a.tm", "1: if * goto 4 else 2 2: Right 3: goto 1 4: accept"),
            "start [1] * [yes3no2] Right [1] accept [] ");
}

TEST(Figure, SIsDrawnWithItsMacrosAsTheTextbookSpellsThem) {
  EXPECT_EQ(chartOf("a.s", "[A] if x<y goto e\ny<-(y+1)*2-.(x+z)\nx--\nIF X != 0 GOTO A"),
            "read X [1] X < Y [yes4no2] Y ← (Y + 1) × 2 ∸ (X + Z)\nX ← X - 1 [3] "
            "X ≠ 0 [yes1no4] return Y [] ");
  EXPECT_EQ(chartOf("a.s", "IF X2 >= 3 GOTO E\nY <- X"),
            "read X1, X2 [1] X2 ≥ 3 [yes3no2] Y ← X1 [3] return Y [] ");
}

TEST(Figure, TheCommandSaysWhatItDraws) {
  const Shell shell;
  const Reply states = shell("ctchain compile samples/halve.srm --format dot");
  EXPECT_NE(states.out.find("digraph machine"), std::string::npos);
  EXPECT_NE(states.err.find("--to simple"), std::string::npos);
  EXPECT_NE(shell("ctchain compile samples/halve.srm --format tikz").out.find("HALF"),
            std::string::npos);
  for (const auto& [words, message] : std::map<std::string, std::string>{
           {"samples/append.lisp0 --format tikz", "use --to with list"},
           {"samples/append.lisp0 --format tikz --to turing", "too large for TikZ"},
           {"samples/halve.srm --format tikz --input 2", "carries no input"},
           {"samples/halve.srm --to simple --flow-chart", "goes with --format"}}) {
    const Reply reply = shell("ctchain compile " + words);
    EXPECT_EQ(reply.status, 2) << words;
    EXPECT_NE(reply.err.find(message), std::string::npos) << reply.err;
  }
}

}  // namespace
}  // namespace ctchain::chain
