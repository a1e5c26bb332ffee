#include "turing/lisp0_coding.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "core/outcome.hpp"
#include "core/utf8.hpp"
#include "lisp0/read_datum.hpp"
#include "turing/alphabet.hpp"

namespace ctchain::turing {
namespace {

using lisp0::Datum;

Datum prepend(const Datum& atom, const Natural& times, Datum list) {
  for (Count count = *toCount(times); count > 0; --count) {
    poll();
    list = Datum::cons(atom, std::move(list));
  }
  return list;
}

Datum listOfSide(const std::vector<Block>& side, const std::vector<Datum>& atoms) {
  Datum list;
  for (auto block = side.rbegin(); block != side.rend(); ++block) {
    list = prepend(atoms[indexOf(block->symbol)], block->length, std::move(list));
  }
  return list;
}

}  // namespace

Datum listOfOnes(const Natural& number) {
  if (number > maxListedCells) {
    throw Exhausted(Resource::Size, fmt::format("the input is too large to write in unary: {} ones",
                                                abbreviate(number, 30)));
  }
  return prepend(Datum::atom("1"), number, {});
}

Natural countOnes(Datum list) {
  const Datum mark = Datum::atom("1");
  std::uint64_t count = 0;
  for (; !list.isAtom() && list.head() == mark; list = list.tail()) {
    poll();
    ++count;
  }
  return count;
}

std::vector<Datum> atomsOf(const Alphabet& alphabet) {
  std::vector<Datum> atoms;
  std::unordered_map<std::string, std::size_t> uses = {{"NIL", 1}};
  for (const std::string& name : alphabet) {
    std::string stem = atoms.empty() ? "*" : toUpper(name);
    if (!lisp0::isAtomName(stem) || (stem == "*" && !atoms.empty())) stem = codeName(name);
    std::string atom = stem;
    while (!uses.emplace(atom, 1).second) atom = stem + std::to_string(++uses[stem]);
    atoms.push_back(Datum::atom(atom));
  }
  return atoms;
}

Datum listOfTape(const Tape& tape, const Alphabet& alphabet) {
  if (countCells(tape) > maxListedCells) {
    throw Exhausted(Resource::Size, "the tape is too long to write as a list");
  }
  const std::vector<Datum> atoms = atomsOf(alphabet);
  const Datum list = Datum::cons(atoms[indexOf(tape.scanned)], listOfSide(tape.right, atoms));
  return tape.left.empty() ? list : Datum::cons(listOfSide(tape.left, atoms), list);
}

Tape tapeOfList(Datum list, const Alphabet& alphabet) {
  const std::vector<Datum> atoms = atomsOf(alphabet);
  std::unordered_map<std::uint64_t, Symbol> symbols;
  for (const Datum& atom : atoms) {
    symbols.emplace(atom.handle().identity(), idAt<Symbol>(symbols.size()));
  }
  Tape tape;
  for (bool first = true; !list.isAtom(); list = list.tail(), first = false) {
    poll();
    const auto found = symbols.find(list.head().handle().identity());
    if (found == symbols.end()) throw Undefined(abbreviate(list.head()) + " is not a tape symbol");
    if (first) tape.scanned = found->second;
    if (!first) extend(tape.right, found->second, 1);
  }
  trim(tape);
  return tape;
}

}  // namespace ctchain::turing
