// The names in force in a function's body: its parameter, and what LET abbreviates.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "lisp0/builder.hpp"
#include "lisp0/token.hpp"

namespace ctchain::lisp0 {

class Scope {
 public:
  explicit Scope(const Source& source) : source_(source) {}

  void enter() { levels_.emplace_back(); }
  void leave();
  /// `path` is the expression that `name` stands for.
  void bind(const Token& name, Node path);
  /// Throws InputError.
  Node lookUp(const Token& name) const;

 private:
  struct Binding {
    Node path;
    Span name;
    std::size_t level;
    /// A pattern may repeat a name, such as `_`, as long as nothing uses it.
    bool repeated;
  };

  [[noreturn]] void failUnknown(const Token& name) const;

  const Source& source_;
  /// Innermost last.
  std::map<std::string, std::vector<Binding>> bindings_;
  std::vector<std::vector<std::string>> levels_;
};

}  // namespace ctchain::lisp0
