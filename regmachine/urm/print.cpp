#include "regmachine/urm/print.hpp"

#include <fmt/core.h>

#include "core/run/budget.hpp"

namespace ctchain::urm {

std::string print(const Program& program, flow::Label label) {
  const auto& [op, first, second, to] = program.instructions[indexOf(label)];
  constexpr const char* forms[] = {"Z({0})", "S({0})", "T({0}, {1})", "J({0}, {1}, {2})", "HALT"};
  return fmt::format(fmt::runtime(forms[indexOf(op)]), program.numberOf(first),
                     program.numberOf(second), numberOf(to));
}

std::string print(const Program& program) {
  const std::size_t width = std::to_string(program.instructions.size()).size();
  std::string text;
  for (flow::Label label{}; label != program.end(); label = next(label)) {
    poll();
    text += fmt::format("{:>{}}: {}\n", numberOf(label), width, print(program, label));
  }
  return text;
}

}  // namespace ctchain::urm
