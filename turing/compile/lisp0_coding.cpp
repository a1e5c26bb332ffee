#include "turing/compile/lisp0_coding.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_map>
#include <unordered_set>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/read_datum.hpp"
#include "turing/model/alphabet.hpp"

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
  std::for_each(side.rbegin(), side.rend(), [&](const Block& block) {
    list = prepend(atoms[indexOf(block.symbol)], block.length, std::move(list));
  });
  return list;
}

// The symbol that an atom from outside the machine's alphabet stands for.
std::optional<std::string> nameBehind(const Datum& atom) {
  if (!atom.isAtom()) return std::nullopt;
  std::string name = atom.name();
  if (countCharacters(name) == 1) return name;
  std::uint32_t code = 0;
  std::from_chars(name.data() + 1, name.data() + name.size(), code, 16);
  const bool isCode = code > 0 && code <= 0x10FFFF && codeName(toUtf8(code)) == name;
  return isCode ? std::optional(toUtf8(code)) : std::nullopt;
}

}  // namespace

Datum listOfOnes(const Natural& number) {
  if (number > maxListedCells) {
    throw Exhausted(Resource::Size, "the input is too large to write in unary");
  }
  return prepend(Datum::atom("1"), number, {});
}

std::optional<Natural> countOnes(Datum list) {
  const Datum mark = Datum::atom("1");
  std::uint64_t count = 0;
  for (; !list.isAtom() && list.head() == mark; list = list.tail()) {
    poll();
    ++count;
  }
  return list.isNil() ? std::optional<Natural>(count) : std::nullopt;
}

Datum atomOf(Decision decision) { return Datum::atom(toUpper(toString(decision))); }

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

Datum listOfTape(const Tape& tape, const Alphabet& alphabet, std::size_t own) {
  if (countCells(tape) > maxListedCells) {
    throw Exhausted(Resource::Size, "the tape is too long to write as a list");
  }
  std::vector<Datum> atoms = atomsOf(Alphabet(alphabet.data(), alphabet.data() + own));
  std::unordered_set<std::string> taken;
  for (const Datum& atom : atoms) taken.insert(atom.name());
  for (const std::string& name : std::span(alphabet).subspan(own)) {
    const bool isFree = lisp0::isAtomName(name) && !taken.contains(name);
    atoms.push_back(Datum::atom(isFree ? name : codeName(name)));
  }
  const Datum list = Datum::cons(atoms[indexOf(tape.scanned)], listOfSide(tape.right, atoms));
  return tape.left.empty() ? list : Datum::cons(listOfSide(tape.left, atoms), list);
}

std::optional<Tape> tapeOfList(Datum list, Alphabet& alphabet) {
  const std::vector<Datum> atoms = atomsOf(alphabet);
  SymbolIndex byName(alphabet);
  std::unordered_map<std::uint64_t, Symbol> byAtom;
  for (const Datum& atom : atoms) {
    byAtom.emplace(atom.handle().identity(), idAt<Symbol>(byAtom.size()));
  }
  Tape tape;
  for (bool first = true; !list.isNil(); list = list.tail(), first = false) {
    poll();
    if (list.isAtom()) return std::nullopt;
    const auto known = byAtom.find(list.head().handle().identity());
    const auto name = known == byAtom.end() ? nameBehind(list.head()) : std::nullopt;
    if (known == byAtom.end() && !name) return std::nullopt;
    const Symbol symbol = name ? byName[*name] : known->second;
    if (first) tape.scanned = symbol;
    if (!first) extend(tape.right, symbol, 1);
  }
  trim(tape);
  return tape;
}

}  // namespace ctchain::turing
