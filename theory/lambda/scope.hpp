// What each word of a file means, at the place that the parser has reached.
//
// A name may be used before it is bound, so a file is read again with the outline that the last
// reading found, until that stays the same.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/flow/lexer.hpp"
#include "core/text/diagnostic.hpp"
#include "theory/lambda/syntax.hpp"

namespace ctchain::lambda {

/// The bindings of a `let` or `where`.
struct Block {
  std::vector<std::string> names;
  /// For each: 0, or if it uses itself or later ones, the position after the last of those.
  std::vector<std::size_t> reaches;
  friend bool operator==(const Block&, const Block&) = default;
};

struct Outline {
  std::vector<std::string> definitions;
  /// By the offset of the first binding of a `let`, or of the term that a `where` follows.
  std::map<std::uint32_t, Block> blocks;
  /// Parameters that stand for their letters, as in `λxy. x`.
  std::set<std::string> joined;
  friend bool operator==(const Outline&, const Outline&) = default;
};

/// A *level* counts the abstractions around a binder.
///
/// Bindings that use themselves or one another form a group. Each takes the whole group as its
/// first parameters, and is given the group wherever it is used: `let f = M in N` becomes
/// `(λf. N') (λf. M')`, with `f f` for `f` in both. That recurses under every strategy.
struct Meaning {
  bool isDefinition = false;
  /// A definition's index, or else a level.
  std::uint32_t index = 0;
  std::uint32_t groupLevel = 0;
  std::uint32_t groupSize = 0;
};

class Scope {
 public:
  /// `inherited` are the definitions that come before the text.
  Scope(const Source& source, const Outline& known, std::span<const Definition> inherited);

  const Outline& found() const { return found_; }
  Warnings warnings() const;
  bool hasMetUnboundWord() const { return hasMetUnboundWord_; }

  bool has(const std::string& name) const;
  bool hasEarlier(const std::string& name) const;
  bool hasLocal(const std::string& name) const;
  std::optional<Meaning> use(const std::string& name);
  /// The names that `word` stands for: itself, or else its parts. Warns unless it is bound.
  std::vector<std::string> namesIn(const flow::Token& word);

  std::uint32_t depth() const { return static_cast<std::uint32_t>(binders_.size()); }
  const std::string& nameAt(std::uint32_t level) const { return binders_[level].name; }
  void bind(const std::string& name);
  /// Binds the one parameter of a `λ`, or its letters.
  void bindAlone(const flow::Token& parameter);
  /// Ends the innermost binder.
  void unbind();

  /// The definition that was being read is complete.
  void define(const std::string& name);

  /// Binds all that a `where` is known to bind after the term at `key`.
  void foresee(std::uint32_t key);
  void beginBlock(std::uint32_t key);
  /// Binds the parameters that the next binding takes for its group. The caller ends them.
  void beginBinding();
  /// Binds the binding's name.
  void endBinding(const std::string& name);
  void endBlock();

  /// Once for each word.
  void warn(const flow::Token& word, const std::string& what, const std::string& hint = {}) {
    warnIn(otherWarnings_, word, what, hint);
  }

 private:
  struct Binder {
    std::string name;
    /// What it could stand for, if it is an abstraction's only parameter.
    std::vector<std::string> letters = {};
    /// The group's later members are parameters too, but must not hide an earlier binding.
    bool isVisible = true;
  };
  struct Group {
    std::size_t begin = 0;
    std::size_t end = 0;
  };
  struct OpenBlock {
    const Block* known;
    Block* found;
    Group group = {};
    /// Where the current binding's parameters for its group begin.
    std::uint32_t innerLevel = 0;
  };
  struct Coming {
    OpenBlock* block;
    std::size_t position;
  };
  struct Bindings {
    /// These two have the nearest last.
    std::vector<Meaning> local;
    std::vector<Coming> coming;
    /// Ascending.
    std::vector<std::uint32_t> definitions;
    /// The parameters in scope that this letter could be part of.
    std::vector<std::string> joinable;
  };

  const Bindings* bindingsOf(const std::string& name) const;
  const Block* knownBlock(std::uint32_t key) const;
  static Group groupAt(const Block* block, std::size_t position, Group last);
  void bindMember(const std::string& name, std::size_t position, Group group);
  bool noteJoinedParameters(const std::vector<std::string>& letters);
  std::string spellingHint(const std::string& word);
  void warnIn(Warnings& warnings, const flow::Token& word, const std::string& what,
              const std::string& hint);

  const Source& source_;
  const Outline& known_;
  Outline found_;
  std::uint32_t defined_ = 0;
  std::unordered_map<std::string, Bindings> bindings_;
  std::vector<Binder> binders_;
  std::deque<OpenBlock> blocks_;
  Warnings freeVariables_;
  Warnings otherWarnings_;
  std::set<std::pair<std::string, std::string>> warned_;
  std::set<std::string> hinted_;
  bool hasMetUnboundWord_ = false;
};

}  // namespace ctchain::lambda
