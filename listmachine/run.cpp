#include "listmachine/run.hpp"

#include "core/flow/interpreter.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::listmachine {
namespace {

using lisp0::Datum;

[[noreturn]] void failOnAtom(const char* op, const Datum& atom) {
  throw Undefined(op + (" of the atom " + shorten(atom.name())));
}

// Inlined in the interpreter's loop.
[[gnu::always_inline]] inline Datum compute(Operator op, const Datum& left, const Datum& right) {
  switch (op) {
    case Operator::Head:
      if (left.isAtom()) failOnAtom("HEAD", left);
      return left.head();
    case Operator::Tail:
      if (left.isAtom()) failOnAtom("TAIL", left);
      return left.tail();
    case Operator::Atom: return Datum::truth(left.isAtom());
    case Operator::Cons: return Datum::cons(left, right);
    case Operator::Equal: break;
  }
  return Datum::truth(left == right);
}

}  // namespace

Datum Language::apply(Operator op, const Datum& left, const Datum& right) {
  return compute(op, left, right);
}

Result<Datum> run(const Program& program, std::span<const Datum> inputs, const Options& options) {
  return flow::Interpreter<Language, compute>(program, inputs).run(options);
}

}  // namespace ctchain::listmachine
