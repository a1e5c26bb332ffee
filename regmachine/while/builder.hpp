// Puts a program together line by line, for the readers and the compiler.
#pragma once

#include <functional>
#include <optional>
#include <unordered_map>

#include "regmachine/while/syntax.hpp"

namespace ctchain::whilelang {

/// A program's state has every input up to the last that it mentions.
inline constexpr std::uint32_t lastInput = 100'000;

/// Upper case, with `X1` for `x_1` and `x01`, and `7` for the label `007`.
std::string canonicalName(std::string_view word);
/// The n of the canonical name Xn. It saturates.
std::optional<std::uint32_t> subscriptOf(const std::string& name);
/// Why a word in upper case cannot name a variable, if it cannot.
std::optional<std::string> faultInVariable(const std::string& word);

class Builder {
 public:
  /// Throws for the line that was added with this span.
  using Fail = std::function<void(Span, std::string message, std::string hint)>;

  explicit Builder(Fail fail) : fail_(std::move(fail)) {}

  /// Labels the next line.
  void label(std::string_view name, Span span);
  /// Takes any op from Assign to Halt, and fills in `to`. A jump names its `target`.
  void add(Command command, Span span, std::string_view target = {});
  /// Adds an END.
  void close(Span span);
  /// `names` are those of the variables that the lines have used.
  Program finish(const std::vector<std::string>& names) &&;

 private:
  struct Jump {
    flow::Label from;
    std::string target;
  };

  void append(Command command, Span span);
  Command& at(flow::Label label) { return program_.commands[indexOf(label)]; }
  /// Of the innermost open block, whose last part must not be empty.
  flow::Label takeOpener(Span span, const char* otherwise);
  void nameVariables(const std::vector<std::string>& names);
  void addCounters();
  void resolveJumps();

  Fail fail_;
  Program program_;
  /// For each open block, its first line or its ELSE.
  std::vector<flow::Label> open_;
  std::unordered_map<std::string, flow::Label> labels_;
  std::string nextLabel_;
  Span labelSpan_;
  std::vector<Jump> jumps_;
};

}  // namespace ctchain::whilelang
