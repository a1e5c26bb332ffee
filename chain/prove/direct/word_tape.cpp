#include "chain/prove/direct/word_tape.hpp"

#include <algorithm>

namespace ctchain::chain {
namespace {

void put(std::string& side, char item) {
  if (!side.empty() || (item != cells::blank && item != cells::blanks)) side += item;
}

char take(std::string& side) {
  if (side.empty()) return cells::blank;
  const char item = side.back();
  side.pop_back();
  return item;
}

struct Gaps {
  std::size_t least = 0;
  bool mayBeMore = false;
};

Gaps takeGaps(std::string_view& side) {
  Gaps gaps;
  for (; side.ends_with(cells::gap) || side.ends_with(cells::gaps); side.remove_suffix(1)) {
    gaps.least += side.back() == cells::gap ? 1 : 0;
    gaps.mayBeMore |= side.back() == cells::gaps;
  }
  return gaps;
}

bool fits(std::string_view side, std::string_view pattern) {
  for (;; side.remove_suffix(1), pattern.remove_suffix(1)) {
    const Gaps found = takeGaps(side);
    const Gaps wanted = takeGaps(pattern);
    if (found.least < wanted.least) return false;
    if (!wanted.mayBeMore && (found.mayBeMore || found.least > wanted.least)) return false;
    if (side.empty() || pattern.empty()) return side == pattern;
    if (side.back() != pattern.back()) return false;
  }
}

}  // namespace

std::string_view rangeOf(char unknown) {
  switch (unknown) {
    case 'n': return cells::name;
    case 'a':
    case 'b':
    case 'v': return cells::data;
    case 'm': return cells::marked;
    case 's': return cells::slots;
    case 'p':
    case 'q': return cells::text;
    case 'd':
    case 'f': return cells::digits;
    case cells::gaps: return {&cells::gap, 1};
    case cells::blanks: return {&cells::blank, 1};
    default: return {};
  }
}

bool isWithin(std::string_view word, std::string_view range) {
  return std::ranges::all_of(word, [&](const char& item) {
    const std::string_view possible = isUnknown(item) ? rangeOf(item) : std::string_view(&item, 1);
    return !possible.empty() && possible.find_first_not_of(range) == std::string_view::npos;
  });
}

WordTape::WordTape(std::string_view word) {
  const std::size_t head = word.find_first_of("[]");
  facesLeft_ = word.at(head) == ']';
  for (const char item : word.substr(0, head)) put(left_, item);
  for (std::size_t at = word.size(); --at > head;) put(right_, word[at]);
  turnToKnownCell();
}

void WordTape::turnToKnownCell() {
  if (!facesLeft_ || isUnknown(scanned())) return;
  put(right_, take(left_));
  facesLeft_ = false;
}

void WordTape::write(char cell) {
  take(right_);
  put(right_, cell);
}

void WordTape::move(bool leftwards) {
  if (leftwards == facesLeft_) return pass(scanned());
  facesLeft_ = leftwards;
  turnToKnownCell();
}

void WordTape::pass(char item) {
  take(facesLeft_ ? left_ : right_);
  put(facesLeft_ ? right_ : left_, item);
  turnToKnownCell();
}

bool WordTape::isInstanceOf(const WordTape& pattern) const {
  return facesLeft_ == pattern.facesLeft_ && fits(right_, pattern.right_) &&
         fits(left_, pattern.left_);
}

std::string WordTape::word() const {
  return left_ + (facesLeft_ ? ']' : '[') + std::string(right_.rbegin(), right_.rend());
}

}  // namespace ctchain::chain
