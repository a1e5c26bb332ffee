// The normaliser's memory: cells of one size, which Cheney's copying collector frees.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "theory/value.hpp"

namespace ctchain::lambda {

class Heap {
 public:
  enum class Tag : std::uint32_t {
    Environment,  ///< `first` is the innermost variable's cell, and `second` the rest
    Delayed,      ///< the expression `id` in the environment `first`
    Running,      ///< one that is being evaluated, and will become its value
    Same,         ///< one that has the value of `first`
    Moved,        ///< to `first`, by the collector
    Function,     ///< the abstraction `id` in the environment `first`
    Constant,     ///< `id` is for constantOf
    // The rest cannot be reduced.
    Bound,        ///< the parameter at level `id` of the normal form
    Free,         ///< the variable `id`
    Application,  ///< of the value `first` to `second`
    Operation,    ///< the expression `id`, on the values `first` and perhaps `second`
    Conditional,  ///< the expression `id`, on the value `first`, in the environment `second`
  };

  struct Cell {
    Tag tag;
    std::uint32_t id;
    Cell* first;
    Cell* second;
    /// For an environment, perhaps a shortcut to an outer one.
    Cell* third;
  };

  /// How many cells may be made between two looks at `isLow`.
  static constexpr std::ptrdiff_t reserve = 8;

  /// `chunkSize` must be above `reserve`.
  explicit Heap(std::size_t chunkSize) : chunkSize_(chunkSize) { takeChunk(); }

  Cell* make(Tag tag, std::uint32_t id, Cell* first = nullptr, Cell* second = nullptr) {
    *next_ = Cell{tag, id, first, second, nullptr};
    return next_++;
  }
  Cell* makeConstant(theory::Value value);
  const theory::Value& constantOf(const Cell* cell) const { return constants_[cell->id]; }

  bool isLow() const { return end_ - next_ < reserve; }
  /// May move cells. `keepRoots` must then call `keep` on each pointer that is still needed.
  void makeRoom(const std::function<void()>& keepRoots);
  void keep(Cell*& cell);

 private:
  using Chunk = std::vector<Cell>;

  void takeChunk();
  void collect(const std::function<void()>& keepRoots);

  std::size_t chunkSize_;
  std::vector<Chunk> chunks_;
  std::vector<Chunk> idleChunks_;
  Cell* next_ = nullptr;
  Cell* end_ = nullptr;
  std::vector<theory::Value> constants_;
  std::vector<theory::Value> oldConstants_;
  /// What the last collection looked at, and what has been made since, in cells.
  std::size_t kept_ = 0;
  std::size_t made_ = 0;
};

}  // namespace ctchain::lambda
