#include "theory/pcp/print.hpp"

#include "core/run/budget.hpp"

namespace ctchain::pcp {

std::string print(const Problem& problem) {
  std::string text;
  for (const Pair& pair : problem) {
    poll();
    text += pair.x + ' ' + pair.y + '\n';
  }
  return text;
}

std::string print(const Solution& solution) {
  std::string text;
  for (const std::uint32_t index : solution)
    text += (text.empty() ? "" : " ") + std::to_string(index + 1);
  return text;
}

std::string wordOf(const Problem& problem, const Solution& solution) {
  std::string word;
  for (const std::uint32_t index : solution) word += problem[index].x;
  return word;
}

}  // namespace ctchain::pcp
