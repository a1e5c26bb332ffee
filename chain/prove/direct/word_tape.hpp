// A tape of the direct route that is partly unknown, written as a word such as `p#[v=X`.
//
// A small letter stands for any text, maybe empty, over the characters that `rangeOf` gives it.
// Every other character is one cell, `*` being the blank, and all cells outside the word are blank.
// The head is on the first cell after `[`, or on the last cell before `]`.
#pragma once

#include <string>
#include <string_view>

namespace ctchain::chain {

/// The characters of...
namespace cells {
/// an atom's or a variable's name: `n`
inline constexpr std::string_view name = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%";
/// a datum: `a`, `b` and `v`
inline constexpr std::string_view data = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%,.()";
/// a datum whose parentheses are marked as matched: `m`
inline constexpr std::string_view marked = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%,.<>";
/// slots: `s`
inline constexpr std::string_view slots = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%,.()#=";
/// a tape without marks: `p` and `q`
inline constexpr std::string_view text = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%,.()#=:";
/// a return label: `d` and `f`
inline constexpr std::string_view digits = "0123456789";
inline constexpr char blank = '*';
inline constexpr char gap = '-';
/// Some gaps and some blanks. Unlike other letters, these may be another number each time.
inline constexpr char gaps = 'g';
inline constexpr char blanks = 'e';
}  // namespace cells

constexpr bool isUnknown(char item) { return item >= 'a' && item <= 'z'; }
/// Empty for `o` and `r`, which stand for any cells at all, so that the head may not enter them.
std::string_view rangeOf(char unknown);
/// Whether all that `word` may stand for is made of the characters in `range`.
bool isWithin(std::string_view word, std::string_view range);

class WordTape {
 public:
  explicit WordTape(std::string_view word);

  /// The cell under the head, or the unknown that the head is entering.
  char scanned() const { return top(facesLeft_ ? left_ : right_); }
  /// The way in which the head enters an unknown.
  bool facesLeft() const { return facesLeft_; }

  /// On a known cell.
  void write(char cell);
  /// From a known cell, or back from an unknown.
  void move(bool leftwards);
  /// Goes on through what is scanned, and leaves `item` in its place.
  void pass(char item);

  /// Whether every tape that this one stands for is `pattern`, with the same text for each letter.
  bool isInstanceOf(const WordTape& pattern) const;
  std::string word() const;

 private:
  static char top(const std::string& side) { return side.empty() ? cells::blank : side.back(); }
  void turnToKnownCell();

  /// Each side ends at the head, and has no outer blanks. A known scanned cell is on the right.
  std::string left_;
  std::string right_;
  bool facesLeft_ = false;
};

}  // namespace ctchain::chain
