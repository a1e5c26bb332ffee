// A cell is found again through one of its children, its anchor, which points to the first cell
// that was built on it. Only the anchor's further parents, and cells with no anchor, go to the hash
// table. The anchor is in the cache, as the caller has just used it, and a table of millions is
// not.
#include "core/run/cell.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <new>

#include "core/platform/memory.hpp"
#include "core/run/budget.hpp"

namespace ctchain {
namespace {

using platform::hugePageBytes;

constexpr std::size_t smallSlabBytes = std::size_t{64} << 10;
constexpr unsigned firstBucketBits = 10;

void* allocateBlock(std::size_t bytes) {
  requireMemory(bytes);
  void* block = bytes < hugePageBytes ? std::malloc(bytes) : platform::allocateHugePages(bytes);
  if (block == nullptr) throw Exhausted(Resource::Memory, "the system has no more memory");
  return block;
}

// The right of a Bytes cell is the address of its size and contents, and its left is their hash.
std::uint64_t* blockOf(const Cell& cell) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): stored by internBytes
  return reinterpret_cast<std::uint64_t*>(cell.right.bits());
}

std::string_view contents(const Cell& cell) {
  return {reinterpret_cast<const char*>(blockOf(cell) + 1),
          static_cast<std::size_t>(*blockOf(cell))};
}

}  // namespace

class CellStore {
 public:
  static Cell* anchorOf(const Handle& left, const Handle& right) {
    return !right.isImmediate() ? right.address() : !left.isImmediate() ? left.address() : nullptr;
  }

  static Handle share(Cell* cell) {
    ++cell->references;
    return Handle(reinterpret_cast<std::uint64_t>(cell));
  }

  /// Anything that can throw happens here, before a new cell is begun.
  void ensureRoom() {
    if (unused_ == nullptr || hashed_ >= capacity_) [[unlikely]]
      makeRoom();
  }

  Cell*& bucket(std::uint64_t left, std::uint64_t right) {
    std::uint64_t hash = (left * 0x9E3779B97F4A7C15U) ^ right;
    hash ^= hash >> 29;
    return buckets_[(hash * 0xD6E8FEB86659FD93U) >> shift_];
  }

  Cell* create(CellKind kind, Handle&& left, Handle&& right, std::uint32_t note) {
    ++live_;
    return new (std::exchange(unused_, unused_->next)) Cell{
        0, kind, note & 0x1FFFFFFFU, false, std::move(left), std::move(right), nullptr, nullptr};
  }

  void addTo(Cell*& head, Cell* cell) {
    cell->next = std::exchange(head, cell);
    ++hashed_;
  }

  /// Takes a dead cell out of the index.
  void forget(const Cell* cell) {
    Cell* anchor = anchorOf(cell->left, cell->right);
    if (anchor != nullptr && anchor->parent == cell) {
      anchor->parent = nullptr;
      return;
    }
    Cell** place = &bucketOf(*cell);
    while (*place != cell) place = &(*place)->next;
    *place = cell->next;
    --hashed_;
  }

  void recycle(Cell* cell) {
    cell->next = std::exchange(unused_, cell);
    --live_;
  }

  std::size_t live() const { return live_; }
  std::size_t idle() const { return allocated_ - live_; }

 private:
  Cell*& bucketOf(const Cell& cell) {
    return bucket(cell.left.word_, cell.kind == CellKind::Bytes ? 0 : cell.right.word_);
  }

  [[gnu::noinline]] void makeRoom() {
    if (hashed_ >= capacity_) growBuckets();
    if (unused_ == nullptr) addSlab();
  }

  void growBuckets() {
    const std::size_t oldCount = 2 * capacity_;
    const unsigned bits = buckets_ == nullptr ? firstBucketBits : 65 - shift_;
    Cell** old = std::exchange(buckets_, static_cast<Cell**>(allocateBlock(sizeof(void*) << bits)));
    std::fill_n(buckets_, std::size_t{1} << bits, nullptr);
    shift_ = 64 - bits;
    capacity_ = std::size_t{1} << (bits - 1);
    for (std::size_t index = 0; index < oldCount; ++index) {
      for (Cell* cell = old[index]; cell != nullptr;) {
        Cell*& head = bucketOf(*cell);
        Cell* const moved = std::exchange(cell, cell->next);
        moved->next = std::exchange(head, moved);
      }
    }
    std::free(static_cast<void*>(old));
  }

  /// A slab's first cell only links it to the slab before.
  void addSlab() {
    const std::size_t bytes =
        allocated_ * sizeof(Cell) < hugePageBytes ? smallSlabBytes : hugePageBytes;
    const std::size_t count = bytes / sizeof(Cell);
    poll(count);
    auto* cells = static_cast<Cell*>(allocateBlock(bytes));
    for (std::size_t index = count; index-- > 0;) {
      Cell*& list = index == 0 ? slabs_ : unused_;
      list = new (cells + index) Cell{.next = list};
    }
    allocated_ += count - 1;
  }

  Cell** buckets_ = nullptr;
  unsigned shift_ = 0;
  std::size_t capacity_ = 0;
  std::size_t hashed_ = 0;
  std::size_t live_ = 0;
  std::size_t allocated_ = 0;
  Cell* unused_ = nullptr;
  Cell* slabs_ = nullptr;
};

namespace {

// It has no destructor, so handles with static lifetime may be released at any time.
constinit CellStore store;

}  // namespace

Handle Handle::intern(CellKind kind, Handle left, Handle right, std::uint32_t note) {
  const auto isWanted = [&](const Cell* cell) {
    return cell->left == left && cell->right == right && cell->kind == kind;
  };
  store.ensureRoom();
  Cell* anchor = CellStore::anchorOf(left, right);
  if (anchor != nullptr && anchor->parent != nullptr && isWanted(anchor->parent)) {
    return CellStore::share(anchor->parent);
  }
  Cell*& head = store.bucket(left.word_, right.word_);
  if (anchor == nullptr || anchor->hasHashedParents) {
    for (Cell* cell = head; cell != nullptr; cell = cell->next) {
      if (isWanted(cell)) return CellStore::share(cell);
    }
  }
  Cell* cell = store.create(kind, std::move(left), std::move(right), note);
  if (anchor != nullptr && anchor->parent == nullptr) {
    anchor->parent = cell;
  } else {
    if (anchor != nullptr) anchor->hasHashedParents = true;
    store.addTo(head, cell);
  }
  return CellStore::share(cell);
}

Handle Handle::internBytes(std::string_view bytes) {
  poll(1 + bytes.size() / 64);
  store.ensureRoom();
  Handle hash = immediate(std::hash<std::string_view>{}(bytes));
  Cell*& head = store.bucket(hash.word_, 0);
  for (Cell* cell = head; cell != nullptr; cell = cell->next) {
    if (cell->kind == CellKind::Bytes && cell->left == hash && contents(*cell) == bytes) {
      return CellStore::share(cell);
    }
  }
  auto* words = new std::uint64_t[2 + bytes.size() / 8];
  words[0] = bytes.size();
  std::ranges::copy(bytes, reinterpret_cast<char*>(words + 1));
  store.addTo(head, store.create(CellKind::Bytes, std::move(hash),
                                 immediate(reinterpret_cast<std::uint64_t>(words)), 0));
  return CellStore::share(head);
}

std::string_view Handle::bytes() const { return contents(cell()); }

void Handle::destroy(Cell* cell) noexcept {
  store.forget(cell);
  cell->next = nullptr;
  // Dead cells wait in a list threaded through `next`, so depth costs no stack.
  while (cell != nullptr) {
    Cell* waiting = cell->next;
    if (cell->kind == CellKind::Bytes) delete[] blockOf(*cell);
    for (const Handle* child : {&cell->left, &cell->right}) {
      if (child->isImmediate() || --child->address()->references != 0) continue;
      store.forget(child->address());
      child->address()->next = std::exchange(waiting, child->address());
    }
    store.recycle(std::exchange(cell, waiting));
  }
}

std::size_t liveCells() { return store.live(); }

std::size_t idleCellBytes() { return store.idle() * sizeof(Cell); }

}  // namespace ctchain
