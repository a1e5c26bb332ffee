// Programs as Coq terms. A certificate is about what is written here, so this part is trusted.
// Users' names appear only spelt in the report's 36 symbols, in strings and comments.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "chain/languages/language.hpp"
#include "core/flow/control.hpp"

namespace ctchain::chain::coq {

/// Coq's numbers for the variables of a program: distinct, and the inputs first, from 1.
class Numbering {
 public:
  Numbering() = default;
  /// A variable that is no input has the number of its namesake in `before`, if that is free.
  Numbering(std::span<const std::string> names, std::size_t inputCount, const Numbering& before);

  std::uint32_t operator[](flow::Variable variable) const { return numbers_[indexOf(variable)]; }
  /// 0 if no variable has the name.
  std::uint32_t find(const std::string& name) const;
  /// No variable has this number or a greater one.
  std::uint32_t unused() const { return unused_; }

 private:
  std::vector<std::uint32_t> numbers_;
  std::unordered_map<std::string, std::uint32_t> byName_;
  std::uint32_t unused_ = 1;
};

struct Written {
  /// The file of proofs/languages/ that gives it a meaning.
  std::string_view module;
  /// The constant that `definitions` defines: `turing_program`.
  std::string name;
  std::string definitions;
  std::size_t inputCount = 0;
  Numbering variables = {};
  /// As a Turing machine with no `read` line does.
  bool takesAnyCount = false;
};

/// Variables are numbered as in `before`, so that a checker can match them. Throws InputError for a
/// program that proofs/languages/ gives no meaning.
Written write(const Program& program, const Numbering& before = {});

/// Defines `turing_atoms`, the atom for each of the machine's symbols, and `turing_decision`, which
/// says where it accepts.
std::string defineAtomsAndDecision(const Program& machine);

/// What a file needs before it can hold such definitions.
inline constexpr std::string_view preamble =
    "From Coq Require Import NArith String List.\n"
    "From Ctchain Require Import Data Machine.\n"
    "Import ListNotations.\n"
    "Local Open Scope positive_scope.\n";

/// Defines `name` as a list of `type`, in pieces that are short enough for Coq's parser.
std::string defineList(std::string_view name, std::string_view type,
                       std::span<const std::string> items);

/// A term of the type `name`.
std::string nameTerm(const std::string& name);

}  // namespace ctchain::chain::coq
