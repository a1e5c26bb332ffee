#include "chain/prove/direct/word_machine.hpp"

#include <fmt/core.h>

#include "chain/prove/attempt.hpp"
#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::chain {

using flow::Label;

WordMachine::WordMachine(const turing::Program& program)
    : program_(program), landings_(program.commands) {
  require(program.alphabet.front() == "*", "the Turing machine's blank has another name");
  for (const std::string& name : program.alphabet) {
    const bool isCell = name.size() == 1 && !isUnknown(name[0]) && name[0] != '[' && name[0] != ']';
    characters_ += isCell ? name[0] : '\0';
  }
}

WordMachine& WordMachine::start(Label label, std::string word) {
  label_ = firstLabel_ = label;
  tape_ = WordTape(word);
  firstWord_ = std::move(word);
  return *this;
}

void WordMachine::fail(const std::string& what) const {
  throw Unproved(fmt::format("from label {} with the tape {}, the Turing machine {}",
                             flow::numberOf(firstLabel_), shorten(firstWord_), what));
}

template <class Kind>
bool WordMachine::isAt(Label label) const {
  return indexOf(label) < program_.commands.size() &&
         std::holds_alternative<Kind>(program_.commands[indexOf(label)]);
}

bool WordMachine::stepInPlace(Label& label, char& cell) const {
  poll();
  if (indexOf(label) == program_.commands.size()) return false;
  const turing::Command& command = program_.commands[indexOf(label)];
  if (const auto* branch = std::get_if<turing::IfSymbol>(&command)) {
    label = characters_[indexOf(branch->test)] == cell ? branch->then : branch->otherwise;
  } else if (const auto* jump = std::get_if<flow::Goto>(&command)) {
    label = jump->to;
  } else if (const auto* print = std::get_if<turing::Print>(&command)) {
    if (characters_[indexOf(print->symbol)] == '\0') return false;
    cell = characters_[indexOf(print->symbol)];
    label = next(label);
  } else {
    return false;
  }
  return true;
}

// On each character of the unknown, the machine must move on and be back at this label. It must
// keep them all, or turn them all into gaps or into blanks. Gives what the unknown becomes.
std::optional<char> WordMachine::findSweep() const {
  const std::string_view range = rangeOf(tape_.scanned());
  std::string written;
  for (char cell : range) {
    Label label = label_;
    for (std::size_t steps = 0; stepInPlace(label, cell); ++steps) {
      if (steps > program_.commands.size()) return std::nullopt;
    }
    const bool movesOn = tape_.facesLeft() ? isAt<turing::Left>(label) : isAt<turing::Right>(label);
    if (!movesOn || next(label) != label_) return std::nullopt;
    written += cell;
  }
  if (range.empty()) return std::nullopt;
  if (written == range) return tape_.scanned();
  for (const char filler : {cells::gaps, cells::blanks}) {
    if (isWithin(written, rangeOf(filler))) return filler;
  }
  return std::nullopt;
}

bool WordMachine::tryStep() {
  char scanned = tape_.scanned();
  const bool leftwards = isAt<turing::Left>(label_);
  if ((leftwards || isAt<turing::Right>(label_)) &&
      (!isUnknown(scanned) || leftwards != tape_.facesLeft())) {
    tape_.move(leftwards);
    label_ = next(label_);
    return true;
  }
  if (!isUnknown(scanned)) {
    if (!stepInPlace(label_, scanned)) return false;
    if (scanned != tape_.scanned()) tape_.write(scanned);
    return true;
  }
  const auto [sweep, isNew] = sweeps_.try_emplace({label_, scanned, tape_.facesLeft()});
  if (isNew) sweep->second = findSweep();
  if (sweep->second) tape_.pass(*sweep->second);
  return sweep->second.has_value();
}

void WordMachine::step() {
  if (!tryStep()) fail("takes no step");
}

template <class Goal>
bool WordMachine::runUntil(const Goal& isThere) {
  // Enough to print a constant and to come back over it.
  const std::size_t mostSteps = 8 * program_.commands.size();
  for (std::size_t steps = 0; !isThere(); ++steps) {
    if (steps == mostSteps || !tryStep()) return false;
  }
  return true;
}

Label WordMachine::runTo(const std::string& word, std::optional<Label> label) {
  const WordTape goal(word);
  if (runUntil([&] { return label.value_or(label_) == label_ && tape_.isInstanceOf(goal); }))
    return label_;
  fail("is not seen to reach " + shorten(word) +
       (label ? fmt::format(" at label {}", flow::numberOf(*label)) : ""));
}

void WordMachine::runToLabel(Label label) {
  if (!runUntil([&] { return label_ == label; }))
    fail(fmt::format("is not seen to reach label {}", flow::numberOf(label)));
}

void WordMachine::runPastMoveRight() {
  if (!runUntil([&] { return isAt<turing::Right>(label_); })) fail("is not seen to move right");
  step();
}

void WordMachine::runToHalt(const std::string& word) {
  if (!runUntil([&] { return isAt<turing::Halt>(label_); }) || !tape_.isInstanceOf(WordTape(word)))
    fail("is not seen to halt with " + word);
}

void WordMachine::runToUndefined() {
  if (!runUntil([&] { return !landings_[label_]; })) fail("is not seen to be undefined");
}

}  // namespace ctchain::chain
