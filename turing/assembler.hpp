// Collects commands whose jumps go to places that are fixed later.
#pragma once

#include <cstdint>
#include <vector>

#include "turing/syntax.hpp"

namespace ctchain::turing {

class Assembler {
 public:
  enum class Place : std::uint32_t {};

  Place newPlace();
  /// Makes `place` the next command.
  void put(Place place);
  /// A new place at the next command.
  Place here();

  /// Not for jumps. Throws Exhausted past maxProgramSize.
  void add(const Command& command);
  void jump(Place to);
  void branch(Symbol symbol, Place then, Place otherwise);
  void jumpIf(Symbol symbol, Place to);
  void jumpUnless(Symbol symbol, Place to);

  std::size_t size() const { return commands_.size(); }
  /// Every place that is jumped to must have been put.
  std::vector<Command> finish() &&;

 private:
  // Until finish(), a jump holds a Place for its label.
  std::vector<Command> commands_;
  std::vector<flow::Label> labels_;
};

}  // namespace ctchain::turing
