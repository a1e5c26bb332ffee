#include "theory/stack/single_stack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "theory/stack/interpreter.hpp"

namespace ctchain::stack {
namespace {

class SingleStackMachine {
 public:
  SingleStackMachine(const Program& program, std::span<const Value> inputs)
      : program_(program), inputs_(inputs) {}

  Result<Value> run(const RunOptions<SingleSnapshot>& options) {
    return interpret(program_, *this, now_, options);
  }

  flow::Label execute(const Command& command) {
    switch (command.action) {
      case Action::Push: now_.entries.emplace_back(command.constant); break;
      case Action::Fetch: now_.entries.emplace_back(fetch(command.number)); break;
      case Action::Do: now_.entries.emplace_back(applyToTop(*this, command)); break;
      case Action::FirstFrame:
        now_.entries.clear();
        frames_.clear();
        pushFrame({inputs_.begin(), inputs_.end()});
        break;
      case Action::MakeFrame: pushFrame(popArguments(*this, command)); break;
      case Action::PopBindings:
        require(topFrame().bindings.has_value(), "the top frame has no bindings left");
        topFrame().bindings.reset();
        break;
      case Action::PushReturn:
        require(!topFrame().returnTo, "the top frame has its return label already");
        topFrame().returnTo = command.to;
        break;
      case Action::ReturnJump: return popFrame();
      case Action::FalseJump:
        return theory::isTrue(popValue()) ? flow::next(now_.label) : command.to;
      default: return command.to;
    }
    return flow::next(now_.label);
  }

  Value popValue() {
    require(!now_.entries.empty() && std::holds_alternative<Value>(now_.entries.back()),
            "there is no value on top");
    Value value = std::get<Value>(std::move(now_.entries.back()));
    now_.entries.pop_back();
    return value;
  }

  // By Brent's method.
  void watchForRepeat() {
    if (saved_.steps != 0 && now_.label == saved_.label &&
        std::ranges::equal(std::views::reverse(now_.entries),
                           std::views::reverse(saved_.entries))) {
      throw Undefined(fmt::format("never halts: it comes back to label {} with the same stack",
                                  flow::numberOf(now_.label)));
    }
    if (now_.steps > 2 * saved_.steps) saved_ = now_;
  }

 private:
  static void require(bool holds, std::string_view otherwise) {
    if (holds) return;
    throw Exhausted(Resource::Size, fmt::format("one stack cannot do this: {}", otherwise));
  }

  Value fetch(std::uint32_t number) {
    const std::optional<Frame>& bindings = topFrame().bindings;
    require(bindings.has_value(), "the top frame has no bindings left");
    if (number > bindings->size())
      throw Undefined(fmt::format("the top frame has no place {}", number));
    return (*bindings)[number - 1];
  }

  Activation& topFrame() {
    require(!frames_.empty(), "there is no frame");
    return std::get<Activation>(now_.entries[frames_.back()]);
  }

  void pushFrame(Frame bindings) {
    frames_.push_back(now_.entries.size());
    now_.entries.emplace_back(Activation{std::nullopt, std::move(bindings)});
  }

  // The call's value takes the frame's place.
  flow::Label popFrame() {
    const std::optional<flow::Label> label = topFrame().returnTo;
    require(label.has_value(), "the top frame has no return label");
    require(!topFrame().bindings, "the top frame still has its bindings");
    now_.entries.erase(now_.entries.begin() + static_cast<std::ptrdiff_t>(frames_.back()));
    frames_.pop_back();
    return *label;
  }

  const Program& program_;
  std::span<const Value> inputs_;
  SingleSnapshot now_;
  /// Where the frames are in the stack, as a machine's frame pointers would say.
  std::vector<std::size_t> frames_;
  SingleSnapshot saved_;
};

std::string entryText(const Entry& entry) {
  const auto* call = std::get_if<Activation>(&entry);
  if (call == nullptr) return theory::abbreviate(std::get<Value>(entry));
  std::string text = call->returnTo ? fmt::format("({}:", flow::numberOf(*call->returnTo)) : "(:";
  if (!call->bindings) return text + ")";
  text += '[';
  for (const Value& value : *call->bindings)
    text += (text.ends_with('[') ? "" : ",") + theory::abbreviate(value);
  return text + "])";
}

}  // namespace

std::string describeStack(const SingleSnapshot& snapshot, std::size_t width) {
  return listText(std::views::reverse(snapshot.entries), width, entryText);
}

Result<Value> runOnOneStack(const Program& program, std::span<const Value> inputs,
                            const RunOptions<SingleSnapshot>& options) {
  return SingleStackMachine(program, inputs).run(options);
}

}  // namespace ctchain::stack
