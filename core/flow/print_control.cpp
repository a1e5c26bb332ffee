#include "core/flow/print_control.hpp"

#include <fmt/core.h>

#include "core/run/budget.hpp"

namespace ctchain::flow {

std::string printGoto(Goto jump) { return "goto " + std::to_string(numberOf(jump.to)); }

std::string printBranch(std::string_view test, Label then, Label otherwise) {
  return fmt::format("if {} goto {} else {}", test, numberOf(then), numberOf(otherwise));
}

std::string printChart(std::span<const std::string> inputs, std::size_t size,
                       const std::function<std::string(Label)>& printCommand) {
  std::string text;
  for (const std::string& name : inputs) text.append(text.empty() ? "read " : ", ").append(name);
  if (!inputs.empty()) text += ";\n";
  for (std::size_t index = 0; index < size; ++index) {
    poll();
    text.append(std::to_string(index + 1)).append(": ");
    text.append(printCommand(idAt<Label>(index))).push_back('\n');
  }
  return text;
}

}  // namespace ctchain::flow
