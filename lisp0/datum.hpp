// LISP0's data: atoms and pairs (report 6.1). Values are shared, and equality costs O(1).
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/run/cell.hpp"

namespace ctchain::lisp0 {

class Datum {
 public:
  /// NIL.
  Datum() = default;
  explicit Datum(Handle handle) : handle_(std::move(handle)) {}

  /// `name` is taken as it is: the reader has already put it in upper case.
  static Datum atom(std::string_view name);
  /// T or NIL.
  static Datum truth(bool value) { return value ? Datum(Handle::immediate('T')) : Datum(); }
  static Datum cons(Datum head, Datum tail) {
    return Datum(Handle::intern(CellKind::Cons, std::move(head.handle_), std::move(tail.handle_)));
  }

  bool isNil() const { return handle_ == Handle(); }
  bool isAtom() const { return handle_.isImmediate() || handle_.cell().kind != CellKind::Cons; }
  /// Of an atom.
  std::string name() const;
  /// Of a pair.
  Datum head() const { return Datum(handle_.cell().left); }
  Datum tail() const { return Datum(handle_.cell().right); }
  const Handle& handle() const { return handle_; }

  friend bool operator==(const Datum&, const Datum&) = default;

 private:
  // NIL is the immediate 0, and other names of up to seven bytes are held in place.
  Handle handle_;
};

/// `(d1 ... dn)`.
Datum listOf(const std::vector<Datum>& elements);

/// In list notation. Sharing can make the text exponentially long, so this may throw Exhausted.
std::string toString(const Datum& datum);
/// For messages and traces: at most `width` characters, with `…` for what is left out.
std::string abbreviate(const Datum& datum, std::size_t width = 60);

}  // namespace ctchain::lisp0
