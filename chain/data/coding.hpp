// How inputs and answers are converted on their way to and from a compiled program.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "chain/data/value.hpp"

namespace ctchain::chain {

struct Coding;

struct CodingRule {
  /// As it stands in files.
  std::string_view name;
  /// What the user gives and gets, where this coding is a program's first.
  const Domain* domain;
  Inputs (*encode)(Inputs inputs, const Coding& coding) = [](Inputs inputs, const Coding&) {
    return inputs;
  };
  /// Gives nothing for an answer that is not the code of anything. Null if answers stay as they
  /// are.
  std::optional<Value> (*decode)(const Value& answer, const Coding& coding) = nullptr;
  /// Null if each input becomes one input.
  Arity (*arity)(std::uint32_t count) = nullptr;
  /// Null unless answers carry a result. Takes that out of one, if it is there.
  std::optional<Decision> (*takeResult)(Value& answer) = nullptr;
};

struct Coding {
  const CodingRule* rule;
  /// For a rule with an arity: the number of inputs that it makes.
  std::uint32_t count = 1;
  /// For `symbols` and `tape`: the machine's alphabet, as words. For `registers`: the values.
  std::string alphabet = {};
  /// How many inputs to make up, if not `count`. It is only a guess, and is not saved.
  std::optional<std::uint32_t> usual = {};
};

/// In the order in which they are applied to inputs.
using Codings = std::vector<Coding>;

namespace coding {
/// Several inputs as one list (report 6.4), or with a count above 1, one list as several inputs.
extern const CodingRule packed;
/// Lists as numbers (10.2).
extern const CodingRule codes;
/// Numbers as lists of 1s (12).
extern const CodingRule unary;
/// Missing inputs are 0 and extra ones are dropped, as in the language S.
extern const CodingRule padded;
/// Like `padded`, but with the starting values of r0, r1, ... for what is missing. r0 goes last.
extern const CodingRule registers;
/// Leaves tapes as they are. It marks a flow chart as one over tapes rather than numbers.
extern const CodingRule tape;
/// Lists as the direct route writes them on a tape.
extern const CodingRule direct;
/// Tapes as lists of symbols (12).
extern const CodingRule symbols;
/// An answer is a pair of `ACCEPTED` or `REJECTED` and the value.
extern const CodingRule result;
}  // namespace coding

/// `codes`, or with a count other than 1, `padded 2`.
std::string toString(const Coding& coding);
std::optional<Coding> parseCoding(std::string_view text);

}  // namespace ctchain::chain
