// The URM, LOOP, WHILE and GOTO programs, and μ-recursive functions.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "chain/data/words.hpp"
#include "chain/languages/generate/generators.hpp"

namespace ctchain::chain {
namespace {

// {0}, {1} and {2} are variables, and {3} is a number.
constexpr std::array assignments = {"{0} := {0} + 1",   "{0} := {1} + {3}", "{0} := {1} - {3}",
                                    "{0} := {3}",       "{0} := {1} + {2}", "{0} := {1} - {2}",
                                    "{0} := {1} * {3}", "{0} := {1} DIV 2", "{0} := {1} MOD {2}"};
constexpr std::array tests = {"{0} = 0", "{0} != 0", "{0} = {3}", "{0} < {1}", "{0} >= {1}"};

class WhileWriter {
 public:
  explicit WhileWriter(Choices& choices) : choices_(choices), jumps_(choices.oneIn(3)) {}

  // Only lines outside every block have labels, as no jump may lead into a LOOP.
  std::string program() {
    std::string text;
    for (const char* label : {"M1", "M2", "M3"}) text += fmt::format("{}: {}", label, block(2));
    return text;
  }

 private:
  std::string block(unsigned depth) {
    std::string text = command(depth);
    for (unsigned more = 0; more < 2 && choices_.oneIn(3); ++more) text += command(depth);
    return text;
  }

  std::string command(unsigned depth) {
    const std::uint32_t kind = choices_.below(depth == 0 ? 4 : 8);
    if (kind == 3 && jumps_) {
      const std::string jump = choices_.oneIn(4) ? "GOTO M" : filled("IF ", tests, " THEN GOTO M");
      return choices_.oneIn(6) ? "HALT;\n" : jump + std::to_string(3 - choices_.below(3)) + ";\n";
    }
    if (kind < 4) return filled("", assignments, ";\n");
    const char* counter = variable();
    std::string text = kind == 4   ? fmt::format("LOOP {} DO\n", counter)
                       : kind == 5 ? fmt::format("WHILE {0} != 0 DO {0} := {0} - 1;\n", counter)
                                   : filled("IF ", tests, " THEN;\n");
    text += block(depth - 1);
    if (kind == 7) text += "ELSE\n" + block(depth - 1);
    return text + "END;\n";
  }

  template <class Forms>
  std::string filled(const char* before, const Forms& forms, const char* after) {
    const char* form = choices_.among(forms);
    const std::array names = {variable(), variable(), variable()};
    return before +
           fmt::format(fmt::runtime(form), names[0], names[1], names[2], choices_.below(5)) + after;
  }

  const char* variable() {
    constexpr std::array names = {"x0", "x1", "x2", "t"};
    return choices_.among(names);
  }

  Choices& choices_;
  bool jumps_;
};

class MuWriter {
 public:
  explicit MuWriter(Choices& choices) : choices_(choices), isFirst_(choices.oneIn(2)) {}

  std::string program() {
    std::string text;
    for (std::uint32_t count = 1 + choices_.below(3); count > 0; --count) {
      const std::uint32_t arity = 1 + choices_.below(2);
      text += fmt::format("f{}({}) = {}\n", arities_.size(), arity, function(arity, 3));
      arities_.push_back(arity);
    }
    return text;
  }

 private:
  std::string function(std::uint32_t arity, unsigned depth) {
    const auto inner = [&](std::uint32_t own) { return function(own, depth - 1); };
    const std::uint32_t kind = choices_.below(depth == 0 ? 3 : 12);
    if (kind == 0 || (kind < 3 && arity == 0)) return std::to_string(choices_.below(3));
    if (kind < 3) return fmt::format("id({}, {})", arity, 1 + choices_.below(arity));
    if (kind < 5) return "s(" + inner(arity) + ")";
    if (kind == 11) return (isFirst_ ? "mu[" : "Mn[") + inner(arity + 1) + "]";
    std::vector<std::string> operands;
    if (kind >= 8 && arity > 0) {
      operands = {inner(arity - 1), inner(arity + 1)};
      return (isFirst_ ? "rho[" : "Pr[") + joined(operands, ", ") + "]";
    }
    const std::uint32_t which = choices_.below(arities_.size() + 1);
    const std::uint32_t count = which < arities_.size() ? arities_[which] : choices_.below(3);
    operands.push_back(which < arities_.size() ? fmt::format("f{}", which) : inner(count));
    while (operands.size() <= count) operands.push_back(inner(arity));
    return "Cn[" + joined(operands, ", ") + "]";
  }

  Choices& choices_;
  bool isFirst_;
  std::vector<std::uint32_t> arities_;
};

}  // namespace

std::string generateUrm(Choices& choices) {
  constexpr std::size_t longest = 14;
  // {0} to {2} are registers, {3} is any instruction, {4} is the first of these and {5} follows a
  // loop.
  constexpr std::array forms = {"S({0})\n",
                                "Z({0})\n",
                                "T({0}, {1})\n",
                                "J({0}, {1}, {3})\n",
                                "J({0}, {1}, {5})\nS({1})\nS({2})\nJ(1, 1, {4})\n",
                                "J({0}, 4, {5})\nS(4)\nS({2})\nJ(1, 1, {4})\nZ(4)\n",
                                "HALT\n"};
  std::string text;
  for (std::size_t size = 0; size < longest && choices.below(8) != 0;) {
    const char* form = choices.among(forms);
    const std::array registers = {1 + choices.below(3), 1 + choices.below(3), choices.below(4)};
    text += fmt::format(fmt::runtime(form), registers[0], registers[1], registers[2],
                        choices.below(longest), size + 1, size + 5);
    size = static_cast<std::size_t>(std::ranges::count(text, '\n'));
  }
  return text;
}

std::string generateWhile(Choices& choices) { return WhileWriter(choices).program(); }
std::string generateMu(Choices& choices) { return MuWriter(choices).program(); }

}  // namespace ctchain::chain
