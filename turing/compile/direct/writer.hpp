// The phrases that the direct route's machines are written in. Every symbol is one character.
#pragma once

#include <string_view>

#include "turing/model/assembler.hpp"

namespace ctchain::turing::direct {

using flow::Label;

inline constexpr char empty = '*';
/// Between the return label and the slots. The head rests here between operations.
inline constexpr char home = ':';
inline constexpr char slot = '#';
/// Between a variable's value and its name.
inline constexpr char named = '=';

class Writer : public Assembler {
 public:
  using Assembler::Assembler;

  void left() { emit(Left{}); }
  void right() { emit(Right{}); }
  void print(char character) { emit(Print{symbol(character)}); }
  void on(char character, Label to) { jumpIf(symbol(character), to); }
  void unless(char character, Label to) { jumpUnless(symbol(character), to); }

  /// These move at least once.
  void leftTo(char character);
  void rightTo(char character);
  void leftPast(char character);
  void rightPast(char character);

  /// Prints `text` from here on, and stays on its last character.
  void printText(std::string_view text);
  /// Prints `filler` leftwards, from here to just before `stop`, and ends on `stop`.
  void fillLeftTo(char stop, char filler);

  const Alphabet& alphabet() const { return alphabet_; }

 private:
  Symbol symbol(char character);

  Alphabet alphabet_ = Program().alphabet;
};

}  // namespace ctchain::turing::direct
