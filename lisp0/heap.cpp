#include "lisp0/heap.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/run/budget.hpp"

namespace ctchain::lisp0 {
namespace {

// Unlike a vector, this neither copies a large block nor touches what it adds.
template <class Element>
void grow(Element*& block, std::size_t count) {
  void* grown =
      count > SIZE_MAX / sizeof(Element) ? nullptr : std::realloc(block, count * sizeof(Element));
  if (grown == nullptr) throw Exhausted(Resource::Memory, "the system has no more memory");
  block = static_cast<Element*>(grown);
}

}  // namespace

Heap::Heap() {
  add(Datum());
  add(Datum::truth(true));
}

Heap::~Heap() {
  std::free(cells.pairs);
  std::free(cells.hashes);
}

void Heap::reserve(std::size_t count) {
  if (count <= capacity_) return;
  if (count >= none) throw Exhausted(Resource::Size, "a run has more than 2^32 pairs");
  const std::size_t capacity = count + std::min<std::size_t>(count / 2 + 64, none - count);
  grow(cells.pairs, capacity);
  grow(cells.hashes, capacity);
  capacity_ = capacity;
}

Heap::Ref Heap::add(const Datum& datum) {
  // A pair comes up twice: before its parts, and after them.
  std::vector<std::pair<const Handle*, bool>> pending{{&datum.handle(), false}};
  std::vector<Ref> done;
  while (!pending.empty()) {
    poll();
    reserve(cells.count + 1);
    const auto [handle, hasParts] = pending.back();
    pending.pop_back();
    const bool isAtom = handle->isImmediate() || handle->cell().kind != CellKind::Cons;
    const bool mayRecur = isAtom || handle->cell().references > 1;
    if (hasParts) {
      const Ref tail = done.back();
      done.pop_back();
      done.back() = cells.cons(done.back(), tail);
    } else if (const auto known = mayRecur ? added_.find(handle->identity()) : added_.end();
               known != added_.end()) {
      done.push_back(known->second);
      continue;
    } else if (isAtom) {
      cells.pairs[cells.count] = {none, static_cast<Ref>(atoms_.size())};
      cells.hashes[cells.count] = std::rotl((cells.count + 1) * 0x85EBCA6BU, 13) * 0xC2B2AE35U;
      atoms_.emplace_back(*handle);
      done.push_back(cells.count++);
    } else {
      pending.insert(
          pending.end(),
          {{handle, true}, {&handle->cell().right, false}, {&handle->cell().left, false}});
      continue;
    }
    if (mayRecur) added_.emplace(handle->identity(), done.back());
  }
  return done.back();
}

Datum Heap::datumOf(Ref value) {
  if (data_.capacity() < cells.count) requireMemory(cells.count * sizeof(Datum));
  data_.resize(cells.count);
  const auto isMade = [&](Ref part) { return cells.isAtom(part) || !data_[part].isNil(); };
  const auto made = [&](Ref part) -> const Datum& {
    return cells.isAtom(part) ? atoms_[cells.pairs[part].tail] : data_[part];
  };
  for (std::vector<Ref> pending{value}; !isMade(value);) {
    poll();
    const auto [head, tail] = cells.pairs[pending.back()];
    if (!isMade(head) || !isMade(tail)) {
      pending.push_back(isMade(head) ? tail : head);
      continue;
    }
    data_[pending.back()] = Datum::cons(made(head), made(tail));
    pending.pop_back();
  }
  return made(value);
}

bool Heap::walkBoth(Ref one, Ref other) {
  Pair* const pairs = cells.pairs;
  for (pending_.assign(1, {one, other}); !pending_.empty();) {
    poll();
    const auto [earlier, later] = std::minmax({pending_.back().head, pending_.back().tail});
    if (cells.hashes[earlier] != cells.hashes[later] || cells.isAtom(earlier) ||
        cells.isAtom(later))
      return false;
    const Pair a = pairs[earlier];
    const Pair b = pairs[later];
    const auto isSettled = [&](Ref x, Ref y) {
      return x == y || (pairs[x].head == pairs[y].head && pairs[x].tail == pairs[y].tail);
    };
    if (!isSettled(a.head, b.head)) {
      pending_.push_back({a.head, b.head});
    } else if (!isSettled(a.tail, b.tail)) {
      pending_.push_back({a.tail, b.tail});
    } else {
      pairs[later] = pairs[earlier] = {std::min(a.head, b.head), std::min(a.tail, b.tail)};
      pending_.pop_back();
    }
  }
  return true;
}

void Heap::collect(std::size_t more, std::initializer_list<std::span<Ref>> roots) {
  data_.clear();
  if (limit_ == 0) {
    added_ = {};
    oldAfterFullCollection_ = cells.count;
  } else if (young_ > 2 * oldAfterFullCollection_ + 4 * pairsBetweenCollections) {
    compactFrom(truth + 1, roots);
    oldAfterFullCollection_ = cells.count;
  } else {
    compactFrom(young_, roots);
  }
  young_ = cells.count;
  // Each collection reads every root, so with many of them it must be rarer.
  std::size_t room = pairsBetweenCollections;
  for (const std::span<Ref> some : roots) room += some.size();
  requireMemory((room + more) * (sizeof(Pair) + sizeof(std::uint32_t)));
  reserve(cells.count + room + more);
  limit_ = cells.count + room + more;
}

void Heap::compactFrom(Ref first, std::initializer_list<std::span<Ref>> roots) {
  const std::size_t count = cells.count - first;
  Pair* const pairs = cells.pairs;
  if (moved_.size() < count) {
    requireMemory(count * sizeof(Ref));
    moved_ = std::vector<Ref>(count);
  }
  std::vector<std::uint64_t> marks(count / 64 + 1);
  const auto mark = [&](Ref value) {
    if (value >= first) marks[(value - first) / 64] |= std::uint64_t{1} << (value - first) % 64;
  };
  for (const std::span<Ref> some : roots) std::ranges::for_each(some, mark);
  for (std::size_t word = marks.size(); word-- > 0;) {
    for (std::uint64_t left = marks[word]; left != 0;) {
      const auto bit = static_cast<unsigned>(63 - std::countl_zero(left));
      if (const Pair pair = pairs[first + 64 * word + bit]; pair.head != none) {
        mark(pair.head);
        mark(pair.tail);
      }
      left = marks[word] & ((std::uint64_t{1} << bit) - 1);
    }
  }

  Ref* const moved = moved_.data();
  const auto placeOf = [&](Ref value) { return value >= first ? moved[value - first] : value; };
  Ref next = first;
  for (std::size_t word = 0; word < marks.size(); ++word) {
    for (std::uint64_t left = marks[word]; left != 0; left &= left - 1) {
      const std::size_t index = 64 * word + static_cast<unsigned>(std::countr_zero(left));
      const Pair pair = pairs[first + index];
      pairs[next] = pair.head == none ? pair : Pair{placeOf(pair.head), placeOf(pair.tail)};
      cells.hashes[next] = cells.hashes[first + index];
      moved[index] = next++;
    }
  }
  for (const std::span<Ref> some : roots) {
    for (Ref& root : some) root = placeOf(root);
  }
  cells.count = next;
}

}  // namespace ctchain::lisp0
