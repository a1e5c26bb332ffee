#include "lisp0/heap.hpp"

#include <gtest/gtest.h>

#include <random>

#include "tests/lisp0/frequent_collections.hpp"

namespace ctchain::lisp0 {
namespace {

using Ref = Heap::Ref;

TEST(Heap, AgreesWithTheSharedStoreThroughCollections) {
  const FrequentCollections frequent(3);
  std::mt19937 random(1);
  Heap heap;
  std::vector<Datum> data(24, listOf({Datum::atom("A"), Datum::atom("LONGERTHANAWORD")}));
  std::vector<Ref> refs(data.size(), heap.add(data[0]));
  int equalCopies = 0;
  for (int round = 0; round < 100'000; ++round) {
    heap.makeRoom(1, {refs});
    const std::size_t to = random() % data.size();
    const std::size_t a = random() % data.size();
    const std::size_t b = random() % data.size();
    ASSERT_EQ(heap.areEqual(heap.cells, refs[a], refs[b]), data[a] == data[b]);
    equalCopies += data[a] == data[b] && refs[a] != refs[b] ? 1 : 0;
    if (data[a].isAtom() || random() % 3 == 0) {
      refs[to] = heap.cells.cons(refs[a], refs[b]);
      data[to] = Datum::cons(data[a], data[b]);
    } else {
      const Heap::Pair pair = heap.cells.pairs[refs[a]];
      refs[to] = b % 2 == 0 ? pair.head : pair.tail;
      data[to] = b % 2 == 0 ? data[a].head() : data[a].tail();
    }
    ASSERT_EQ(heap.datumOf(refs[to]), data[to]);
  }
  EXPECT_GT(equalCopies, 100);
  EXPECT_LT(heap.cells.count, 10'000U);
}

TEST(Heap, ComparesTreesOfExponentialSize) {
  Heap heap;
  heap.makeRoom(1000, {});
  Ref towers[2] = {Heap::nil, Heap::nil};
  for (Ref& tower : towers) {
    for (int level = 0; level < 500; ++level) tower = heap.cells.cons(tower, tower);
  }
  EXPECT_TRUE(heap.areEqual(heap.cells, towers[0], towers[1]));
}

TEST(Heap, TellsValuesWithOneHashApart) {
  Heap heap;
  heap.makeRoom(4, {});
  Heap::Cells& cells = heap.cells;
  const Ref one = cells.cons(Heap::nil, Heap::truth);
  const Ref other = cells.cons(Heap::nil, Heap::nil);
  cells.hashes[other] = cells.hashes[one];
  const Ref onOne = cells.cons(one, one);
  const Ref onBoth = cells.cons(one, other);
  ASSERT_EQ(cells.hashes[onOne], cells.hashes[onBoth]);
  EXPECT_FALSE(heap.areEqual(cells, onOne, onBoth));
  EXPECT_EQ(toString(heap.datumOf(onBoth)), "((NIL . T) NIL)");
}

}  // namespace
}  // namespace ctchain::lisp0
