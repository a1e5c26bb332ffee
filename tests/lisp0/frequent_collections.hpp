// While it lives, a run of a few steps collects its garbage.
#pragma once

#include "lisp0/heap.hpp"

namespace ctchain::lisp0 {

class FrequentCollections {
 public:
  explicit FrequentCollections(std::size_t pairs) { pairsBetweenCollections = pairs; }
  FrequentCollections(const FrequentCollections&) = delete;
  FrequentCollections& operator=(const FrequentCollections&) = delete;
  ~FrequentCollections() { pairsBetweenCollections = usual_; }

 private:
  std::size_t usual_ = pairsBetweenCollections;
};

}  // namespace ctchain::lisp0
