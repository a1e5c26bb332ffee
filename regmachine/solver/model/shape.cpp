#include "regmachine/solver/model/shape.hpp"

#include <algorithm>
#include <set>

#include "core/run/budget.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver {
namespace {

constexpr std::size_t bodyNodesPerBackEdge = 40;

void setBit(std::vector<std::uint64_t>& words, Counter counter, bool value) {
  const std::uint64_t mask = std::uint64_t{1} << indexOf(counter) % 64;
  std::uint64_t& word = words[indexOf(counter) / 64];
  word = value ? word | mask : word & ~mask;
}

}  // namespace

Shape::Shape(const Graph& graph, const std::vector<bool>& startsZero)
    : places_(graph.nodes.size()),
      words_(graph.counters.size() / 64 + 1),
      countsInUnary_(std::all_of(graph.nodes.begin(), graph.nodes.end(),
                                 [](const Node& node) { return node.kind <= Node::Kind::Stop; })) {
  search(graph);
  findZeros(graph, startsZero);
}

Shape::Shape(std::size_t counters, std::function<void(NodeId)> complete)
    : words_(counters / 64 + 1), countsInUnary_(true), complete_(std::move(complete)) {}

void Shape::addNode(std::size_t firstZero, std::size_t endZero) {
  places_.emplace_back();
  std::vector<std::uint64_t> zeros(words_);
  for (std::size_t index = firstZero; index < endZero; ++index)
    setBit(zeros, idAt<Counter>(index), true);
  zeros_.insert(zeros_.end(), zeros.begin(), zeros.end());
}

bool Shape::encloses(NodeId outer, NodeId inner) const {
  const Place& a = places_[indexOf(outer)];
  const Place& b = places_[indexOf(inner)];
  return a.entered <= b.entered && b.entered <= a.left;
}

void Shape::search(const Graph& graph) {
  std::uint32_t clock = 1;
  places_[0].entered = clock;
  std::vector<std::pair<NodeId, std::size_t>> open{{NodeId{}, 0}};
  while (!open.empty()) {
    poll();
    const auto [from, edge] = open.back();
    if (edge == graph[from].edgeCount()) {
      places_[indexOf(from)].left = clock;
      open.pop_back();
      continue;
    }
    ++open.back().second;
    const NodeId to = graph[from].edges[edge].to;
    if (edge == 1 && to == graph[from].edges[0].to) continue;
    Place& target = places_[indexOf(to)];
    target.sources.push_back(from);
    if (target.entered != 0 && target.left == 0) {
      target.isHead = true;
    } else {
      ++target.forwardSources;
    }
    if (target.entered == 0) {
      target.entered = ++clock;
      open.emplace_back(to, 0);
    }
  }
}

std::unordered_set<NodeId> Shape::bodyOf(NodeId head) const {
  const std::size_t most =
      thresholds.bodyNodes + bodyNodesPerBackEdge * places_[indexOf(head)].sources.size();
  std::unordered_set<NodeId> body{head};
  std::vector<NodeId> queue{head};
  for (std::size_t next = 0; next < queue.size() && queue.size() < most; ++next) {
    poll();
    for (const NodeId source : places_[indexOf(queue[next])].sources) {
      if (encloses(head, source) && body.insert(source).second) queue.push_back(source);
    }
  }
  return body;
}

void Shape::findZeros(const Graph& graph, const std::vector<bool>& startsZero) {
  requireMemory(graph.nodes.size() * words_ * sizeof(std::uint64_t));
  zeros_.assign(graph.nodes.size() * words_, ~std::uint64_t{0});
  std::vector<bool> reached(graph.nodes.size());
  // In reverse post-order, a node comes after those that lead forwards to it.
  const auto rank = [&](NodeId node) {
    return std::pair(~places_[indexOf(node)].left, places_[indexOf(node)].entered);
  };
  const auto isEarlier = [&](NodeId one, NodeId other) { return rank(one) < rank(other); };
  std::set<NodeId, decltype(isEarlier)> pending(isEarlier);
  std::vector<std::uint64_t> after(words_);
  const auto arriveAt = [&](NodeId node) {
    bool changed = !reached[indexOf(node)];
    reached[indexOf(node)] = true;
    for (std::size_t word = 0; word < words_; ++word) {
      std::uint64_t& known = zeros_[indexOf(node) * words_ + word];
      changed |= (known & ~after[word]) != 0;
      known &= after[word];
    }
    if (changed) pending.insert(node);
  };

  for (std::size_t i = 0; i < startsZero.size(); ++i)
    setBit(after, idAt<Counter>(i), startsZero[i]);
  arriveAt(NodeId{});
  while (!pending.empty()) {
    poll(words_);
    const NodeId from = pending.extract(pending.begin()).value();
    const Node& node = graph[from];
    for (std::size_t edge = 0; edge < node.edgeCount(); ++edge) {
      if (node.kind == Node::Kind::Test && edge == 1 && isZero(from, node.counter)) continue;
      const bool testedZero = node.kind == Node::Kind::Test && edge == 0;
      const auto wasZero = [&](const Linear::Part& part) {
        if (part.counter == node.counter && (testedZero || node.assigns())) return testedZero;
        return isZero(from, part.counter);
      };
      std::copy_n(&zeros_[indexOf(from) * words_], words_, after.begin());
      if (testedZero || node.assigns()) setBit(after, node.counter, testedZero);
      for (const auto& [counter, value] : node.edges[edge].updates) {
        setBit(after, counter,
               value.constant == 0 && std::all_of(value.parts.begin(), value.parts.end(), wasZero));
      }
      arriveAt(node.edges[edge].to);
    }
  }
}

}  // namespace ctchain::solver
