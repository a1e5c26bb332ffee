#include "regmachine/solver/model/graph.hpp"

namespace ctchain::solver {
namespace {

Edge step(NodeId to) { return {to, {}, {1, {}}}; }

Edge stepAdding(Counter counter, std::int64_t amount, NodeId to) {
  return {to, {{counter, {amount, {{counter, 1}}}}}, {1, {}}};
}

}  // namespace

Node jumpNode(NodeId to) { return {Node::Kind::Jump, {}, {step(to), {}}}; }

Node incrementNode(Counter counter, NodeId to) {
  return {Node::Kind::Jump, {}, {stepAdding(counter, 1, to), {}}};
}

Node decrementNode(Counter counter, NodeId to) {
  return {Node::Kind::Test, counter, {step(to), stepAdding(counter, -1, to)}};
}

Node testNode(Counter counter, NodeId ifZero, NodeId otherwise) {
  return {Node::Kind::Test, counter, {step(ifZero), step(otherwise)}};
}

Node stopNode(std::int64_t steps) {
  return {Node::Kind::Stop, {}, {Edge{{}, {}, {steps, {}}}, {}}};
}

}  // namespace ctchain::solver
