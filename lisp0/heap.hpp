// The pairs of one run. A Datum is looked up in the shared store whenever it is made, which costs
// far more than making it. Here a pair is only appended, and equal ones are found when compared:
//
//   cons(a, b) twice    gives two pairs with one hash
//   areEqual on them    walks both once, and gives the later one the parts of the earlier
//
// So different values nearly always differ in their hashes, and equal ones are walked only once. A
// pair always comes after its parts, so that collecting the garbage is one sweep down and one up.
#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <unordered_map>
#include <vector>

#include "lisp0/datum.hpp"

namespace ctchain::lisp0 {

/// A variable only so that tests can lower it.
inline constinit std::size_t pairsBetweenCollections = 1 << 16;

class Heap {
 public:
  using Ref = std::uint32_t;
  static constexpr Ref nil = 0;
  static constexpr Ref truth = 1;

  /// An atom's head is `none`, and its tail the index of its name.
  struct Pair {
    Ref head;
    Ref tail;
  };
  static constexpr Ref none = ~Ref{0};

  /// An engine may work on a copy, which fits in registers, and put it back before any other call.
  struct Cells {
    Pair* pairs = nullptr;
    std::uint32_t* hashes = nullptr;
    Ref count = 0;

    bool isAtom(Ref value) const { return pairs[value].head == none; }
    /// There must be room. Lists of one repeated element never share a hash.
    Ref cons(Ref head, Ref tail) {
      pairs[count] = {head, tail};
      hashes[count] = hashes[tail] * 0x915F77F5U + (std::rotl(hashes[head] * 0x9E3779B1U, 15) | 1U);
      return count++;
    }
  };
  Cells cells;

  Heap();
  Heap(const Heap&) = delete;
  Heap& operator=(const Heap&) = delete;
  ~Heap();

  /// Only before the first collection.
  Ref add(const Datum& datum);
  Datum datumOf(Ref value);

  /// It makes no pair, so a copy of `cells` stays good.
  bool areEqual(const Cells& copy, Ref one, Ref other) {
    return one == other || (copy.hashes[one] == copy.hashes[other] && walkBoth(one, other));
  }

  bool hasRoom(std::size_t more) const { return cells.count + more <= limit_; }
  /// Makes room for `more` pairs. It may drop all that the roots do not reach, and move the rest.
  void makeRoom(std::size_t more, std::initializer_list<std::span<Ref>> roots) {
    if (!hasRoom(more)) collect(more, roots);
  }

 private:
  bool walkBoth(Ref one, Ref other);
  void collect(std::size_t more, std::initializer_list<std::span<Ref>> roots);
  void compactFrom(Ref first, std::initializer_list<std::span<Ref>> roots);
  void reserve(std::size_t count);

  std::size_t capacity_ = 0;
  std::size_t limit_ = 0;
  /// Those before it have survived a collection, and are looked at again when they have doubled.
  Ref young_ = 0;
  std::size_t oldAfterFullCollection_ = 0;
  std::vector<Datum> atoms_;
  /// For the atoms and the shared pairs that were added.
  std::unordered_map<std::uint64_t, Ref> added_;
  /// What datumOf has made since the last collection, or NIL.
  std::vector<Datum> data_;
  std::vector<Pair> pending_;
  std::vector<Ref> moved_;
};

}  // namespace ctchain::lisp0
