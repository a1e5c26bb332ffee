// The simple register machine (report 10.4).
#pragma once

#include <variant>

#include "core/flow/syntax.hpp"

namespace ctchain::simple {

struct Increment {
  flow::Variable variable;
  friend bool operator==(const Increment&, const Increment&) = default;
};

/// Stops at 0.
struct Decrement {
  flow::Variable variable;
  friend bool operator==(const Decrement&, const Decrement&) = default;
};

struct Return {
  flow::Variable variable;
  friend bool operator==(const Return&, const Return&) = default;
};

/// `if X = 0 goto then else otherwise`
using IfZero = flow::Branch<flow::Variable>;

using Command = std::variant<flow::Goto, IfZero, Increment, Decrement, Return>;
using Program = flow::Chart<Command>;

}  // namespace ctchain::simple
