// Proves what the functions do that all commands share: they move along the tape, make it from the
// input, and make the answer from it.
//
// The tape is ((b0 b1 ...) . (a0 a1 ...)) with the head at b0, and neither side ends in a blank
// that is not scanned. Each function is run on every shape of argument. A recursive one is proved
// by induction: a call on a shorter argument is taken as known.
#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "chain/prove/back/open_lisp0.hpp"
#include "turing/model/table.hpp"

namespace ctchain::chain {

class TapeLaws {
 public:
  explicit TapeLaws(OpenLisp0& lisp0);

  static lisp0::Datum tapeOf(const lisp0::Datum& behind, const lisp0::Datum& scanned,
                             const lisp0::Datum& ahead);

  /// The way in which the function moves the head on every tape, or Stay if it is not seen to.
  turing::Move moveOf(lisp0::FunctionId function);

  /// These prove that the expression makes the starting tape from the input. A `count` of 0 stands
  /// for any number of inputs.
  void proveReadsTape(lisp0::ExpressionId expression);
  void proveReadsNumbers(lisp0::ExpressionId expression, std::size_t count);

  /// The function that takes a tape to its squares from the leftmost mark to the rightmost.
  lisp0::FunctionId contentsFunction();
  /// The function that takes a list of symbols to the 1s that begin it.
  lisp0::FunctionId countingFunction();

 private:
  struct Shape {
    lisp0::Datum behind;
    lisp0::Datum scanned;
    lisp0::Datum ahead;
  };

  lisp0::Datum someMark();
  std::vector<lisp0::Datum> shapesOfSide();
  lisp0::Datum push(const lisp0::Datum& symbol, const lisp0::Datum& side) const;
  /// The tape whose head is on the first of `squares`.
  lisp0::Datum scanning(const lisp0::Datum& behind, const lisp0::Datum& squares) const;
  lisp0::Datum moved(const Shape& tape, turing::Move move) const;

  /// A name only says which function to try.
  lisp0::FunctionId named(std::string_view name) const;
  bool makesCalls(lisp0::FunctionId function) const;
  void gives(lisp0::ExpressionId expression, const lisp0::Datum& x, const lisp0::Datum& value,
             std::initializer_list<KnownCall> known = {});
  void gives(lisp0::FunctionId function, const lisp0::Datum& x, const lisp0::Datum& value,
             std::initializer_list<KnownCall> known = {});

  lisp0::FunctionId trimmingFunction();
  lisp0::FunctionId skippingFunction();
  lisp0::FunctionId joiningFunction();

  OpenLisp0& lisp0_;
  lisp0::Datum star_ = lisp0::Datum::atom("*");
  lisp0::Datum one_ = lisp0::Datum::atom("1");
  std::vector<Shape> shapes_;
  std::map<lisp0::FunctionId, turing::Move> moves_;
};

}  // namespace ctchain::chain
