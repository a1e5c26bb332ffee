#include "core/cell.hpp"

#include <algorithm>
#include <cstring>
#include <functional>
#include <memory>
#include <new>

#include "core/budget.hpp"

namespace ctchain {
namespace {

constexpr std::size_t cellsPerSlab = 2048;
constexpr unsigned firstBucketBits = 12;

struct Slab {
  Slab* previous;
  Cell cells[cellsPerSlab];
};

// Never destroyed, so that handles with static lifetime may be released at any time.
struct Store {
  Cell** buckets = nullptr;
  unsigned shift = 0;
  std::size_t capacity = 0;
  std::size_t live = 0;
  std::size_t allocated = 0;
  Cell* unused = nullptr;
  Slab* slabs = nullptr;
};
constinit Store store;

Cell*& bucket(std::uint64_t left, std::uint64_t right) {
  std::uint64_t hash = (left * 0x9E3779B97F4A7C15U) ^ right;
  hash ^= hash >> 29;
  return store.buckets[(hash * 0xD6E8FEB86659FD93U) >> store.shift];
}

// A Bytes cell keeps its hash on the left. Its right is the address of its size and contents.
Cell*& bucketOf(const Cell& cell) {
  return bucket(cell.left.identity(), cell.kind == CellKind::Bytes ? 0 : cell.right.identity());
}

std::uint64_t* block(const Cell& cell) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): stored by internBytes
  return reinterpret_cast<std::uint64_t*>(cell.right.bits());
}

std::string_view contents(const Cell& cell) {
  return {reinterpret_cast<const char*>(block(cell) + 1), *block(cell)};
}

void link(Cell* cell) {
  Cell*& head = bucketOf(*cell);
  cell->next = head;
  head = cell;
}

void unlink(const Cell* cell) {
  Cell** place = &bucketOf(*cell);
  while (*place != cell) place = &(*place)->next;
  *place = cell->next;
}

// Walking the slabs rather than the chains reads the cells in memory order.
void growBuckets() {
  const unsigned bits = store.buckets == nullptr ? firstBucketBits : 65 - store.shift;
  requireMemory(sizeof(void*) << bits);
  Cell** larger = new Cell*[std::size_t{1} << bits]();
  delete[] std::exchange(store.buckets, larger);
  store.shift = 64 - bits;
  store.capacity = std::size_t{1} << (bits - 1);
  for (Slab* slab = store.slabs; slab != nullptr; slab = slab->previous) {
    for (Cell& cell : slab->cells) {
      if (cell.references != 0) link(&cell);
    }
  }
}

[[gnu::noinline]] void makeRoom() {
  if (store.live >= store.capacity) growBuckets();
  if (store.unused != nullptr) return;
  poll(cellsPerSlab);
  store.slabs = new Slab{store.slabs, {}};
  store.allocated += cellsPerSlab;
  for (std::size_t i = cellsPerSlab; i-- > 0;) {
    store.slabs->cells[i].next = std::exchange(store.unused, &store.slabs->cells[i]);
  }
}

void ensureRoom() {
  if (store.unused == nullptr || store.live >= store.capacity) [[unlikely]]
    makeRoom();
}

Cell* create(Cell*& head, CellKind kind, Handle&& left, Handle&& right, std::uint32_t note) {
  Cell* cell = std::exchange(store.unused, store.unused->next);
  ++store.live;
  head = new (cell) Cell{1, kind, note & 0x3FFFFFFFU, std::move(left), std::move(right), head};
  return cell;
}

}  // namespace

Handle Handle::intern(CellKind kind, Handle left, Handle right, std::uint32_t note) {
  ensureRoom();
  Cell*& head = bucket(left.word_, right.word_);
  for (Cell* cell = head; cell != nullptr; cell = cell->next) {
    if (cell->left == left && cell->right == right && cell->kind == kind) {
      ++cell->references;
      return Handle(reinterpret_cast<std::uint64_t>(cell));
    }
  }
  return Handle(
      reinterpret_cast<std::uint64_t>(create(head, kind, std::move(left), std::move(right), note)));
}

Handle Handle::internBytes(std::string_view bytes) {
  poll(1 + bytes.size() / 64);
  ensureRoom();
  Handle hash = immediate(std::hash<std::string_view>{}(bytes));
  Cell*& head = bucket(hash.word_, 0);
  for (Cell* cell = head; cell != nullptr; cell = cell->next) {
    if (cell->kind == CellKind::Bytes && cell->left == hash && contents(*cell) == bytes) {
      ++cell->references;
      return Handle(reinterpret_cast<std::uint64_t>(cell));
    }
  }
  auto* words = new std::uint64_t[2 + bytes.size() / 8];
  words[0] = bytes.size();
  std::ranges::copy(bytes, reinterpret_cast<char*>(words + 1));
  Handle place = immediate(reinterpret_cast<std::uint64_t>(words));
  return Handle(reinterpret_cast<std::uint64_t>(
      create(head, CellKind::Bytes, std::move(hash), std::move(place), 0)));
}

std::string_view Handle::bytes() const { return contents(cell()); }

void Handle::destroy(Cell* cell) noexcept {
  unlink(cell);
  cell->next = nullptr;
  // Dead cells wait in a list threaded through `next`, so depth costs no stack.
  while (cell != nullptr) {
    Cell* waiting = cell->next;
    if (cell->kind == CellKind::Bytes) delete[] block(*cell);
    for (Handle* child : {&cell->left, &cell->right}) {
      if (!child->isImmediate() && --child->address()->references == 0) {
        unlink(child->address());
        child->address()->next = std::exchange(waiting, child->address());
      }
      child->word_ = 1;
    }
    cell->next = std::exchange(store.unused, cell);
    --store.live;
    cell = waiting;
  }
}

std::size_t liveCells() { return store.live; }

std::size_t idleCellBytes() { return (store.allocated - store.live) * sizeof(Cell); }

}  // namespace ctchain
