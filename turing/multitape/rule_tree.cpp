#include "turing/multitape/rule_tree.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "core/run/budget.hpp"

namespace ctchain::turing {
namespace {

using Indices = std::vector<std::uint32_t>;

class TreeMaker {
 public:
  TreeMaker(const Multitape& machine, State state, RuleTree& tree)
      : rules_(machine[state].rules), tapeCount_(machine.tapeCount), state_(state), tree_(tree) {}

  std::uint32_t root() {
    Indices all(rules_.size());
    std::iota(all.begin(), all.end(), 0);
    return nodeFor(std::move(all), 0);
  }

 private:
  /// The `candidates` match on the tapes before `tape`.
  std::uint32_t nodeFor(Indices candidates, std::uint32_t tape) {
    poll(1 + candidates.size());
    dropBeaten(candidates, tape);
    const auto ignoresTape = [&](std::uint32_t rule) { return readOf(rule, tape).isAny(); };
    while (tape < tapeCount_ && std::ranges::all_of(candidates, ignoresTape)) ++tape;
    const auto [known, isNew] = made_.try_emplace({candidates, tape});
    if (!isNew) return known->second;
    RuleTree::Node node = tape == tapeCount_ ? RuleTree::Node{.state = state_, .rules = candidates}
                                             : branchOn(candidates, tape);
    tree_.nodes.push_back(std::move(node));
    return known->second = static_cast<std::uint32_t>(tree_.nodes.size() - 1);
  }

  RuleTree::Node branchOn(const Indices& candidates, std::uint32_t tape) {
    std::set<Symbol> listed;
    Indices negated;
    for (const std::uint32_t rule : candidates) {
      const SymbolSet& read = readOf(rule, tape);
      listed.insert(read.listed.begin(), read.listed.end());
      if (read.isNegated) negated.push_back(rule);
    }
    RuleTree::Node node{.state = state_, .tape = tape, .otherwise = nodeFor(negated, tape + 1)};
    for (const Symbol symbol : listed) {
      poll(1 + candidates.size() / 16);
      Indices matching = candidates;
      std::erase_if(matching, [&](auto rule) { return !readOf(rule, tape).contains(symbol); });
      const std::uint32_t next = nodeFor(std::move(matching), tape + 1);
      if (next != node.otherwise) node.branches.emplace_back(symbol, next);
    }
    return node;
  }

  // A rule that matches whatever the later tapes hold beats all of a higher rank.
  void dropBeaten(Indices& candidates, std::uint32_t tape) const {
    std::uint32_t lowest = UINT32_MAX;
    for (const std::uint32_t rule : candidates) {
      const std::vector<TapeAction>& actions = rules_[rule].tapes;
      const auto readsAny = [](const TapeAction& action) { return action.read.isAny(); };
      if (std::all_of(actions.begin() + tape, actions.end(), readsAny)) {
        lowest = std::min(lowest, rules_[rule].rank);
      }
    }
    std::erase_if(candidates, [&](std::uint32_t rule) { return rules_[rule].rank > lowest; });
  }

  const SymbolSet& readOf(std::uint32_t rule, std::uint32_t tape) const {
    return rules_[rule].tapes[tape].read;
  }

  const std::vector<MultiRule>& rules_;
  std::size_t tapeCount_;
  State state_;
  RuleTree& tree_;
  std::map<std::pair<Indices, std::uint32_t>, std::uint32_t> made_;
};

}  // namespace

RuleTree treeOf(const Multitape& machine) {
  RuleTree tree;
  for (std::size_t state = 0; state < machine.rows.size(); ++state) {
    tree.roots.push_back(TreeMaker(machine, idAt<State>(state), tree).root());
  }
  return tree;
}

}  // namespace ctchain::turing
