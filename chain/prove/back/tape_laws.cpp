#include "chain/prove/back/tape_laws.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/prove/attempt.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;
using lisp0::ExpressionId;
using lisp0::FunctionId;
using turing::Move;

Datum cons(const Datum& head, const Datum& tail) { return Datum::cons(head, tail); }

}  // namespace

TapeLaws::TapeLaws(OpenLisp0& lisp0) : lisp0_(lisp0) {
  for (const Datum& behind : shapesOfSide()) {
    for (const Datum& ahead : shapesOfSide()) {
      shapes_.push_back({behind, star_, ahead});
      shapes_.push_back({behind, someMark(), ahead});
    }
  }
}

Datum TapeLaws::tapeOf(const Datum& behind, const Datum& scanned, const Datum& ahead) {
  return cons(cons(scanned, behind), ahead);
}

Datum TapeLaws::someMark() { return lisp0_.someAtomBut({&star_, 1}); }

// Every list that does not end in a blank has one of these.
std::vector<Datum> TapeLaws::shapesOfSide() {
  return {Datum(), cons(someMark(), {}), cons(someMark(), lisp0_.somePair()),
          cons(star_, lisp0_.somePair())};
}

Datum TapeLaws::push(const Datum& symbol, const Datum& side) const {
  return symbol == star_ && side.isNil() ? side : cons(symbol, side);
}

Datum TapeLaws::scanning(const Datum& behind, const Datum& squares) const {
  return squares.isNil() ? tapeOf(behind, star_, {})
                         : tapeOf(behind, squares.head(), squares.tail());
}

Datum TapeLaws::moved(const Shape& tape, Move move) const {
  if (move == Move::Right) return scanning(push(tape.scanned, tape.behind), tape.ahead);
  return cons(tape.behind.isNil() ? cons(star_, {}) : tape.behind, push(tape.scanned, tape.ahead));
}

FunctionId TapeLaws::named(std::string_view name) const {
  const auto& functions = lisp0_.program().functions;
  const auto found = std::ranges::find(functions, name, &lisp0::Function::name);
  if (found == functions.end()) {
    throw Unproved(fmt::format("the LISP0 program has no function {}", name));
  }
  return idAt<FunctionId>(static_cast<std::size_t>(found - functions.begin()));
}

bool TapeLaws::makesCalls(FunctionId function) const {
  const lisp0::Program& program = lisp0_.program();
  const std::size_t index = indexOf(function);
  const std::size_t first = index == 0 ? 0 : indexOf(program.functions[index - 1].body) + 1;
  const auto body = std::span(program.expressions).first(indexOf(program[function].body) + 1);
  return std::ranges::count(body.subspan(first), lisp0::Form::Call, &lisp0::Expression::form) > 0;
}

void TapeLaws::gives(ExpressionId expression, const Datum& x, const Datum& value,
                     std::initializer_list<KnownCall> known) {
  if (lisp0_.valueOf(expression, x, known) == value) return;
  const lisp0::Program& program = lisp0_.program();
  throw Unproved(fmt::format("the function {} does not always give what the translation needs",
                             program[functionOf(program, expression)].name));
}

void TapeLaws::gives(FunctionId function, const Datum& x, const Datum& value,
                     std::initializer_list<KnownCall> known) {
  gives(lisp0_.program()[function].body, x, value, known);
}

Move TapeLaws::moveOf(FunctionId function) {
  const auto [entry, isNew] = moves_.try_emplace(function, Move::Stay);
  if (!isNew || makesCalls(function)) return entry->second;
  for (const Move move : {Move::Left, Move::Right}) {
    try {
      for (const Shape& tape : shapes_) {
        gives(function, tapeOf(tape.behind, tape.scanned, tape.ahead), moved(tape, move));
      }
      entry->second = move;
    } catch (const Unproved&) {
      continue;  // it is some other function
    }
  }
  return entry->second;
}

// Takes a list of symbols to the same without its last blanks.
FunctionId TapeLaws::trimmingFunction() {
  const FunctionId trim = named("TRIM");
  const Datum rest = lisp0_.anything();
  gives(trim, {}, {});
  for (const Datum& first : {star_, someMark()}) {
    for (const Datum& trimmed : {Datum(), lisp0_.somePair()}) {
      gives(trim, cons(first, rest), push(first, trimmed), {{trim, rest, trimmed}});
    }
  }
  return trim;
}

void TapeLaws::proveReadsTape(ExpressionId expression) {
  const FunctionId trim = trimmingFunction();
  const Datum squares = cons(lisp0_.someAtomBut({}), lisp0_.anything());
  gives(expression, {}, scanning({}, {}));
  for (const Datum& behind : shapesOfSide()) {
    for (const Datum& trimmed : shapesOfSide()) {
      gives(expression, behind.isNil() ? squares : cons(behind, squares), scanning(behind, trimmed),
            {{trim, squares, trimmed}});
    }
  }
}

// Takes a list of numbers to their 1s, with a blank between each two and none at the end.
FunctionId TapeLaws::joiningFunction() {
  const FunctionId join = named("JOIN");
  const FunctionId joinAll = named("JOIN-ALL");
  const Datum number = lisp0_.anything();
  const Datum joined = lisp0_.anything();
  for (const Datum& after : {Datum(), lisp0_.somePair()}) {
    gives(join, cons({}, after), push(star_, after));
    gives(join, cons(cons(one_, number), after), cons(one_, joined),
          {{join, cons(number, after), joined}});
  }
  const Datum others = lisp0_.anything();
  const Datum after = lisp0_.anything();
  gives(joinAll, {}, {});
  gives(joinAll, cons(number, others), joined,
        {{joinAll, others, after}, {join, cons(number, after), joined}});
  return joinAll;
}

void TapeLaws::proveReadsNumbers(ExpressionId expression, std::size_t count) {
  if (count <= 1) {
    for (const Datum& number : {Datum(), cons(one_, lisp0_.anything())}) {
      gives(expression, number, tapeOf({}, star_, number));
    }
  }
  if (count == 1) return;
  const FunctionId joinAll = joiningFunction();
  const Datum joined = lisp0_.anything();
  for (const Datum& first : {Datum(), lisp0_.somePair()}) {
    const Datum numbers = cons(first, lisp0_.somePair());
    gives(expression, numbers, tapeOf({}, star_, joined), {{joinAll, numbers, joined}});
  }
}

// Takes a list of symbols to the same without its first blanks.
FunctionId TapeLaws::skippingFunction() {
  const FunctionId skip = named("MARKS");
  const Datum rest = lisp0_.anything();
  const Datum skipped = lisp0_.anything();
  const Datum marked = cons(someMark(), rest);
  gives(skip, {}, {});
  gives(skip, marked, marked);
  gives(skip, cons(star_, rest), skipped, {{skip, rest, skipped}});
  return skip;
}

// The induction is on the squares from the leftmost mark to the head.
FunctionId TapeLaws::contentsFunction() {
  const FunctionId result = named("RESULT");
  const FunctionId skip = skippingFunction();
  const Datum contents = lisp0_.anything();
  for (const Shape& tape : shapes_) {
    const bool isBeforeAllMarks = tape.behind.isNil() && tape.scanned == star_;
    gives(result, tapeOf(tape.behind, tape.scanned, tape.ahead), contents,
          {isBeforeAllMarks ? KnownCall{skip, tape.ahead, contents}
                            : KnownCall{result, moved(tape, Move::Left), contents}});
  }
  return result;
}

FunctionId TapeLaws::countingFunction() {
  const FunctionId result = named("RESULT");
  const Datum rest = lisp0_.anything();
  const Datum ones = lisp0_.anything();
  gives(result, {}, {});
  gives(result, cons(lisp0_.someAtomBut({&one_, 1}), rest), {});
  gives(result, cons(one_, rest), cons(one_, ones), {{result, rest, ones}});
  return result;
}

}  // namespace ctchain::chain
