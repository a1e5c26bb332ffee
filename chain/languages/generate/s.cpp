#include <fmt/core.h>

#include <array>

#include "chain/languages/generate/generators.hpp"

namespace ctchain::chain {
namespace {

constexpr std::array variables = {"Y", "X1", "X2", "Z"};
constexpr std::array labels = {"E", "A", "B", "C"};
constexpr std::size_t longest = 10;

// {0}, {1} and {2} are variables, {3} is a label and {4} is a number. The last needs the function.
constexpr std::array statements = {"{0} ← {0} + 1",
                                   "{0} ← {0} - 1",
                                   "Y ← Y + 1",
                                   "{0} ← {0} - 1\nY ← Y + 1\nIF {0} ≠ 0 GOTO {3}",
                                   "IF {0} ≠ 0 GOTO {3}",
                                   "IF {0} = 0 GOTO {3}",
                                   "GOTO {3}",
                                   "{0} ← {1}",
                                   "{0} ← {4}",
                                   "{0} ← {1} + {2}",
                                   "{0} ← {1} × {4}",
                                   "{0} ← {1} - {2}",
                                   "{0} ← {1} ∸ {2}",
                                   "IF {0} < {1} GOTO {3}",
                                   "{0} ← f({1}, {2})"};

std::string body(Choices& choices, bool mayCall) {
  std::string text;
  for (std::size_t line = 0; line < longest && choices.below(mayCall ? 6 : 3) != 0; ++line) {
    if (choices.oneIn(3)) text += fmt::format("[{}] ", choices.among(labels));
    const char* form = statements[choices.below(statements.size() - (mayCall ? 0 : 1))];
    const std::array names = {choices.among(variables), choices.among(variables),
                              choices.among(variables)};
    const char* label = choices.among(labels);
    text += fmt::format(fmt::runtime(form), names[0], names[1], names[2], label, choices.below(20));
    text += '\n';
  }
  return text;
}

}  // namespace

std::string generateS(Choices& choices) {
  std::string program = body(choices, true);
  if (program.find("f(") == std::string::npos) return program;
  return program + "DEFINE f(X1, X2)\n" + body(choices, false) + "END\n";
}

}  // namespace ctchain::chain
