#include <fmt/core.h>

#include <array>

#include "chain/data/words.hpp"
#include "chain/languages/generate/generators.hpp"

namespace ctchain::chain {
namespace {

// Arguments in braces are made from left to right, so a seed means the same to every compiler.
using Parts = std::vector<std::string>;

std::string form(const Parts& parts) { return "(" + joined(parts, " ") + ")"; }

class Generator {
 public:
  explicit Generator(Choices& choices) : choices_(&choices), functions_(1 + choices.below(3)) {}

  std::string program() {
    Parts definitions;
    for (current_ = 0; current_ < functions_; ++current_) {
      definitions.push_back(fmt::format("(DEFINE F{}(X) = {})", current_, body()));
    }
    return "(" + joined(definitions, "\n ") + ")\n";
  }

 private:
  // Recursion on the parts of a pair is what ends; any other call may or may not.
  std::string body() {
    isPair_ = false;
    if (choices_->below(3) == 0) return expression(4);
    const std::string ifAtom = expression(2);
    isPair_ = true;
    return form({"IF (ATOM X) = 'T THEN", ifAtom, "ELSE", expression(4)});
  }

  std::string part() { return choices_->oneIn(2) ? "(HEAD X)" : "(TAIL X)"; }

  std::string leaf() {
    const std::uint32_t kind = choices_->below(4);
    if (kind == 0) return "X";
    if (kind == 1) return generateQuotation(*choices_);
    return isPair_ ? part() : "X";
  }

  std::string call(unsigned depth) {
    const std::uint32_t callee = choices_->below(functions_);
    const std::string name = fmt::format("F{}", callee);
    if (callee > current_ || choices_->oneIn(12)) return form({name, expression(depth)});
    return isPair_ ? form({name, part()}) : leaf();
  }

  std::string expression(unsigned depth) {
    if (depth-- == 0) return leaf();
    switch (choices_->below(14)) {
      case 0:
      case 1:
      case 2: return leaf();
      case 3:
      case 4:
      case 5: return form({"CONS", expression(depth), expression(depth)});
      case 6: return form({"ATOM", expression(depth)});
      case 7: return form({choices_->oneIn(2) ? "HEAD" : "TAIL", expression(depth)});
      case 8:
      case 9:
        return form({"IF", expression(depth / 2), "=", expression(depth / 2), "THEN",
                     expression(depth), "ELSE", expression(depth)});
      case 10: {
        const std::string used = choices_->oneIn(2) ? "P" : "Q";
        return fmt::format("(LET (P . Q) = X IN [{}, {}])", used, expression(depth));
      }
      default: return call(depth);
    }
  }

  Choices* choices_;
  std::uint32_t functions_;
  std::uint32_t current_ = 0;
  /// Whether X is known to be a pair.
  bool isPair_ = false;
};

}  // namespace

std::string generateQuotation(Choices& choices) {
  constexpr std::array data = {"'NIL",     "'A",       "'T",   "'1",         "'0",
                               "'(A . B)", "'(A B C)", "'(1)", "'((A) NIL)", "'ÆBLE?"};
  return choices.among(data);
}

std::string generateLisp0(Choices& choices) { return Generator(choices).program(); }

}  // namespace ctchain::chain
