// An atom over the report's 36 symbols has the report's code. Any other atom is first spelt in
// those symbols: a reserved prefix, then its characters, with `Z<hexadecimal>Z` for each that is
// not a digit or a letter from A to Y. An atom that begins with the prefix is spelt in that way
// too.
#include "regmachine/coding.hpp"

#include <fmt/core.h>
#include <gmpxx.h>

#include <algorithm>
#include <charconv>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/limits.hpp"
#include "core/natural/form.hpp"
#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/read_datum.hpp"

namespace ctchain::regmachine {
namespace {

using lisp0::Datum;

constexpr int base = 36;
constexpr std::string_view symbols = "1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ";
/// GMP's digits. The report's symbols count from 1, so each is worth one more than its digit.
constexpr std::string_view digits = "0123456789abcdefghijklmnopqrstuvwxyz";
constexpr std::string_view prefix = "Q0Z";
constexpr char escape = 'Z';

bool isSymbol(char32_t character) {
  return isDigit(character) || (character >= 'A' && character <= 'Z');
}

// Right for all that `spell` gives. For anything else, the result does not spell back.
std::string unspell(std::string_view spelt) {
  if (!spelt.starts_with(prefix)) return std::string(spelt);
  std::string name;
  for (const char* at = spelt.begin() + prefix.size(); at < spelt.end(); ++at) {
    poll();
    std::uint32_t character = static_cast<unsigned char>(*at);
    if (*at == escape) at = std::from_chars(at + 1, spelt.end(), character, 16).ptr;
    appendCharacter(name, std::min<char32_t>(character, 0x10FFFF));
    if (at == spelt.end()) break;
  }
  return name;
}

void translate(std::string& text, std::string_view from, std::string_view to) {
  poll(text.size() / 16);
  for (char& character : text) character = to[from.find(character)];
}

// The number 11...1 in base 36, which is the least value of an atom of that length.
mpz_class ones(std::size_t length) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), base, length);
  return (power - 1) / (base - 1);
}

Natural encodeAtom(const Datum& atom) {
  constexpr std::uint64_t bitsPerSymbol = 6;
  std::string text = spell(atom.name());
  if (text.size() * bitsPerSymbol < 63) {
    std::uint64_t value = 0;
    for (const char symbol : text) value = value * base + symbols.find(symbol) + 1;
    return 2 * value + 1;
  }
  natural::requireFlatRoom(text.size() * bitsPerSymbol);
  translate(text, symbols, digits);
  return natural::fromMpz(2 * (mpz_class(text, base) + ones(text.size())) + 1);
}

std::string symbolsOf(const Natural& code) {
  std::string text;
  if (code.isSmall()) {
    for (std::uint64_t value = code.small() / 2; value != 0; value = (value - 1) / base) {
      text.insert(text.begin(), symbols[(value - 1) % base]);
    }
    return text;
  }
  const mpz_class value = natural::toMpz(code) / 2;
  std::size_t length = mpz_sizeinbase(value.get_mpz_t(), base);
  mpz_class least = ones(length);
  for (; least > value; least /= base) --length;
  text = mpz_class(value - least).get_str(base);
  text.insert(0, length - text.size(), '0');
  translate(text, digits, symbols);
  return text;
}

std::optional<Datum> decodeAtom(const Natural& code) {
  // No atom is long enough to have an odd tower for its code.
  if (natural::flatBits(code).value_or(maxDenseBits) >= maxDenseBits) return std::nullopt;
  const std::string text = symbolsOf(code);
  if (text.empty()) return std::nullopt;
  const std::string name = unspell(text);
  if (spell(name) != text || !lisp0::isAtomName(name)) return std::nullopt;
  return Datum::atom(name);
}

/// Maps a shared tree bottom-up. `Side` tells how to take a node apart, and what to make of a leaf
/// (nothing ends the walk) and of two results.
template <class Side, class From, class To>
std::optional<To> convert(const From& root) {
  // Remembering every node would cost more than converting it. This keeps the work linear.
  constexpr std::size_t workWorthRemembering = 64;
  struct Visit {
    From node;
    bool partsAreDone;
  };
  struct Converted {
    To value;
    /// What it would take to convert it again.
    std::size_t work;
  };
  // An entry keeps its node alive, so that no other can take its identity.
  std::unordered_map<std::uint64_t, std::pair<From, To>> known;
  std::vector<Visit> visits = {{root, false}};
  std::vector<Converted> results;
  while (!visits.empty()) {
    poll();
    auto [node, partsAreDone] = std::move(visits.back());
    visits.pop_back();
    const std::uint64_t identity = node.handle().identity();
    if (partsAreDone) {
      const Converted right = std::move(results.back());
      results.pop_back();
      results.back() = {Side::join(results.back().value, right.value),
                        results.back().work + right.work};
    } else if (const auto found = known.find(identity); found != known.end()) {
      results.push_back({found->second.second, 1});
    } else if (Side::isLeaf(node)) {
      std::optional<To> leaf = Side::leaf(node);
      if (!leaf) return std::nullopt;
      results.push_back({std::move(*leaf), node.handle().isImmediate() ? 1 : workWorthRemembering});
    } else {
      auto [left, right] = Side::split(node);
      visits.push_back({std::move(node), true});
      visits.push_back({std::move(right), false});
      visits.push_back({std::move(left), false});
      continue;
    }
    if (results.back().work < workWorthRemembering) continue;
    known.try_emplace(identity, std::move(node), results.back().value);
    results.back().work = 1;
  }
  return std::move(results.back().value);
}

struct Encoding {
  static bool isLeaf(const Datum& datum) { return datum.isAtom(); }
  static std::optional<Natural> leaf(const Datum& atom) { return encodeAtom(atom); }
  static std::pair<Datum, Datum> split(const Datum& datum) { return {datum.head(), datum.tail()}; }
  static Natural join(const Natural& head, const Natural& tail) { return pair(head, tail); }
};

struct Decoding {
  static bool isLeaf(const Natural& code) { return code.isOdd() || code.isZero(); }
  static std::optional<Datum> leaf(const Natural& code) { return decodeAtom(code); }
  static std::pair<Natural, Natural> split(const Natural& code) {
    return {first(code), second(code)};
  }
  static Datum join(const Datum& head, const Datum& tail) { return Datum::cons(head, tail); }
};

}  // namespace

std::string spell(const std::string& name) {
  if (std::ranges::all_of(name, isSymbol) && !name.starts_with(prefix)) return name;
  std::string spelt(prefix);
  for (std::size_t at = 0; at < name.size();) {
    poll();
    const char32_t character = nextCharacter(name, at);
    if (isSymbol(character) && character != escape) {
      spelt += static_cast<char>(character);
    } else {
      spelt += fmt::format("{0}{1:X}{0}", escape, static_cast<std::uint32_t>(character));
    }
  }
  return spelt;
}

Natural encode(const Datum& datum) { return *convert<Encoding, Datum, Natural>(datum); }

std::optional<Datum> decode(const Natural& code) { return convert<Decoding, Natural, Datum>(code); }

}  // namespace ctchain::regmachine
