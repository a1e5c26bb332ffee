#include <fmt/core.h>

#include <array>
#include <functional>

#include "chain/data/words.hpp"
#include "chain/languages/generate/generators.hpp"
#include "theory/equations/parse.hpp"
#include "theory/stack/from_equations.hpp"
#include "theory/stack/print.hpp"

namespace ctchain::chain {
namespace {

// Arguments in braces are made from left to right, so a seed means the same to every compiler.
using Parts = std::vector<std::string>;

std::string enclosed(const Parts& parts) { return "(" + joined(parts, " ") + ")"; }

// Expressions that mostly give numbers. A language adds its variables and its calls.
struct Arithmetic {
  Choices& choices;
  std::function<std::string()> variable;
  std::function<std::string(unsigned depth)> call;

  std::string number(unsigned depth) {
    constexpr std::array operators = {"+", "-", "*", "+", "-", "/", "mod"};
    const std::uint32_t kind = choices.below(depth == 0 ? 3 : 12);
    if (kind == 0) return std::to_string(choices.below(5));
    if (kind <= 2) return variable();
    --depth;
    if (kind <= 5) return enclosed({number(depth), choices.among(operators), number(depth)});
    if (kind <= 7)
      return enclosed({"if", test(depth), "then", number(depth), "else", number(depth)});
    if (kind <= 10) return call(depth);
    switch (choices.below(5)) {
      case 0: return enclosed({number(0), "^", std::to_string(choices.below(4))});
      case 1: return enclosed({"pair(", number(depth), ",", number(0), "mod 8)"});
      case 2: return enclosed({"first(", number(depth), ")"});
      case 3: return enclosed({"second(", number(depth), ")"});
      default: return test(depth);
    }
  }

  std::string test(unsigned depth) {
    constexpr std::array relations = {"=", "!=", "<", "<=", ">", ">="};
    const std::uint32_t kind = choices.below(12);
    if (kind < 8) return enclosed({number(depth / 2), choices.among(relations), number(depth / 2)});
    if (kind == 8) return enclosed({"even(", number(depth), ")"});
    if (kind == 9) return choices.oneIn(2) ? "true" : "false";
    if (kind == 10 && depth > 0) return enclosed({test(depth - 1), "and not", test(depth - 1)});
    return choices.oneIn(4) ? number(0) : enclosed({test(0), "=", "false"});
  }
};

// Terms that are mostly well typed, with few names, so that they shadow one another.
class TermGenerator {
 public:
  explicit TermGenerator(Choices& choices)
      : choices_(choices),
        arithmetic_{choices, [this] { return inScope(numbers_, "1"); },
                    [this](unsigned depth) { return call(depth); }} {}

  std::string term() {
    const auto body = [&] { return arithmetic_.number(4); };
    return (choices_.oneIn(2) ? body() : abstraction(numbers_, "x", body)) + "\n";
  }

 private:
  std::string inScope(const Parts& names, const std::string& otherwise) {
    return names.empty() ? otherwise : choices_.among(names);
  }

  static std::string abstraction(Parts& scope, const std::string& name,
                                 const std::function<std::string()>& body) {
    scope.push_back(name);
    std::string text = enclosed({"λ" + name + ".", body()});
    scope.pop_back();
    return text;
  }

  std::string function(unsigned depth) {
    const std::uint32_t kind = choices_.below(depth == 0 ? 2 : 8);
    if (kind == 1) return inScope(functions_, "(λy. y + 1)");
    if (kind == 5) return enclosed({"(λf, x. f (f x))", function(depth - 1)});
    if (kind == 6) {
      return enclosed({abstraction(numbers_, "y", [&] { return function(depth - 1); }),
                       arithmetic_.number(depth - 1)});
    }
    if (kind == 7) {
      return enclosed(
          {"(λs, f, n. s s f n) (λs, f, n. if n = 0 then 1 else f (s s f (n / 4)))", function(0)});
    }
    return abstraction(numbers_, choices_.oneIn(2) ? "y" : "x",
                       [&] { return arithmetic_.number(depth); });
  }

  std::string call(unsigned depth) {
    if (choices_.oneIn(40)) return choices_.oneIn(2) ? "((λx. x x) (λx. x x))" : "((λx. x) + 1)";
    if (!choices_.oneIn(3)) return enclosed({function(depth), arithmetic_.number(depth)});
    const auto body = [&] { return arithmetic_.number(depth); };
    return enclosed(
        {abstraction(functions_, choices_.oneIn(2) ? "g" : "f", body), function(depth)});
  }

  Choices& choices_;
  Arithmetic arithmetic_;
  Parts numbers_;
  Parts functions_;
};

}  // namespace

// A call goes to a later equation or has a smaller x, so most runs end.
std::string generateEquations(Choices& choices) {
  const std::uint32_t count = 1 + choices.below(3);
  std::uint32_t current = 0;
  bool mayRecur = false;
  Arithmetic arithmetic{choices, [&] { return choices.oneIn(2) ? "y" : "x"; }, {}};
  arithmetic.call = [&](unsigned depth) -> std::string {
    const std::uint32_t callee = choices.below(count);
    const std::string name = fmt::format("f{}(", callee);
    if (choices.oneIn(30)) return name + "x, y)";
    if (callee <= current && !mayRecur) return "y";
    return joined(Parts{name, callee > current && !mayRecur ? "y mod 9" : "x / 4", ",",
                        arithmetic.number(depth), ")"},
                  "");
  };
  std::string text;
  for (; current < count; ++current) {
    mayRecur = false;
    std::string body = choices.oneIn(8) ? arithmetic.test(2) : arithmetic.number(2);
    mayRecur = choices.below(3) > 0;
    if (mayRecur) body = fmt::format("if x = 0 then {} else {}", body, arithmetic.number(3));
    text += fmt::format("f{}(x, y) = {}\n", current, body);
  }
  return text;
}

// Compiled code with commands changed, so that the stacks get out of step and run empty.
std::string generateStackCommands(Choices& choices) {
  stack::Program program =
      stack::fromEquations(equations::parse(Source({}, generateEquations(choices)))).program;
  for (std::uint32_t changes = choices.below(3); changes > 0; --changes) {
    const stack::Command other = choices.among(program.commands);
    program.commands[choices.below(program.commands.size())] = other;
  }
  return stack::print(program);
}

std::string generateLambdaTerm(Choices& choices) { return TermGenerator(choices).term(); }

}  // namespace ctchain::chain
