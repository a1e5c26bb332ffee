#include "theory/stack/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <ranges>
#include <set>
#include <stdexcept>
#include <utility>

#include "theory/stack/interpreter.hpp"

namespace ctchain::stack {
namespace {

// Finds a run that never halts, by Brent's method. If a run is back at a label, and the parts of
// the stacks that it has read since are on top once more, it will go the same way again for ever.
// That holds of a repeated state, and also of a recursion whose stacks grow.
class RepeatFinder {
 public:
  /// Notes that the run reads down to `index` in a stack, and so depends on what was there.
  void readValue(const Snapshot& now, std::size_t index) { values_.read(now.values, index); }
  void readFrame(const Snapshot& now, std::size_t index) { bindings_.read(now.bindings, index); }
  void readReturn(const Snapshot& now, std::size_t index) { returns_.read(now.returns, index); }

  /// For `firstframe`, after which the stacks hold nothing of what they held.
  bool restarts(flow::Label label) {
    nextMove_ = 0;
    label_.reset();
    values_ = {};
    bindings_ = {};
    returns_ = {};
    return !starts_.insert(label).second;
  }

  bool repeats(const Snapshot& now, std::uint64_t steps) {
    if (now.label == label_ && bindings_.isOnTop(now.bindings) && values_.isOnTop(now.values) &&
        returns_.isOnTop(now.returns)) {
      return true;
    }
    // A run that has read far down is returning, so a later label is the better one to watch.
    if (steps < nextMove_ && returns_.seen.size() < mostSeen && values_.seen.size() < mostSeen) {
      return false;
    }
    if (steps >= nextMove_) nextMove_ = 2 * steps;
    label_ = now.label;
    values_ = {now.values.size(), {}};
    bindings_ = {now.bindings.size(), {}};
    returns_ = {now.returns.size(), {}};
    return false;
  }

  /// Whether, at a repeat, any stack is higher than it was the time before.
  bool hasGrown(const Snapshot& now) const {
    return now.values.size() > values_.height || now.bindings.size() > bindings_.height ||
           now.returns.size() > returns_.height;
  }

 private:
  static constexpr std::size_t mostSeen = 64;

  template <class Element>
  struct Reach {
    std::size_t height = 0;
    /// What has been read of the stack as it was, from the top down.
    std::vector<Element> seen;

    void read(const std::vector<Element>& stack, std::size_t index) {
      while (height - seen.size() > index) seen.push_back(stack[height - seen.size() - 1]);
    }
    bool isOnTop(const std::vector<Element>& stack) const {
      return stack.size() >= height && std::equal(seen.begin(), seen.end(), stack.rbegin());
    }
  };

  std::optional<flow::Label> label_;
  Reach<Value> values_;
  Reach<Frame> bindings_;
  Reach<flow::Label> returns_;
  std::set<flow::Label> starts_;
  std::uint64_t nextMove_ = 0;
};

class Machine {
 public:
  Machine(const Program& program, std::span<const Value> inputs)
      : program_(program), inputs_(inputs) {}

  Result<Value> run(const RunOptions<Snapshot>& options) {
    return interpret(program_, *this, now_, options);
  }

  flow::Label execute(const Command& command) {
    switch (command.action) {
      case Action::Push: now_.values.push_back(command.constant); break;
      case Action::Fetch:
        if (command.number > topFrame().size()) {
          throw Undefined(fmt::format("the top frame has no place {}", command.number));
        }
        now_.values.push_back(now_.bindings.back()[command.number - 1]);
        break;
      case Action::Do: now_.values.push_back(applyToTop(*this, command)); break;
      case Action::FirstFrame:
        if (repeatFinder_.restarts(now_.label)) failOnRepeat(false);
        now_ = {.label = now_.label, .bindings = {Frame(inputs_.begin(), inputs_.end())}};
        break;
      case Action::MakeFrame: now_.bindings.push_back(popArguments(*this, command)); break;
      case Action::PopBindings:
        topFrame();
        now_.bindings.pop_back();
        break;
      case Action::PushReturn: now_.returns.push_back(command.to); break;
      case Action::ReturnJump: return popReturn();
      case Action::FalseJump:
        return theory::isTrue(popValue()) ? flow::next(now_.label) : command.to;
      default: return command.to;
    }
    return flow::next(now_.label);
  }

  Value popValue() {
    if (now_.values.empty()) throw Undefined("the value stack is empty");
    repeatFinder_.readValue(now_, now_.values.size() - 1);
    Value value = std::move(now_.values.back());
    now_.values.pop_back();
    return value;
  }

  void watchForRepeat() {
    if (repeatFinder_.repeats(now_, now_.steps + 1)) failOnRepeat(repeatFinder_.hasGrown(now_));
  }

 private:
  const Frame& topFrame() {
    if (now_.bindings.empty()) throw Undefined("there is no frame");
    repeatFinder_.readFrame(now_, now_.bindings.size() - 1);
    return now_.bindings.back();
  }

  flow::Label popReturn() {
    if (now_.returns.empty()) throw Undefined("the return stack is empty");
    repeatFinder_.readReturn(now_, now_.returns.size() - 1);
    const flow::Label label = now_.returns.back();
    now_.returns.pop_back();
    return label;
  }

  [[noreturn]] void failOnRepeat(bool hasGrown) const {
    throw Undefined(fmt::format("never halts: it comes back to label {} with {} on its stacks{}",
                                flow::numberOf(now_.label), hasGrown ? "more" : "the same",
                                hasGrown ? " each time" : ""));
  }

  const Program& program_;
  std::span<const Value> inputs_;
  Snapshot now_;
  RepeatFinder repeatFinder_;
};

}  // namespace

std::array<std::string, 3> describeStacks(const Snapshot& snapshot, std::size_t width) {
  const auto valueText = [](const Value& value) { return theory::abbreviate(value); };
  const auto frameText = [&](const Frame& frame) { return listText(frame, width, valueText); };
  const auto labelText = [](flow::Label label) { return std::to_string(flow::numberOf(label)); };
  return {listText(std::views::reverse(snapshot.values), width, valueText),
          listText(std::views::reverse(snapshot.bindings), width, frameText),
          listText(std::views::reverse(snapshot.returns), width, labelText)};
}

Result<Value> run(const Program& program, std::span<const Value> inputs,
                  const RunOptions<Snapshot>& options) {
  if (inputs.size() != program.inputs.size()) {
    throw std::invalid_argument("the program reads another number of inputs");
  }
  return Machine(program, inputs).run(options);
}

}  // namespace ctchain::stack
