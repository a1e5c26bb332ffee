// The register machine as the loop solver sees it. Each command takes a few nodes, which work on
// counters of their own. Only its last edge costs a step, assigns, and clears those counters.
//
//   X := Y DIV Z       Test Z, to a Stop if it is 0;  Compute t := Y DIV Z;  Jump with X := t, t :=
//   0
#pragma once

#include <optional>
#include <vector>

#include "regmachine/full/syntax.hpp"
#include "regmachine/solver/model/graph.hpp"

namespace ctchain::regmachine {

/// The first counters are the variables, and the first nodes are where the commands begin.
struct Graph : solver::Graph {
  struct Role {
    flow::Label command{};
    /// For a Stop node: where the answer is, or the operator that has no value. With neither, the
    /// command has run off the program's end.
    std::optional<solver::Counter> answer;
    std::optional<Operator> failed;
  };

  /// With a Stop at no cost for each of `size` commands, until that is placed.
  Graph(std::vector<std::string> variables, std::size_t size);
  void place(flow::Label label, const Command& command);
  void place(flow::Label label, const Assign& assign, flow::Label following);

  /// For each node.
  std::vector<Role> roles;

 private:
  std::size_t size_;
  std::size_t variables_;
};

Graph graphOf(const Program& program);

}  // namespace ctchain::regmachine
