#include "core/figure/layers.hpp"

#include <algorithm>
#include <random>

#include "core/run/budget.hpp"

namespace ctchain::figure {
namespace {

using Indices = std::vector<std::size_t>;

constexpr int sweepsOfOneTry = 8;
constexpr std::size_t mostTries = 60;
/// Tries times slots.
constexpr std::size_t effort = 20'000;

// The reverse of the order in which a depth-first search leaves them.
Indices readingOrder(const std::vector<Indices>& successors, std::size_t start) {
  Indices order;
  std::vector<bool> isSeen(successors.size());
  const auto visit = [&](const auto& self, std::size_t node) -> void {
    if (isSeen[node]) return;
    isSeen[node] = true;
    for (const std::size_t next : successors[node]) self(self, next);
    order.push_back(node);
  };
  visit(visit, start);
  for (std::size_t node = 0; node < successors.size(); ++node) visit(visit, node);
  std::ranges::reverse(order);
  return order;
}

// Each node is just below the lowest that comes before it and is linked with it.
std::vector<Slot> slotsOfNodes(std::size_t count, std::span<const Link> links, std::size_t start) {
  std::vector<Indices> successors(count);
  std::vector<Indices> neighbours(count);
  for (const auto [from, to] : links) {
    successors[from].push_back(to);
    neighbours[from].push_back(to);
    neighbours[to].push_back(from);
  }
  std::vector<Slot> slots(count);
  std::vector<bool> isPlaced(count);
  for (const std::size_t node : readingOrder(successors, start)) {
    for (const std::size_t other : neighbours[node]) {
      if (isPlaced[other]) slots[node].row = std::max(slots[node].row, slots[other].row + 2);
    }
    isPlaced[node] = true;
  }
  return slots;
}

Indices addPath(std::vector<Slot>& slots, Link link) {
  const bool leadsUp = slots[link.from].row > slots[link.to].row;
  if (leadsUp) std::swap(link.from, link.to);
  Indices path = {link.from};
  for (std::size_t row = slots[link.from].row + 1; row < slots[link.to].row; ++row) {
    path.push_back(slots.size());
    slots.push_back({row});
  }
  path.push_back(link.to);
  for (std::size_t step = 1; step < path.size(); ++step) {
    slots[path[step - 1]].below.push_back(path[step]);
    slots[path[step]].above.push_back(path[step - 1]);
  }
  if (leadsUp) std::ranges::reverse(path);
  return path;
}

class Untangler {
 public:
  explicit Untangler(Layers& layers)
      : slots_(layers.slots), rows_(layers.rows), column_(slots_.size()) {}

  void untangle() {
    std::vector<Indices> best = rows_;
    std::size_t fewest = SIZE_MAX;
    std::minstd_rand random;  // NOLINT(cert-msc*): the same figure each time
    const std::size_t tries = std::clamp<std::size_t>(effort / slots_.size(), 1, mostTries);
    for (std::size_t attempt = 0; attempt < tries && fewest > 0; ++attempt) {
      for (Indices& row : rows_) {
        for (std::size_t left = row.size(); attempt > 0 && left > 1; --left)
          std::swap(row[left - 1], row[random() % left]);
        number(row);
      }
      for (int pass = 0; pass < sweepsOfOneTry && fewest > 0; ++pass) {
        sweep(pass % 2 == 0);
        if (const std::size_t count = crossings(); count < fewest) fewest = count, best = rows_;
      }
    }
    rows_ = std::move(best);
  }

 private:
  void number(const Indices& row) {
    for (std::size_t column = 0; column < row.size(); ++column) column_[row[column]] = column;
  }

  // Sorts each row by where its neighbours are, and then swaps what still crosses.
  void sweep(bool downwards) {
    std::vector<double> wish(slots_.size());
    for (std::size_t step = 0; step < rows_.size(); ++step) {
      Indices& row = rows_[downwards ? step : rows_.size() - 1 - step];
      for (const std::size_t slot : row) {
        const Indices& others = downwards ? slots_[slot].above : slots_[slot].below;
        std::size_t sum = others.empty() ? column_[slot] : 0;
        for (const std::size_t other : others) sum += column_[other];
        wish[slot] =
            static_cast<double>(sum) / static_cast<double>(std::max<std::size_t>(others.size(), 1));
      }
      std::ranges::stable_sort(row, {}, [&](std::size_t slot) { return wish[slot]; });
      number(row);
    }
    for (Indices& row : rows_) {
      for (std::size_t right = 1; right < row.size(); ++right) {
        if (between(row[right], row[right - 1]) >= between(row[right - 1], row[right])) continue;
        std::swap(column_[row[right]], column_[row[right - 1]]);
        std::swap(row[right], row[right - 1]);
      }
    }
  }

  std::size_t inversions(const Indices& left, const Indices& right) const {
    std::size_t count = 0;
    for (const std::size_t first : left) {
      for (const std::size_t second : right) count += column_[first] > column_[second] ? 1 : 0;
    }
    return count;
  }

  std::size_t between(std::size_t left, std::size_t right) const {
    return inversions(slots_[left].above, slots_[right].above) +
           inversions(slots_[left].below, slots_[right].below);
  }

  std::size_t crossings() const {
    std::size_t count = 0;
    for (const Indices& row : rows_) {
      Indices passed;
      for (const std::size_t slot : row) {
        poll(1 + passed.size() / 256);
        count += inversions(passed, slots_[slot].below);
        passed.insert(passed.end(), slots_[slot].below.begin(), slots_[slot].below.end());
      }
    }
    return count;
  }

  const std::vector<Slot>& slots_;
  std::vector<Indices>& rows_;
  Indices column_;
};

}  // namespace

Layers arrange(std::size_t nodeCount, std::span<const Link> links, std::size_t start) {
  Layers layers{.slots = slotsOfNodes(nodeCount, links, start)};
  for (const Link link : links) layers.paths.push_back(addPath(layers.slots, link));
  layers.rows.resize(std::ranges::max_element(layers.slots, {}, &Slot::row)->row + 1);
  for (std::size_t slot = 0; slot < layers.slots.size(); ++slot)
    layers.rows[layers.slots[slot].row].push_back(slot);
  Untangler(layers).untangle();
  return layers;
}

}  // namespace ctchain::figure
