#include "core/figure/layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/run/budget.hpp"

namespace ctchain::figure {
namespace {

constexpr double betweenSlots = 14;
constexpr double betweenPorts = 8;
constexpr double besideLine = 3;
constexpr double loopReach = 18;
constexpr double leastBetweenRows = 9;
constexpr double mostBetweenRows = 44;
constexpr int smoothingSweeps = 120;
constexpr int straighteningSweeps = 120;

struct Wish {
  double x = 0;
  double weight = 1;
  /// How far it must be from the one before it.
  double distance = 0;
};

// The places that are nearest to those wished for, by pooling adjacent violators.
std::vector<double> grant(std::span<const Wish> wishes) {
  struct Pool {
    double x;
    double weight;
    std::size_t end;
  };
  std::vector<Pool> pools;
  std::vector<double> places;
  for (const Wish& wish : wishes) {
    places.push_back(places.empty() ? 0 : places.back() + wish.distance);
    Pool pool{wish.x - places.back(), wish.weight, places.size()};
    for (; !pools.empty() && pools.back().x > pool.x; pools.pop_back()) {
      pool.weight += pools.back().weight;
      pool.x += (pools.back().x - pool.x) * pools.back().weight / pool.weight;
    }
    pools.push_back(pool);
  }
  std::size_t index = 0;
  for (const Pool& pool : pools) {
    for (; index < pool.end; ++index) places[index] += pool.x;
  }
  return places;
}

/// What a slot takes up, around its x.
struct Room {
  double x = 0;
  double left = 0;
  double right = 0;
  double height = 0;
};

struct Band {
  double top = 0;
  double bottom = 0;
  double middle() const { return (top + bottom) / 2; }
};

class Placer {
 public:
  Placer(std::span<Box> nodes, std::span<Arrow> arrows, std::size_t start) : nodes_(nodes) {
    std::vector<Link> links;
    for (Arrow& arrow : arrows) {
      const bool isLoop = arrow.link.from == arrow.link.to;
      (isLoop ? loops_ : arrows_).push_back(&arrow);
      if (!isLoop) links.push_back(arrow.link);
    }
    layers_ = arrange(nodes.size(), links, start);
    rooms_.resize(layers_.slots.size());
  }

  Point place() {
    makeRoom();
    const Point size = {placeAcross(), placeDown()};
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      nodes_[node].centre = {rooms_[node].x, bandOf(node).middle()};
      placePorts(node, layers_.slots[node].above, -1);
      placePorts(node, layers_.slots[node].below, 1);
    }
    for (std::size_t index = 0; index < arrows_.size(); ++index)
      route(*arrows_[index], layers_.paths[index]);
    for (Arrow* loop : loops_) routeLoop(*loop);
    return size;
  }

 private:
  const Band& bandOf(std::size_t slot) const { return bands_[layers_.slots[slot].row]; }

  // An arrow's text stands beside its first slot: on the right, unless the left is the outside.
  void makeRoom() {
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const Slot& slot = layers_.slots[node];
      const auto ports = static_cast<double>(std::max(slot.above.size(), slot.below.size()));
      Box& box = nodes_[node];
      if (ports > 1) box.width = std::max(box.width, ports * betweenPorts);
      rooms_[node] = {0, box.width / 2, box.width / 2, box.height};
    }
    for (const Arrow* loop : loops_) {
      Room& room = rooms_[loop->link.from];
      room.right += loopReach + besideLine + loop->text.width;
      room.height = std::max(room.height, loop->text.height);
    }
    for (std::size_t index = 0; index < arrows_.size(); ++index) {
      const Box& text = arrows_[index]->text;
      const std::size_t slot = layers_.paths[index][1];
      const std::vector<std::size_t>& row = layers_.rows[layers_.slots[slot].row];
      const bool isOnLeft = row.size() > 1 && row.front() == slot;
      if (text.width > 0)
        (isOnLeft ? rooms_[slot].left : rooms_[slot].right) = besideLine + text.width;
      rooms_[slot].height = text.height;
    }
  }

  // Neighbours pull as springs do, and later the near ones the harder, which makes lines straight.
  Wish wishOf(std::size_t slot, double tolerance) const {
    Wish wish{rooms_[slot].x, 1e-6};
    for (const auto* side : {&layers_.slots[slot].above, &layers_.slots[slot].below}) {
      for (const std::size_t other : *side) {
        const double stiffness = std::min(slot, other) >= nodes_.size() ? 4 : 1;
        const double weight =
            stiffness / std::max(std::abs(rooms_[other].x - rooms_[slot].x), tolerance);
        wish.weight += weight;
        wish.x += (rooms_[other].x - wish.x) * weight / wish.weight;
      }
    }
    return wish;
  }

  double placeAcross() {
    double tolerance = 200;
    const std::size_t count = layers_.rows.size();
    for (int sweep = 0; sweep < smoothingSweeps + straighteningSweeps; ++sweep) {
      if (sweep >= smoothingSweeps) tolerance *= 0.94;
      for (std::size_t step = 0; step < count; ++step) {
        const auto& row = layers_.rows[sweep % 2 == 0 ? step : count - 1 - step];
        poll(1 + row.size() / 8);
        std::vector<Wish> wishes;
        double before = 0;
        for (const std::size_t slot : row) {
          wishes.push_back(wishOf(slot, tolerance));
          wishes.back().distance = before + betweenSlots + rooms_[slot].left;
          before = rooms_[slot].right;
        }
        const std::vector<double> places = grant(wishes);
        for (std::size_t column = 0; column < row.size(); ++column)
          rooms_[row[column]].x = places[column];
      }
    }
    straighten();
    return shiftToOrigin();
  }

  void straighten() {
    for (const std::vector<std::size_t>& row : layers_.rows) {
      for (const std::size_t slot : row) {
        for (const std::size_t other : layers_.slots[slot].above) {
          if (std::abs(rooms_[other].x - rooms_[slot].x) < 2) rooms_[slot].x = rooms_[other].x;
        }
      }
    }
  }

  double shiftToOrigin() {
    double left = HUGE_VAL;
    double right = -HUGE_VAL;
    for (const Room& room : rooms_) {
      left = std::min(left, room.x - room.left);
      right = std::max(right, room.x + room.right);
    }
    for (Room& room : rooms_) room.x -= left;
    return right - left;
  }

  // Lines turn only between rows, and one that goes far across needs more room for that.
  double placeDown() {
    double top = 0;
    for (const std::vector<std::size_t>& row : layers_.rows) {
      double height = 0;
      double across = 0;
      for (const std::size_t slot : row) {
        height = std::max(height, rooms_[slot].height);
        for (const std::size_t other : layers_.slots[slot].below)
          across = std::max(across, std::abs(rooms_[other].x - rooms_[slot].x));
      }
      bands_.push_back({top, top + height});
      top += height + std::min(leastBetweenRows + across / 5, mostBetweenRows);
    }
    return bands_.back().bottom;
  }

  // `side` is -1 for the top and 1 for the bottom.
  void placePorts(std::size_t node, std::vector<std::size_t> others, double side) {
    if (others.empty()) return;
    std::ranges::sort(others, {}, [&](std::size_t slot) { return rooms_[slot].x; });
    const Box& box = nodes_[node];
    const double reach = std::max(box.width - betweenPorts, 0.0) / 2;
    std::vector<Wish> wishes;
    wishes.reserve(others.size());
    for (const std::size_t other : others)
      wishes.push_back(
          {std::clamp(rooms_[other].x - box.centre.x, -reach, reach), 1, betweenPorts});
    const std::vector<double> offsets = grant(wishes);
    for (std::size_t index = 0; index < others.size(); ++index) {
      const double least = -reach + betweenPorts * static_cast<double>(index);
      const double most = reach - betweenPorts * static_cast<double>(others.size() - 1 - index);
      const double x = std::min(std::max(offsets[index], least), most);
      const double inCorner = std::max(std::abs(x) - (box.width / 2 - box.radius), 0.0);
      const double y = box.height / 2 - box.radius + rise(box.radius, inCorner);
      ports_[{node, others[index]}] = {box.centre.x + x, box.centre.y + side * y};
    }
  }

  static double rise(double radius, double run) {
    return std::sqrt(std::max(radius * radius - run * run, 0.0));
  }

  static void addLine(std::vector<Point>& curve, Point to) {
    const Point from = curve.back();
    if (from.x != to.x || from.y != to.y) curve.insert(curve.end(), {from, to, to});
  }

  // Straight through each row, and in one curve from row to row.
  void route(Arrow& arrow, const std::vector<std::size_t>& path) {
    const bool leadsDown = bandOf(path.front()).top < bandOf(path.back()).top;
    const auto entry = leadsDown ? &Band::top : &Band::bottom;
    const auto exit = leadsDown ? &Band::bottom : &Band::top;
    const Point last = ports_.at({path.back(), path[path.size() - 2]});
    std::vector<Point>& curve = arrow.curve = {ports_.at({path[0], path[1]})};
    // A node that fills its row leaves nothing beside it to be hit, so a line can slant to it.
    const auto slantsAt = [&](std::size_t slot) {
      return slot < nodes_.size() &&
             bandOf(slot).bottom - bandOf(slot).top < nodes_[slot].height + 1;
    };
    for (std::size_t step = 1; step < path.size(); ++step) {
      const bool isLast = step + 1 == path.size();
      if (!slantsAt(path[step - 1])) addLine(curve, {curve.back().x, bandOf(path[step - 1]).*exit});
      const Point from = curve.back();
      const double edge = bandOf(path[step]).*entry;
      const Point to =
          slantsAt(path[step]) ? last : Point{isLast ? last.x : rooms_[path[step]].x, edge};
      const double y = (bandOf(path[step - 1]).*exit + edge) / 2;
      const double slant = std::clamp((to.x - from.x) / 3, -betweenSlots, betweenSlots);
      curve.insert(curve.end(), {{from.x + (slantsAt(path[step - 1]) ? slant : 0), y},
                                 {to.x - (slantsAt(path[step]) ? slant : 0), y},
                                 to});
    }
    addLine(curve, last);
    const Room& room = rooms_[path[1]];
    const double offset = besideLine + arrow.text.width / 2;
    arrow.text.centre = {room.x + (room.left > 0 ? -offset : offset), bandOf(path[1]).middle()};
  }

  void routeLoop(Arrow& loop) const {
    constexpr double half = 4;
    const Box& box = nodes_[loop.link.from];
    const auto [x, y] = box.centre;
    const double right = x + box.width / 2;
    const double inCorner = std::max(half - (box.height / 2 - box.radius), 0.0);
    const double border = right - box.radius + rise(box.radius, inCorner);
    const double far = right + loopReach * 4 / 3;
    loop.curve = {{border, y - half}, {far, y - 4 * half}, {far, y + 4 * half}, {border, y + half}};
    loop.text.centre = {right + loopReach + besideLine + loop.text.width / 2, y};
  }

  std::span<Box> nodes_;
  std::vector<Arrow*> arrows_;
  std::vector<Arrow*> loops_;
  Layers layers_;
  std::vector<Room> rooms_;
  std::vector<Band> bands_;
  /// Where a line meets a node, by the node and the next slot.
  std::map<std::pair<std::size_t, std::size_t>, Point> ports_;
};

}  // namespace

Point layOut(std::span<Box> nodes, std::span<Arrow> arrows, std::size_t start) {
  return Placer(nodes, arrows, start).place();
}

}  // namespace ctchain::figure
