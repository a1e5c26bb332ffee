#include "chain/data/tape_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/text/diagnostic.hpp"
#include "turing/compile/direct/coding.hpp"

namespace ctchain::chain {
namespace {

constexpr std::string_view headMark = "* ";
constexpr std::string_view inputMark = " input ";

std::string escape(std::string_view text) {
  // A symbol of this name must not be taken for the mark.
  if (text == "input") return "%69nput";
  std::string word;
  for (const char byte : text) {
    const bool isLower = byte >= 'a' && byte <= 'z';
    word += isLower ? std::string{byte} : turing::direct::spellName({&byte, 1});
  }
  return word;
}

std::string unescape(std::string_view word) {
  std::string text;
  for (std::size_t at = 0; at < word.size(); ++at) {
    auto byte = static_cast<unsigned char>(word[at]);
    if (byte == '%' && at + 2 < word.size()) {
      std::from_chars(&word[at + 1], &word[at + 1] + 2, byte, 16);
      at += 2;
    }
    text += static_cast<char>(byte);
  }
  return text;
}

turing::InputLayout layoutIn(std::string_view words) {
  std::uint32_t numbers[3] = {};
  for (std::uint32_t& number : numbers) {
    if (!words.starts_with(&number == numbers ? '+' : '/')) return {};
    const char* end = std::from_chars(words.data() + 1, words.data() + words.size(), number).ptr;
    words.remove_prefix(static_cast<std::size_t>(end - words.data()));
  }
  if (!words.starts_with(' ')) return {};
  return {numbers[0], numbers[1], numbers[2] != 0};
}

}  // namespace

std::string wordsOf(const TapeNames& names, std::string_view input) {
  const auto& [typed, walls, isJoined] = names.layout;
  std::string words = typed == 0 ? "" : fmt::format("+{}/{}/{:d} ", typed, walls, isJoined);
  if (names.starMarksHead) words += headMark;
  for (const std::string& name : names.alphabet) words += escape(name) + ' ';
  words.pop_back();
  if (!input.empty()) words.append(inputMark).append(escape(input));
  return words;
}

TapeNames tapeNamesIn(std::string_view words) {
  TapeNames names{.layout = layoutIn(words)};
  if (names.layout.tapes > 0) words.remove_prefix(words.find(' ') + 1);
  names.starMarksHead = words.starts_with(headMark);
  if (names.starMarksHead) words.remove_prefix(headMark.size());
  words = words.substr(0, words.find(inputMark));
  for (std::size_t begin = 0; begin <= words.size();) {
    const std::size_t end = std::min(words.find(' ', begin), words.size());
    if (end == begin || names.alphabet.size() == turing::maxSymbols) {
      throw InputError("a data coding has a bad alphabet");
    }
    names.alphabet.push_back(unescape(words.substr(begin, end - begin)));
    begin = end + 1;
  }
  return names;
}

Coding codingWith(const CodingRule& rule, std::string words) {
  return {&rule, std::max(layoutIn(words).tapes, 1U), std::move(words)};
}

std::string inputIn(std::string_view words) {
  const std::size_t mark = words.find(inputMark);
  return mark == std::string_view::npos ? "" : unescape(words.substr(mark + inputMark.size()));
}

}  // namespace ctchain::chain
