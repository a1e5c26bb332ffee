// Expressions as text, with no more parentheses than they need.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "theory/expression/notation.hpp"
#include "theory/expression/syntax.hpp"

namespace ctchain::theory {

class ExpressionPrinter {
 public:
  enum class Layout { OneLine, Indented };

  /// `names` are those that the program has besides the ones in `expressions`.
  ExpressionPrinter(const Expressions& expressions, Layout layout,
                    std::unordered_set<std::string_view> names = {});

  /// Text that reads back.
  std::string print(ExpressionId id);

 private:
  friend std::string abbreviate(const Expressions& expressions, ExpressionId id, std::size_t width);
  ExpressionPrinter(const Expressions& expressions, std::size_t mostBytes)
      : expressions_(expressions), mostBytes_(mostBytes) {}

  void write(ExpressionId id, Precedence needed, std::size_t indent);
  void writeBare(ExpressionId id, std::size_t indent);
  void writeArguments(const Expression& expression, std::size_t indent);
  void writePredefined(std::string_view word);
  /// A space, or a new line if `id` is large.
  void separate(ExpressionId id, std::size_t indent);

  const Expressions& expressions_;
  std::unordered_set<std::string_view> names_;
  /// How many expressions each holds. Empty for one line.
  std::vector<std::size_t> sizes_;
  std::size_t mostBytes_ = std::string::npos;
  std::string text_;
};

/// For messages and traces: at most `width` characters, with `…` for what is left out.
std::string abbreviate(const Expressions& expressions, ExpressionId id, std::size_t width = 60);

}  // namespace ctchain::theory
