#include "chain/data/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::chain {

std::string grouped(Count count) {
  std::string digits = toString(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string grouped(const Steps& steps) {
  return steps.exact ? grouped(steps.count) : toString(steps);
}

std::string counted(Count count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string joined(std::span<const std::string> parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != parts.data()) text += separator;
    text += part;
  }
  return text;
}

std::string alternatives(std::span<const std::string> choices) {
  if (choices.size() < 2) return joined(choices, "");
  return joined(choices.first(choices.size() - 1), ", ") + " or " + choices.back();
}

std::string shellWord(std::string_view text) {
  const auto isPlain = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '.' || byte == '/' || byte == '_' || byte == '-';
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), isPlain)) return std::string(text);
  std::string word = "'";
  for (const char byte : text) word += byte == '\'' ? "'\\''" : std::string(1, byte);
  return word + "'";
}

void failUnknownName(std::string_view kind, std::string_view name,
                     const std::vector<std::string>& known) {
  const auto closest = closestSpelling(name, known);
  throw InputError(
      fmt::format("there is no {} '{}'", kind, shorten(name)),
      closest ? fmt::format("did you mean '{}'?", *closest) : "choose " + alternatives(known));
}

}  // namespace ctchain::chain
