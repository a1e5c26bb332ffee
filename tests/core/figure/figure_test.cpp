#include "core/figure/figure.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "core/figure/flow_chart.hpp"
#include "core/figure/latex_text.hpp"
#include "core/figure/layout.hpp"

namespace ctchain::figure {
namespace {

// The texts on the way from `at`, with each test taking the edge that a bit of `choices` gives.
std::string walk(const std::vector<Node>& nodes, std::size_t at, unsigned choices) {
  std::string seen;
  for (int step = 0; step < 400 && seen.size() < 24; ++step) {
    const Node& node = nodes[at];
    if (node.text != "goto") seen += node.text;
    std::erase(seen, '\n');
    if (node.edges.empty()) break;
    const bool isTest = node.shape == Shape::Test;
    at = node.edges[isTest ? choices % node.edges.size() : 0].to;
    choices >>= isTest ? 1 : 0;
  }
  return seen.substr(0, 24);
}

TEST(FlowChart, HasTheSamePathsAsItsCommands) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    Commands commands;
    const std::size_t size = random() % 12;
    while (commands.size() < size) {
      const std::string name(1, static_cast<char>('a' + commands.size()));
      const auto anywhere = [&] { return random() % (size + 1); };
      const Node kinds[] = {action(name, commands.size() + 1), action(name, commands.size() + 1),
                            jump(anywhere()), test(name, anywhere(), anywhere()), stop(name)};
      commands.push_back(kinds[random() % 5]);
    }
    const Figure chart = flowChart({}, commands, ".");
    commands.push_back(stop("."));
    for (const Node& node : chart.nodes) ASSERT_NE(node.text, "");
    for (unsigned choices = 0; choices < 16; ++choices)
      ASSERT_EQ(walk(chart.nodes, chart.nodes[0].edges[0].to, choices), walk(commands, 0, choices));
  }
}

TEST(FlowChart, JoinsWhatRunsInOrderAndDrawsNoJump) {
  const std::string inputs[] = {"X", "Y"};
  const Commands commands = {test("X = 0", 4, 1), action("a", 2), action("b", 3), jump(0),
                             stop("return Y")};
  Warnings none;
  EXPECT_EQ(writeDot(flowChart(inputs, commands), none), R"(digraph chart {
  node [shape=box];
  s0 [label="read X, Y", style=rounded];
  s0 -> s1;
  s1 [label="X = 0", shape=diamond];
  s1 -> s3 [label="yes"];
  s1 -> s2 [label="no"];
  s2 [label="a\nb"];
  s2 -> s1;
  s3 [label="return Y", style=rounded];
}
)");
}

// How far the point lies outside the box, or inside if that is negative.
double distance(Point point, const Box& box) {
  const double x = std::abs(point.x - box.centre.x) - box.width / 2 + box.radius;
  const double y = std::abs(point.y - box.centre.y) - box.height / 2 + box.radius;
  return std::hypot(std::max(x, 0.0), std::max(y, 0.0)) + std::min(std::max(x, y), 0.0) -
         box.radius;
}

Point along(const Point* curve, double t) {
  const double s = 1 - t;
  const auto mix = [&](double Point::* axis) {
    return s * s * s * curve[0].*axis + 3 * s * t * (s * curve[1].*axis + t * curve[2].*axis) +
           t * t * t * curve[3].*axis;
  };
  return {mix(&Point::x), mix(&Point::y)};
}

TEST(Layout, NothingLiesOnAnythingElse) {
  std::mt19937 random(2);
  const auto upTo = [&](unsigned most) { return static_cast<double>(random() % most); };
  for (int round = 0; round < 25; ++round) {
    std::vector<Box> nodes(1 + random() % 10);
    std::vector<Arrow> arrows;
    for (std::size_t from = 0; from < nodes.size(); ++from) {
      nodes[from] = round % 2 == 0 ? Box{26 + upTo(2) * upTo(60), 26, 13}
                                   : Box{20 + upTo(90), 19 + 11 * upTo(3)};
      for (std::size_t to = 0; to < nodes.size(); ++to) {
        if (random() % nodes.size() < 2)
          arrows.push_back({{from, to}, {9 + upTo(50), 11 + 11 * upTo(3)}});
      }
    }
    const Point size = layOut(nodes, arrows, 0);
    std::vector<Box> boxes = nodes;
    for (const Arrow& arrow : arrows) boxes.push_back(arrow.text);
    for (const Box& box : boxes) {
      ASSERT_LE(std::abs(2 * box.centre.x - size.x) + box.width, size.x + 0.01);
      ASSERT_LE(std::abs(2 * box.centre.y - size.y) + box.height, size.y + 0.01);
      for (const Box* other = boxes.data(); other != &box; ++other) {
        ASSERT_TRUE(2 * std::abs(box.centre.x - other->centre.x) > box.width + other->width ||
                    2 * std::abs(box.centre.y - other->centre.y) > box.height + other->height);
      }
    }
    for (const Arrow& arrow : arrows) {
      ASSERT_NEAR(distance(arrow.curve.front(), nodes[arrow.link.from]), 0, 0.01);
      ASSERT_NEAR(distance(arrow.curve.back(), nodes[arrow.link.to]), 0, 0.01);
      for (std::size_t first = 0; first + 3 < arrow.curve.size(); first += 3) {
        for (int tenth = 1; tenth < 10; ++tenth) {
          const Point point = along(&arrow.curve[first], tenth / 10.0);
          for (const Box& box : boxes) ASSERT_GT(distance(point, box), -0.01) << "round " << round;
        }
      }
    }
  }
}

TEST(Layout, UntanglesWhatNeedNotCross) {
  const std::vector<Link> links = {{0, 1}, {0, 2}, {0, 3}, {1, 6}, {2, 5}, {3, 4}, {1, 5}};
  const Layers layers = arrange(7, links, 0);
  const auto columnOf = [&](std::size_t slot) {
    const std::vector<std::size_t>& row = layers.rows[layers.slots[slot].row];
    return std::ranges::find(row, slot) - row.begin();
  };
  for (const Link one : links) {
    for (const Link other : links) {
      if (one.from == 0 || other.from == 0) continue;
      EXPECT_GE(
          (columnOf(one.from) - columnOf(other.from)) * (columnOf(one.to) - columnOf(other.to)), 0);
    }
  }
}

TEST(Tikz, TextStaysText) {
  std::set<char32_t> lacking;
  EXPECT_EQ(
      toLatex("\\input{x}%\n[Ж", lacking).code,
      R"(\symbol{92}input\symbol{123}x\symbol{125}\symbol{37}\strut\\{\kern0pt}[<U+0416>\strut)");
  EXPECT_EQ(lacking, std::set<char32_t>{U'Ж'});
  EXPECT_EQ(toLatex(std::string(81, 'x'), lacking).height, 33);
}

TEST(Tikz, RefusesWhatIsPastItsLimits) {
  Warnings none;
  Figure figure;
  while (figure.nodes.size() < maxTikzNodes)
    figure.nodes.push_back({Shape::State, "q", {{figure.nodes.size() + 1}}});
  figure.nodes.back().edges.clear();
  EXPECT_NE(writeTikz(figure, none), "");
  figure.nodes.emplace_back();
  EXPECT_THROW(writeTikz(figure, none), InputError);
  figure.nodes = {{Shape::State, std::string(60'000, 'q')}};
  EXPECT_THROW(writeTikz(figure, none), InputError);
}

}  // namespace
}  // namespace ctchain::figure
