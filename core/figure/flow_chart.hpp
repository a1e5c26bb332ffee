// Any program of numbered commands and jumps as a figure.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/figure/figure.hpp"

namespace ctchain::figure {

/// Each command is a node whose edges lead to commands, or past the last one to the end.
using Commands = std::vector<Node>;

inline Node action(std::string text, std::size_t next) {
  return {Shape::Action, std::move(text), {{next}}};
}
/// It is drawn as an arrow alone.
inline Node jump(std::size_t to) { return action("", to); }
inline Node test(std::string text, std::size_t then, std::size_t otherwise) {
  return {Shape::Test, std::move(text), {{then, "yes"}, {otherwise, "no"}}};
}
inline Node stop(std::string text) { return {Shape::Terminal, std::move(text)}; }

/// Commands that only run one after the other share a box. `end` says what it is to pass the last.
Figure flowChart(std::span<const std::string> inputs, Commands commands,
                 std::string end = "undefined");

}  // namespace ctchain::figure
