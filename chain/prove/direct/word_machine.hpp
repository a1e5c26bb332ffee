// Runs a Turing machine on a tape that is partly unknown. What it shows holds whatever the unknowns
// stand for, and what it cannot follow throws Unproved.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>

#include "chain/prove/direct/word_tape.hpp"
#include "core/flow/jumps.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::chain {

class WordMachine {
 public:
  explicit WordMachine(const turing::Program& program);

  WordMachine& start(flow::Label label, std::string word);
  /// One command, or a loop that takes the head through an unknown.
  void step();

  /// Runs until the tape is first an instance of `word`, and the label is `label` if that is given.
  /// Gives the label. So to pass the last answer on is to require that several runs meet.
  flow::Label runTo(const std::string& word, std::optional<flow::Label> label = std::nullopt);
  void runToLabel(flow::Label label);
  void runPastMoveRight();
  void runToHalt(const std::string& word);
  /// Runs until it jumps in a circle or goes off its end.
  void runToUndefined();

  flow::Label label() const { return label_; }
  std::string word() const { return tape_.word(); }
  /// Says where the present run began.
  [[noreturn]] void fail(const std::string& what) const;

 private:
  template <class Goal>
  bool runUntil(const Goal& isThere);
  template <class Kind>
  bool isAt(flow::Label label) const;
  bool tryStep();
  /// Does the command at `label` on a known cell, unless it is a move or a halt.
  bool stepInPlace(flow::Label& label, char& cell) const;
  std::optional<char> findSweep() const;

  const turing::Program& program_;
  flow::Landings landings_;
  /// Each symbol's character, or 0 for one that a word cannot hold.
  std::string characters_;
  std::map<std::tuple<flow::Label, char, bool>, std::optional<char>> sweeps_;

  flow::Label firstLabel_{};
  std::string firstWord_;
  flow::Label label_{};
  WordTape tape_{"["};
};

}  // namespace ctchain::chain
