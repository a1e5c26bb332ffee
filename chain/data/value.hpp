// Inputs and answers, in any language.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/natural/natural.hpp"
#include "core/text/source.hpp"
#include "lisp0/datum.hpp"
#include "theory/value.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::chain {

class Choices;

/// A tape as people write it. As an input it has the head on its first cell and a space for a
/// blank; as an answer, no outer blanks and `_` for the inner ones.
struct TapeText {
  std::string cells;
  friend bool operator==(const TapeText&, const TapeText&) = default;
};

/// A lambda term that is not a constant, as it prints.
struct TermText {
  std::string text;
  /// The same for terms that differ only in the names of their bound variables.
  std::string shape = text;
  friend bool operator==(const TermText& a, const TermText& b) { return a.shape == b.shape; }
};

using Value = std::variant<lisp0::Datum, Natural, TapeText, theory::Truth, TermText>;
using Inputs = std::vector<Value>;
using turing::Decision;

/// What a program takes and gives.
struct Domain {
  /// For messages: "lists".
  std::string_view name;
  /// Reads all of the source as one value. Throws InputError.
  Value (*parse)(const Source& source);
  /// Makes up a value that grows with `size`, using the program's `constants` among others.
  Value (*random)(Choices& choices, unsigned size, std::span<const Value> constants);
};

extern const Domain lists;
extern const Domain numbers;
extern const Domain tapes;

std::string toString(const Value& value);
/// At most about `width` characters, at little cost whatever the value's size.
std::string abbreviate(const Value& value, std::size_t width);

/// Some values that are a little or a lot smaller, the smallest first.
std::vector<Value> smallerThan(const Value& value);

/// Only a file whose codings do not fit its language gets here. Throws InputError.
[[noreturn]] void failWrongKind(const Value& value);

template <class Kind>
const Kind& as(const Value& value) {
  if (!std::holds_alternative<Kind>(value)) failWrongKind(value);
  return std::get<Kind>(value);
}

template <class Kind>
std::vector<Kind> allAs(std::span<const Value> values) {
  std::vector<Kind> result;
  result.reserve(values.size());
  for (const Value& value : values) result.push_back(as<Kind>(value));
  return result;
}

/// How many inputs a program takes.
struct Arity {
  static constexpr std::size_t unlimited = SIZE_MAX;
  static constexpr Arity exactly(std::size_t count) { return {count, count, count}; }

  /// How many to make up.
  std::size_t usual = 1;
  std::size_t least = 0;
  std::size_t most = unlimited;
};

}  // namespace ctchain::chain
