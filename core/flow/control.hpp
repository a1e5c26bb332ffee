// The control commands that all flow chart machines share (report 3.4.1).
#pragma once

#include <cstdint>

#include "core/index.hpp"

namespace ctchain::flow {

/// The index of a command, from 0. Text and JSON number labels from 1.
enum class Label : std::uint32_t {};
/// An index into a program's variable names.
enum class Variable : std::uint32_t {};

constexpr Label next(Label label) { return idAt<Label>(indexOf(label) + 1); }
constexpr std::uint32_t numberOf(Label label) { return indexOf(label) + 1; }

struct Goto {
  Label to;
  friend bool operator==(const Goto&, const Goto&) = default;
};

template <class Test>
struct Branch {
  Test test;
  Label then;
  Label otherwise;
  friend bool operator==(const Branch&, const Branch&) = default;
};

}  // namespace ctchain::flow
