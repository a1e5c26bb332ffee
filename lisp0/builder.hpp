// Makes a valid Program from expressions that are built in any order, and shared freely.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/source_map.hpp"
#include "lisp0/syntax.hpp"

namespace ctchain::lisp0 {

/// An expression under construction. Each use of it becomes a copy in the program.
enum class Node : std::uint32_t {};

class Builder {
 public:
  /// The first function is the program's. `name` must satisfy isAtomName and hold no `=`. If it is
  /// taken or reserved, it gets a number.
  FunctionId declare(const std::string& name, std::string parameter = "X");
  void define(FunctionId function, Node body);
  /// Copies in the functions of `program`, and gives their new ids.
  std::vector<FunctionId> include(const Program& program);

  Node variable();
  Node quote(Datum constant);
  Node head(Node operand);
  Node tail(Node operand);
  Node atom(Node operand);
  Node cons(Node head, Node tail);
  Node ifEqual(Node left, Node right, Node then, Node otherwise);
  Node call(FunctionId function, Node argument);
  /// `[e1, ..., en]`.
  Node list(const std::vector<Node>& elements);

  /// `node` as written at `span`, which its parts share unless they have their own.
  Node at(Span span, Node node);
  /// What the source map says of the nodes made from now on.
  void setOrigin(std::uint32_t origin) { origin_ = origin; }
  std::size_t depth(Node node) const { return nodes_[indexOf(node)].depth; }
  /// Its expressions once copied, counted no further than one past maxProgramSize.
  std::size_t size(Node node) const { return nodes_[indexOf(node)].size; }

  /// Every function must be defined. Throws Exhausted past maxProgramSize or maxExpressionDepth.
  Compiled<Program> finish() const;
  /// The same, without the functions that the first can never call.
  Compiled<Program> finishWithoutUnused() const;

 private:
  struct Entry {
    /// Its operands are nodes.
    Expression expression;
    std::uint32_t origin;
    std::uint32_t depth;
    std::uint32_t size;
  };

  Node add(Form form, std::array<Node, 4> operands, Datum constant = {}, FunctionId callee = {});
  ExpressionId copyOut(Node node, Span span, Compiled<Program>& out) const;

  std::vector<Entry> nodes_;
  std::vector<Function> functions_;
  std::vector<Node> bodies_;
  /// The names in use, each with the last number that was put after it.
  std::unordered_map<std::string, std::size_t> names_;
  std::uint32_t origin_ = 0;
};

}  // namespace ctchain::lisp0
