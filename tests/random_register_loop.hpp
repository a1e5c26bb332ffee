// Register programs with loops near one constant, whose tests repeat and restate each other.
#pragma once

#include <fmt/core.h>

#include <random>
#include <string>
#include <vector>

#include "core/text/source.hpp"
#include "regmachine/full/parse.hpp"

namespace ctchain {

struct RandomLoop {
  std::string text;
  regmachine::Program program;
  /// Near enough to the constant for a literal run, more often than not.
  std::vector<Natural> inputs;
};

inline RandomLoop randomRegisterLoop(std::mt19937_64& random, const Natural& constant) {
  const auto near = [&](std::uint64_t spread) { return constant + random() % spread; };
  const auto one = [&](std::initializer_list<const char*> forms) {
    const Natural bound = random() % 4 == 0 ? near(3) : constant;
    return fmt::format(fmt::runtime(forms.begin()[random() % forms.size()]), toString(bound),
                       toString(bound + 1));
  };
  const auto test = [&] {
    return one({"x > {0}", "x >= {1}", "{0} < x", "x - {0} != 0", "x != {0}", "n > 0",
                "x + n > {0}", "y < {1}", "x > y"});
  };
  std::string body = one({"x := x - 1", "x := x - 1", "x := x - 2"});
  for (auto count = 1 + random() % 3; count > 0; --count) {
    const std::string command =
        one({"s := s + 1", "s := s + (x - {0})", "n := n - 1", "y := y + 1", "s := s + x", "t := x",
             "s := s + t", "s := 3 * s + 1", "t := 1 - t", "s := s + n DIV 2", "t := y DIV n"});
    body = random() % 2 == 0 ? body + "; " + command : command + "; " + body;
  }
  for (auto count = random() % 3; count > 0; --count)
    body = fmt::format("if {} then [{}] else return s", test(), body);
  RandomLoop loop{
      fmt::format("read x, y, n; while {} do [{}]; return s + 7 * x + t", test(), body)};
  loop.program = regmachine::parse(Source("random.rm", loop.text));
  loop.inputs = {near(12), near(8) - 6, random() % 9};
  return loop;
}

}  // namespace ctchain
