// Shared, immutable, hash-consed cells: the memory behind Natural and Datum.
//
// Equal contents are one cell, so equality is a comparison of words. A cell is freed with its last
// handle, without recursion. The store belongs to the process and takes no locks: one thread at a
// time may use it, and parallel work uses processes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace ctchain {

enum class CellKind : std::uint8_t { ZeroRun, OneRun, Cons, Bytes };

struct Cell;

/// Owns a reference to a cell, or holds 63 bits in place.
class Handle {
 public:
  constexpr Handle() = default;
  Handle(const Handle& other) : word_(other.word_) { retain(); }
  constexpr Handle(Handle&& other) noexcept : word_(std::exchange(other.word_, 1)) {}
  Handle& operator=(const Handle& other) {
    Handle copy(other);
    std::swap(word_, copy.word_);
    return *this;
  }
  Handle& operator=(Handle&& other) noexcept {
    Handle taken(std::move(other));
    std::swap(word_, taken.word_);
    return *this;
  }
  ~Handle() { release(); }

  static Handle immediate(std::uint64_t bits) { return Handle(bits << 1 | 1); }
  /// The one cell with these contents. `note` is the caller's, and must follow from the contents.
  static Handle intern(CellKind kind, Handle left, Handle right, std::uint32_t note = 0);
  static Handle internBytes(std::string_view bytes);

  bool isImmediate() const { return (word_ & 1) != 0; }
  std::uint64_t bits() const { return word_ >> 1; }
  const Cell& cell() const { return *address(); }
  /// The contents of a Bytes cell, aligned for 64-bit words.
  std::string_view bytes() const;
  /// Tells live values apart, but differs from run to run.
  std::uint64_t identity() const { return word_; }

  friend bool operator==(const Handle&, const Handle&) = default;

 private:
  explicit Handle(std::uint64_t word) : word_(word) {}
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the word is a tagged pointer
  Cell* address() const { return reinterpret_cast<Cell*>(word_); }
  inline void retain() const;
  inline void release();
  static void destroy(Cell* cell) noexcept;
  friend class CellStore;

  std::uint64_t word_ = 1;
};

struct Cell {
  std::uint32_t references;
  CellKind kind : 2;
  std::uint32_t note : 29;
  /// The rest is the store's own.
  bool hasHashedParents : 1;
  Handle left;
  Handle right;
  Cell* parent;
  Cell* next;
};

inline void Handle::retain() const {
  if (!isImmediate()) ++address()->references;
}

inline void Handle::release() {
  if (!isImmediate() && --address()->references == 0) destroy(address());
}

std::size_t liveCells();
/// Memory that the store keeps for reuse.
std::size_t idleCellBytes();

}  // namespace ctchain
