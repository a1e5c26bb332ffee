// Kleene's μ-recursive functions.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/index.hpp"
#include "core/natural/natural.hpp"
#include "core/text/source.hpp"

namespace ctchain::mu {

inline constexpr std::uint32_t mostArguments = 100'000;

enum class ExpressionId : std::uint32_t {};

enum class Form {
  Constant,
  Successor,
  Projection,    ///< argument `index`, from 0, of `count`
  Name,          ///< the definition `index`
  Composition,   ///< f, g1, g2, ...
  Recursion,     ///< the base and the step
  Minimisation,  ///< f
};

/// How many arguments a function takes. Constants fit any number, so some take more too.
struct Arity {
  std::uint32_t least = 0;
  bool takesMore = true;

  bool admits(std::size_t count) const { return takesMore ? count >= least : count == least; }
};

struct Expression {
  Form form = Form::Constant;
  std::vector<ExpressionId> operands;
  Natural constant;
  std::uint32_t index = 0;
  std::uint32_t count = 0;
  Arity arity;
  Span span;
};

struct Definition {
  std::string name;
  ExpressionId body{};
  /// Its body's, unless it declares another that the body fits.
  Arity arity;
};

/// Which argument recursion and minimisation act on.
enum class Family {
  Last,   ///< h(xs, y + 1) = g(xs, y, h(xs, y)), and the least y with f(xs, y) = 0
  First,  ///< h(y + 1, xs) = g(y, h(y, xs), xs), and the least y with f(y, xs) = 0
};

/// It computes its last definition. Each expression comes after its operands, and each definition's
/// come together, ending in its body.
struct Program {
  Family family = Family::Last;
  std::vector<Expression> expressions;
  std::vector<Definition> definitions;

  const Expression& operator[](ExpressionId id) const { return expressions[indexOf(id)]; }
  const Definition& definitionOf(ExpressionId id) const;
};

/// Appends an expression, and works out its arity. Gives why it does not fit, if it does not.
std::optional<std::string> add(Program& program, Expression expression);
/// Likewise a definition of the last expression.
std::optional<std::string> define(Program& program, std::string name,
                                  std::optional<std::uint32_t> arity);
/// Drops the definitions after one, which is then the program's function.
void endAt(Program& program, std::size_t definition);

/// The arguments of a recursion's step or of what is minimised: the others, and its own in place.
template <class Value>
std::vector<Value> withOwn(Family family, std::vector<Value> others,
                           std::initializer_list<Value> own) {
  others.insert(family == Family::Last ? others.end() : others.begin(), own);
  return others;
}

/// Removes the argument that a recursion acts on, and gives it.
template <class Value>
Value takeOwn(Family family, std::vector<Value>& arguments) {
  const auto own = family == Family::Last ? arguments.end() - 1 : arguments.begin();
  Value value = std::move(*own);
  arguments.erase(own);
  return value;
}

}  // namespace ctchain::mu
