#include "core/figure/flow_chart.hpp"

#include <algorithm>
#include <utility>

#include "core/run/budget.hpp"

namespace ctchain::figure {
namespace {

bool isPlain(const Node& node) { return node.shape == Shape::Action && node.edges.size() == 1; }
bool isJump(const Node& node) { return isPlain(node) && node.text.empty(); }

// Afterwards no edge leads to a jump. Of jumps that go in a circle, one becomes a box.
void bypassJumps(Commands& commands) {
  std::vector<bool> isSeen(commands.size());
  for (std::size_t first = 0; first < commands.size(); ++first) {
    poll();
    std::vector<std::size_t> chain;
    std::size_t at = first;
    for (; isJump(commands[at]) && !isSeen[at]; at = commands[at].edges[0].to) {
      isSeen[at] = true;
      chain.push_back(at);
    }
    if (std::ranges::find(chain, at) != chain.end()) commands[at].text = "goto";
    if (isJump(commands[at])) at = commands[at].edges[0].to;
    for (const std::size_t link : chain) commands[link].edges[0].to = at;
  }
  for (Node& command : commands) {
    std::vector<Edge>& edges = command.edges;
    for (Edge& edge : edges) {
      if (isJump(commands[edge.to])) edge.to = commands[edge.to].edges[0].to;
    }
    if (edges.size() == 2 && edges[0].to == edges[1].to) edges = {{edges[0].to}};
  }
}

}  // namespace

Figure flowChart(std::span<const std::string> inputs, Commands commands, std::string end) {
  std::string entry = inputs.empty() ? "start" : "read";
  for (const std::string& name : inputs) entry += (&name == inputs.data() ? " " : ", ") + name;
  commands.push_back(stop(std::move(end)));
  commands.insert(commands.begin(), stop(entry));
  for (std::size_t index = 1; index < commands.size(); ++index) {
    for (Edge& edge : commands[index].edges) ++edge.to;
  }
  commands.front().edges = {{1}};
  bypassJumps(commands);

  std::vector<std::size_t> arrivals(commands.size());
  for (const Node& command : commands) {
    for (const Edge& edge : command.edges) arrivals[edge.to] += isJump(command) ? 0 : 1;
  }
  if (arrivals.back() == 0) commands.back() = jump(0);

  Figure figure;
  std::vector<std::size_t> nodeOf(commands.size());
  for (std::size_t index = 0; index < commands.size(); ++index) {
    poll();
    Node& command = commands[index];
    if (isJump(command)) continue;
    Node* last = figure.nodes.empty() ? nullptr : &figure.nodes.back();
    if (last != nullptr && isPlain(*last) && last->edges[0].to == index && isPlain(command) &&
        arrivals[index] == 1) {
      last->text += "\n" + command.text;
      last->edges = std::move(command.edges);
    } else {
      nodeOf[index] = figure.nodes.size();
      figure.nodes.push_back(std::move(command));
    }
  }
  for (Node& node : figure.nodes) {
    for (Edge& edge : node.edges) edge.to = nodeOf[edge.to];
  }
  return figure;
}

}  // namespace ctchain::figure
