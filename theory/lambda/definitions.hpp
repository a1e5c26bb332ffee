// The definitions and terms of a file, and the programs that are taken from them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

struct File {
  theory::Expressions expressions;
  /// In the order of the text. A name may come twice.
  std::vector<Definition> definitions;
  std::vector<ExpressionId> terms;
};

/// The term at `root`, with just those of `definitions` that it needs. Their bodies are in
/// `bodies`.
Program linked(const theory::Expressions& expressions, ExpressionId root,
               const theory::Expressions& bodies, std::span<const Definition> definitions);

/// `name`, or for one such as `2` or `if`, a word like it that is a name in any file.
std::string plainName(std::string name);
/// The same program with plain names for its definitions, which differ from one another and from
/// all its variables.
Program withPlainNames(Program program);

}  // namespace ctchain::lambda
