// Terms as the reducer holds them: shared graphs, freed without recursion.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

enum class Kind : std::uint8_t {
  Constant,
  Bound,
  Free,
  Defined,
  Abstraction,
  Application,
  Operation,
  Conditional,
  /// An argument that was passed unevaluated. Under call by need its value takes its place.
  Argument,
};

struct Node;

class Term {
 public:
  Term() = default;
  /// Works out the node's summary from its parts.
  explicit Term(Node node);
  inline Term(const Term& other);
  Term(Term&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  Term& operator=(Term other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  inline ~Term();

  explicit operator bool() const { return node_ != nullptr; }
  Node* operator->() const { return node_; }
  /// How many nodes have ever been made, which measures work.
  static std::uint64_t made() { return made_; }
  /// The same kind of term with other parts.
  Term with(std::array<Term, 3> parts) const;

 private:
  static void destroy(Node* node) noexcept;

  static inline std::uint64_t made_ = 0;
  Node* node_ = nullptr;
};

struct Node {
  Kind kind = Kind::Constant;
  /// A bound variable's de Bruijn index, the name of a free variable or parameter, or the index of
  /// a definition. For other kinds, the id of the expression that this came from.
  std::uint32_t id = 0;
  /// Those that it lacks are null.
  std::array<Term, 3> parts;
  Value constant;
  theory::Operator op{};
  /// Of an Argument.
  bool evaluated = false;

  /// Whether it holds a Free variable.
  bool holdsFree = false;
  /// How many enclosing abstractions its variables reach out through. Substitution skips the rest.
  std::uint32_t reach = 0;
  /// The same for terms that were equal when they were made.
  std::uint64_t hash = 0;
  std::size_t references = 1;
  Node* nextToFree = nullptr;
};

inline Term::Term(const Term& other) : node_(other.node_) {
  if (node_ != nullptr) ++node_->references;
}

inline Term::~Term() {
  if (node_ != nullptr && --node_->references == 0) destroy(node_);
}

class Names {
 public:
  /// `definitions` must outlive this.
  explicit Names(std::span<const Definition> definitions) : definitions_(definitions) {}

  std::span<const Definition> definitions() const { return definitions_; }
  std::uint32_t idOf(const std::string& name);
  const std::string& operator[](std::uint32_t id) const { return names_[id]; }

 private:
  std::span<const Definition> definitions_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::uint32_t> ids_;
};

/// The parameters of the abstractions around a term, innermost last.
using Binders = std::vector<std::uint32_t>;

/// The term of each of the program's roots.
std::vector<Term> toTerms(const Program& program, Names& names);
/// The result lacks the definitions. Throws Exhausted if it is too large, as sharing can make it.
Program toProgram(const Term& term, const Names& names);
/// At most `width` characters, with `…` for what is left out.
std::string abbreviate(const Term& term, const Names& names, const Binders& binders,
                       std::size_t width);

}  // namespace ctchain::lambda
