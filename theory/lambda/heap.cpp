#include "theory/lambda/heap.hpp"

#include <utility>

#include "core/run/budget.hpp"

namespace ctchain::lambda {
namespace {

// A collection is due once this much has been made, so that its cost for each new cell is small.
constexpr std::size_t leastChunks = 8;
constexpr std::size_t timesKept = 2;
// A large number holds memory outside the heap, and counts as this many cells.
constexpr std::size_t weightOfLargeNumber = 64;

}  // namespace

Heap::Cell* Heap::makeConstant(theory::Value value) {
  const auto* number = std::get_if<Natural>(&value);
  if (number != nullptr && !number->handle().isImmediate()) made_ += weightOfLargeNumber;
  constants_.push_back(std::move(value));
  return make(Tag::Constant, static_cast<std::uint32_t>(constants_.size() - 1));
}

void Heap::takeChunk() {
  poll(chunkSize_ / 16);
  if (idleChunks_.empty()) idleChunks_.emplace_back(chunkSize_);
  chunks_.push_back(std::move(idleChunks_.back()));
  idleChunks_.pop_back();
  next_ = chunks_.back().data();
  end_ = next_ + chunkSize_;
}

void Heap::makeRoom(const std::function<void()>& keepRoots) {
  made_ += chunkSize_;
  if (made_ >= leastChunks * chunkSize_ + timesKept * kept_) collect(keepRoots);
  if (isLow()) takeChunk();
}

void Heap::keep(Cell*& cell) {
  ++kept_;
  while (cell != nullptr && cell->tag == Tag::Same) cell = cell->first;
  if (cell == nullptr) return;
  if (cell->tag != Tag::Moved) {
    if (next_ == end_) takeChunk();
    *next_ = *cell;
    if (cell->tag == Tag::Constant) {
      next_->id = static_cast<std::uint32_t>(constants_.size());
      constants_.push_back(oldConstants_[cell->id]);
    }
    cell->tag = Tag::Moved;
    cell->first = next_++;
  }
  cell = cell->first;
}

void Heap::collect(const std::function<void()>& keepRoots) {
  std::vector<Chunk> old = std::exchange(chunks_, {});
  oldConstants_.swap(constants_);
  takeChunk();
  kept_ = 0;
  keepRoots();
  const std::size_t roots = kept_;
  std::size_t cells = 0;
  // Keeping what a cell points to adds cells, and chunks, behind it.
  for (std::size_t done = 0; done < chunks_.size();) {
    Cell* begin = chunks_[done++].data();
    for (Cell* cell = begin; cell != begin + chunkSize_ && cell != next_; ++cell, ++cells) {
      for (Cell** part : {&cell->first, &cell->second, &cell->third}) keep(*part);
    }
  }
  kept_ = roots + cells;
  made_ = 0;
  oldConstants_.clear();
  for (Chunk& chunk : old) idleChunks_.push_back(std::move(chunk));
}

}  // namespace ctchain::lambda
