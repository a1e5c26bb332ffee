#include "theory/mu/from_while.hpp"

#include <fmt/format.h>

#include <map>
#include <ranges>
#include <set>

#include "core/limits.hpp"
#include "core/natural/form.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "regmachine/full/operators.hpp"
#include "regmachine/while/from_register.hpp"
#include "regmachine/while/to_register.hpp"
#include "theory/mu/library.hpp"

namespace ctchain::mu {
namespace {

using regmachine::Operator;
using whilelang::Op;
using Term = regmachine::Expression;
/// A function, as text.
using Text = std::string;
/// The position of an argument, from 0.
using Slot = std::size_t;

/// The operands that would leave `term` without a value if they were 0.
std::vector<const Term*> divisorsIn(const Term& term) {
  std::vector<const Term*> divisors;
  for (std::vector pending = {&term}; !pending.empty();) {
    const Term& part = *pending.back();
    pending.pop_back();
    for (const Term& operand : part.operands) pending.push_back(&operand);
    const bool divides =
        part.op == Operator::Divide || part.op == Operator::Modulo || part.operands.size() == 1;
    if (divides && (!part.operands.back().isConstant() || part.operands.back().constant.isZero()))
      divisors.push_back(&part.operands.back());
  }
  return divisors;
}

/// No jumps, at most one WHILE, and that in no block. Only its body may divide by 0.
bool isInNormalForm(const whilelang::Program& program) {
  std::size_t depth = 0;
  std::optional<flow::Label> pastWhile;
  for (flow::Label label{}; label != program.end(); label = next(label)) {
    const whilelang::Command& command = program.commands[indexOf(label)];
    if (namesLabel(command.op) || command.op == Op::Halt) return false;
    if (pastWhile <= label && !divisorsIn(command.value).empty()) return false;
    if (command.op == Op::While && (std::exchange(pastWhile, command.to) || depth > 0))
      return false;
    if (opensBlock(command.op)) ++depth;
    if (isEnd(command.op)) --depth;
  }
  return true;
}

Text argument(Slot slot, std::size_t arity) { return fmt::format("id_{}^{}", slot + 1, arity); }

template <class... Inner>
Text call(std::string_view outer, const Inner&... inner) {
  return fmt::format("Cn[{}, {}]", outer,
                     fmt::join(std::initializer_list<Text>{Text(inner)...}, ", "));
}

class Writer {
 public:
  /// `width` is the number of slots, which only a first writing finds out.
  Writer(const whilelang::Program& source, std::size_t width) : source_(source), width_(width) {
    for (std::size_t index = 0; index <= source.inputCount; ++index)
      slotOf(idAt<flow::Variable>(index));
    const Text whole = sequence(block(source.end()), argument(source.inputCount, width));
    std::vector<Text> start(width, "0");
    for (Slot slot = 0; slot < std::min(width, source.inputCount); ++slot)
      start[slot] = argument(slot, source.inputCount);
    text +=
        fmt::format("main({}) = Cn[{}, {}]\n", source.inputCount, whole, fmt::join(start, ", "));
    origins.push_back(0);
  }

  std::size_t slotCount() const { return slots_.size(); }

  Text text;
  /// For each definition.
  std::vector<std::uint32_t> origins;

 private:
  /// What a slot holds. Only the first two last from one turn of a loop to the next.
  enum class Use { Variable, Failures, Guard, Code, Base };

  struct Change {
    Slot slot;
    /// A function of all the slots.
    Text value;
    std::uint32_t origin;
  };
  using Changes = std::vector<Change>;

  /// Takes the lines up to `end`. With `depth` IFs around them, the last guard says if they are
  /// run.
  Changes block(flow::Label end, std::size_t depth = 0) {
    Changes changes;
    while (at_ != end) {
      const whilelang::Command& command = source_.commands[indexOf(at_)];
      at_ = next(at_);
      origin_ = indexOf(at_);
      const auto change = [&](Slot slot, Text value) {
        changes.push_back({slot, std::move(value), origin_});
      };
      for (const Term* divisor : divisorsIn(command.value)) {
        const Text fails = guarded(
            depth, "0", [&](std::size_t arity) { return call("not", valueOf(*divisor, arity)); });
        change(slotFor(Use::Failures), call("add", held(slotFor(Use::Failures)), fails));
      }
      const auto value = [&](const Text& otherwise) {
        return guarded(depth, otherwise,
                       [&](std::size_t arity) { return valueOf(command.value, arity); });
      };
      switch (command.op) {
        case Op::Assign:
          change(slotOf(command.variable), value(held(slotOf(command.variable))));
          break;
        case Op::If: change(guard(depth + 1), value("0")), ++depth; break;
        case Op::Else:
          change(guard(depth),
                 call("sub", depth == 1 ? "1" : held(guard(depth - 1)), held(guard(depth))));
          break;
        case Op::EndIf: --depth; break;
        default: deeper([&] { loop(command, value("0"), changes); });
      }
    }
    return changes;
  }

  /// `value` is a LOOP's number of turns, or a WHILE's test.
  void loop(const whilelang::Command& command, const Text& value, Changes& changes) {
    const std::uint32_t origin = origin_;
    const bool isWhile = command.op == Op::While;
    Changes body =
        block(idAt<flow::Label>(indexOf(command.to) - (isWhile ? 1 : 0)), isWhile ? 1 : 0);
    if (isWhile) body.insert(body.begin(), {guard(1), value, origin});
    at_ = next(at_);
    origin_ = origin;

    std::set<Slot> changed;
    for (const Change& change : body) {
      if (uses_[change.slot] <= Use::Failures) changed.insert(change.slot);
    }
    const Slot code = changed.size() == 1 ? *changed.begin() : slotFor(Use::Code);
    const Changes unpacking = unpack(changed);
    const Text packed = pack(changed);
    body.insert(body.begin(), unpacking.begin(), unpacking.end());
    const Text turn =
        passing(sequence(body, packed), width_ + 2, code, argument(width_ + 1, width_ + 2));
    const Text turns = define(fmt::format("Pr[{}, {}]", packed, turn), origin);
    Text count = value;
    if (isWhile) {
      const bool mayFail = slots_.contains({Use::Failures, 0});
      const Text goesOn =
          sequence(unpacking, mayFail ? call("add", value, held(slotFor(Use::Failures))) : value);
      const Text state =
          passing(turns, width_ + 1, width_, call("pow", "2", argument(width_, width_ + 1)));
      count =
          call("pow", "2", define("Mn[" + passing(goesOn, width_ + 1, code, state) + "]", origin));
    }
    changes.push_back({code, passing(turns, width_, width_, count), origin});
    changes.insert(changes.end(), unpacking.begin(), unpacking.end());
  }

  // Several values are the digits of one number, which is coupled with their base.
  Text pack(const std::set<Slot>& slots) {
    if (slots.size() == 1) return held(*slots.begin());
    Changes changes = {{slotFor(Use::Base), "1", origin_}, {slotFor(Use::Code), "0", origin_}};
    const Text base = held(changes[0].slot);
    const Text code = held(changes[1].slot);
    for (const Slot slot : slots)
      changes.push_back({slotFor(Use::Base), call("add", base, held(slot)), origin_});
    for (const Slot slot : std::views::reverse(slots))
      changes.push_back(
          {slotFor(Use::Code), call("add", call("mul", code, base), held(slot)), origin_});
    return sequence(changes, call("couple", code, base));
  }

  Changes unpack(const std::set<Slot>& slots) {
    if (slots.size() == 1) return {};
    const Slot base = slotFor(Use::Base);
    const Slot code = slotFor(Use::Code);
    Changes changes = {{base, call("right", held(code)), origin_},
                       {code, call("left", held(code)), origin_}};
    for (const Slot slot : slots) {
      changes.push_back({slot, call("mod", held(code), held(base)), origin_});
      changes.push_back({code, call("div", held(code), held(base)), origin_});
    }
    changes.pop_back();
    return changes;
  }

  /// What `result` gives after the changes.
  Text sequence(const Changes& changes, Text result) {
    for (const Change& change : std::views::reverse(changes))
      result = define(passing(result, width_, change.slot, change.value), change.origin);
    return result;
  }

  /// `outer` on the slots, with `value` in one of them or after the last.
  Text passing(const Text& outer, std::size_t arity, Slot replaced, const Text& value) const {
    poll(width_);
    std::vector<Text> inner;
    for (Slot slot = 0; slot < std::max(width_, replaced + 1); ++slot)
      inner.push_back(slot == replaced ? value : argument(slot, arity));
    return fmt::format("Cn[{}, {}]", outer, fmt::join(inner, ", "));
  }

  /// A recursion takes its step only if it has a turn, so a line that is not run is not evaluated.
  template <class Value>
  Text guarded(std::size_t depth, const Text& otherwise, Value valueWithArity) {
    if (depth == 0) return valueWithArity(width_);
    return passing(fmt::format("Pr[{}, {}]", otherwise, valueWithArity(width_ + 2)), width_, width_,
                   held(guard(depth)));
  }

  Text valueOf(const Term& term, std::size_t arity, std::size_t depth = 1) {
    constexpr std::size_t deepest = 50;
    if (term.isConstant()) return natural::toMpz(term.constant).get_str();
    if (term.isVariable()) return argument(slotOf(term.variable), arity);
    const auto inner = [&](const Term& operand) {
      return deeper([&] { return valueOf(operand, arity, depth + 1); });
    };
    const std::string_view name = regmachine::operatorNames[indexOf(term.op)].name;
    const Text left = inner(term.operands.front());
    const Text whole = term.operands.size() == 1 ? call(name, left)
                                                 : call(name, left, inner(term.operands.back()));
    return depth % deepest == 0 ? define(whole, origin_) : whole;
  }

  Text define(const Text& body, std::uint32_t origin) {
    constexpr std::size_t bytesPerExpression = 6;
    if (text.size() > bytesPerExpression * maxProgramSize) failTooLarge();
    origins.push_back(origin);
    const Text name = fmt::format("f{}", origins.size());
    text += fmt::format("{} = {}\n", name, body);
    return name;
  }

  [[noreturn]] static void failTooLarge() {
    throw Exhausted(Resource::Size,
                    fmt::format("that takes about {} expressions or more", maxProgramSize));
  }

  Slot slotFor(Use use, std::size_t index = 0) {
    const auto [entry, isNew] = slots_.try_emplace({use, index}, slots_.size());
    if (isNew) uses_.push_back(use);
    return entry->second;
  }
  Slot slotOf(flow::Variable variable) { return slotFor(Use::Variable, indexOf(variable)); }
  Slot guard(std::size_t depth) { return slotFor(Use::Guard, depth); }
  Text held(Slot slot) const { return argument(slot, width_); }

  const whilelang::Program& source_;
  const std::size_t width_;
  flow::Label at_{};
  std::uint32_t origin_ = 0;
  std::map<std::pair<Use, std::size_t>, Slot> slots_;
  std::vector<Use> uses_;
};

}  // namespace

Compiled<Program> fromWhile(const whilelang::Program& source) {
  if (!isInNormalForm(source)) {
    const Compiled<regmachine::Program> chart = whilelang::toRegister(source);
    Compiled<whilelang::Program> normal = whilelang::fromRegister(chart.program);
    Compiled<Program> result = fromWhile(normal.program);
    for (std::uint32_t& origin : result.map.origins) {
      if (origin != 0) origin = normal.map.origins[origin - 1];
      if (origin != 0) origin = chart.map.origins[origin - 1];
    }
    return result;
  }
  const Writer writer(source, Writer(source, 0).slotCount());
  Compiled<Program> result{withLibrary(writer.text)};
  const std::vector<Definition>& definitions = result.program.definitions;
  const std::size_t fromLibrary = definitions.size() - writer.origins.size();
  for (std::size_t index = 0; index < definitions.size(); ++index)
    result.map.origins.resize(indexOf(definitions[index].body) + 1,
                              index < fromLibrary ? 0 : writer.origins[index - fromLibrary]);
  return result;
}

}  // namespace ctchain::mu
