#include <fmt/core.h>

#include <array>

#include "chain/data/words.hpp"
#include "chain/languages/generate/generators.hpp"

namespace ctchain::chain {
namespace {

// Parts in braces are made from left to right, so a seed means the same to every compiler.
std::string concat(const std::vector<std::string>& parts) { return joined(parts, ""); }

constexpr std::array variables = {"X", "Y", "Z", "W"};

std::string variable(Choices& choices) { return choices.among(variables); }

// What differs between the machines. In `whileSmaller` and `shrink`, {0} is a variable.
struct Dialect {
  std::string (*command)(Choices&);
  std::string (*test)(Choices&);
  std::string (*exit)(Choices&);
  const char* whileSmaller;
  const char* shrink;
};

class Generator {
 public:
  Generator(Choices& choices, const Dialect& dialect) : choices_(&choices), dialect_(&dialect) {}

  std::string program() {
    constexpr std::array headers = {"read X;\n", "read X, Y;\n", "read X, Y;\n", "read X, Y, Z;\n"};
    const std::string header = choices_->among(headers);
    const bool isStructured = !choices_->oneIn(4);
    std::vector<std::string> lines;
    while (lines.size() < longest && choices_->below(6) != 0) {
      lines.push_back(isStructured ? statement(2) : dialect_->command(*choices_));
    }
    if (!isStructured) addJumps(lines);
    // Now and then a program runs off its end.
    const bool returns = lines.empty() || !choices_->oneIn(30);
    lines.push_back(returns ? dialect_->exit(*choices_) : dialect_->command(*choices_));
    for (std::size_t i = 0; !isStructured && i < lines.size(); ++i) {
      lines[i] = fmt::format("{}: {}", i + 1, lines[i]);
    }
    return header + joined(lines, isStructured ? ";\n" : "\n") + "\n";
  }

 private:
  static constexpr std::size_t longest = 10;

  void addJumps(std::vector<std::string>& lines) {
    const auto label = [&] { return std::to_string(1 + choices_->below(lines.size() + 1)); };
    for (std::string& line : lines) {
      const std::uint32_t kind = choices_->below(10);
      if (kind == 6) line = "goto " + label();
      if (kind > 6)
        line = concat({"if ", dialect_->test(*choices_), " goto ", label(), " else ", label()});
    }
  }

  std::string block(unsigned depth, const std::string& last = "") {
    std::vector<std::string> statements;
    do {
      statements.push_back(statement(depth));
    } while (statements.size() < 4 && choices_->oneIn(2));
    if (!last.empty()) statements.push_back(last);
    return "[" + joined(statements, "; ") + "]";
  }

  std::string statement(unsigned depth) {
    if (depth-- == 0) return dialect_->command(*choices_);
    switch (choices_->below(16)) {
      case 9: return concat({"if ", dialect_->test(*choices_), " then ", block(depth)});
      case 10:
        return concat(
            {"if ", dialect_->test(*choices_), " then ", block(depth), " else ", block(depth)});
      case 11:
        return concat({"if ", dialect_->test(*choices_), " then ", dialect_->exit(*choices_)});
      case 12:
      case 13:
      case 14: {
        const std::string counter = variable(*choices_);
        return concat({fmt::format(fmt::runtime(dialect_->whileSmaller), counter), " do ",
                       block(depth, fmt::format(fmt::runtime(dialect_->shrink), counter))});
      }
      case 15:
        if (!choices_->oneIn(3)) break;
        return concat({"repeat ", block(depth), " until ", dialect_->test(*choices_)});
      default: break;
    }
    return dialect_->command(*choices_);
  }

  Choices* choices_;
  const Dialect* dialect_;
};

std::string listExpression(Choices& choices, unsigned depth) {
  const auto operand = [&] { return " " + listExpression(choices, depth - 1); };
  // Most variables hold an atom at first, so most selections are from a pair made for them.
  const auto pair = [&] {
    return choices.oneIn(3) ? operand() : concat({" (CONS", operand(), operand(), ")"});
  };
  switch (choices.below(depth == 0 ? 4 : 11)) {
    case 3: return generateQuotation(choices);
    case 4: return "(HEAD" + pair() + ")";
    case 5: return "(TAIL" + pair() + ")";
    case 6: return "(ATOM" + operand() + ")";
    case 7: return concat({"(EQUAL", operand(), operand(), ")"});
    case 8:
    case 9:
    case 10: return concat({"(CONS", operand(), operand(), ")"});
    default: return variable(choices);
  }
}

std::string numberExpression(Choices& choices, unsigned depth) {
  constexpr std::array constants = {"0", "1", "2", "1", "2", "3", "4", "7", "10", "255", "2 ** 64"};
  constexpr std::array operators = {" + ", " - ", " * "};
  const auto operand = [&] { return numberExpression(choices, depth - 1); };
  // Powers of unbounded operands would make most programs too large to hold.
  const auto exponent = [&] { return concat({"(", operand(), " MOD 5)"}); };
  const auto rarelyZero = [&] { return choices.oneIn(4) ? operand() : "(" + operand() + " + 1)"; };
  switch (choices.below(depth == 0 ? 3 : 12)) {
    case 0:
    case 1: return variable(choices);
    case 2: return concat({"(", choices.among(constants), ")"});
    case 3:
      return concat({"pair(", operand(), ", ", choices.oneIn(3) ? operand() : exponent(), ")"});
    case 4: return concat({choices.oneIn(2) ? "first(" : "second(", rarelyZero(), ")"});
    case 6:
    case 7:
      return concat({"(", operand(), choices.oneIn(2) ? " DIV " : " MOD ", rarelyZero(), ")"});
    case 5: return concat({"(", operand(), " ** ", choices.oneIn(8) ? operand() : exponent(), ")"});
    default: return concat({"(", operand(), choices.among(operators), operand(), ")"});
  }
}

constexpr Dialect listDialect = {
    .command = [](Choices& c) { return concat({variable(c), " := ", listExpression(c, 2)}); },
    .test = [](Choices& c) { return listExpression(c, 2); },
    .exit = [](Choices& c) { return "return " + listExpression(c, 2); },
    .whileSmaller = "while (EQUAL (ATOM {0}) 'NIL)",
    .shrink = "{0} := (TAIL {0})",
};

constexpr Dialect registerDialect = {
    .command = [](Choices& c) { return concat({variable(c), " := ", numberExpression(c, 2)}); },
    .test =
        [](Choices& c) {
          constexpr std::array relations = {" = ", " != ", " < ", " <= ", " > ", " >= "};
          return concat({numberExpression(c, 1), c.among(relations), numberExpression(c, 1)});
        },
    .exit = [](Choices& c) { return "return " + numberExpression(c, 2); },
    .whileSmaller = "while {0} != 0",
    .shrink = "{0} := {0} DIV 2",
};

constexpr Dialect simpleDialect = {
    .command =
        [](Choices& c) {
          const std::string counter = variable(c);
          return fmt::format("{0} := {0} {1} 1", counter, c.oneIn(3) ? '-' : '+');
        },
    .test = [](Choices& c) { return variable(c) + " = 0"; },
    .exit = [](Choices& c) { return "return " + variable(c); },
    .whileSmaller = "while {0} != 0",
    .shrink = "{0} := {0} - 1",
};

constexpr Dialect turingDialect = {
    .command = [](Choices& c) -> std::string {
      constexpr std::array commands = {"Right", "Left",    "Print 1", "Print *",
                                       "Right", "Print a", "Left(*)", "Right(*)"};
      return c.among(commands);
    },
    .test = [](Choices& c) -> std::string {
      constexpr std::array symbols = {"*", "1", "*", "1", "a"};
      return c.among(symbols);
    },
    .exit = [](Choices&) -> std::string { return "halt"; },
    .whileSmaller = "while 1",
    .shrink = "Right",
};

}  // namespace

std::string generateListMachine(Choices& choices) {
  return Generator(choices, listDialect).program();
}

std::string generateRegisterMachine(Choices& choices) {
  if (choices.oneIn(2)) return generateBoundedLoops(choices);
  return Generator(choices, registerDialect).program();
}

std::string generateSimpleMachine(Choices& choices) {
  return Generator(choices, simpleDialect).program();
}

std::string generateTuringMachine(Choices& choices) {
  if (choices.oneIn(2)) return generateMultitape(choices);
  Dialect dialect = turingDialect;
  if (choices.oneIn(2)) {
    dialect.exit = [](Choices& c) -> std::string { return c.oneIn(2) ? "reject" : "accept"; };
  }
  return Generator(choices, dialect).program();
}

}  // namespace ctchain::chain
