// The register machine against the simple machine, whose commands are all register commands too.
// Each must stand at its own label and mean the same.
#include "chain/prove/attempt.hpp"

namespace ctchain::chain {
namespace {

using regmachine::Expression;
using regmachine::Operator;

bool isOperation(const Expression& expression, Operator op, flow::Variable left,
                 std::uint64_t right) {
  return expression == Expression::of(op, Expression::of(left), Expression::of(Natural(right)));
}

bool meansTheSame(const simple::Command& source, const regmachine::Command& target,
                  std::span<const flow::Variable> images) {
  const auto image = [&](flow::Variable variable) { return images[indexOf(variable)]; };
  const auto steps = [&](flow::Variable variable, Operator op) {
    const auto* assign = std::get_if<regmachine::Assign>(&target);
    return assign != nullptr && assign->target == image(variable) &&
           isOperation(assign->value, op, image(variable), 1);
  };
  return std::visit(
      Overloaded{
          [&](const flow::Goto& jump) { return target == regmachine::Command(jump); },
          [&](const simple::Increment& step) { return steps(step.variable, Operator::Add); },
          [&](const simple::Decrement& step) { return steps(step.variable, Operator::Subtract); },
          [&](const simple::Return& stop) {
            return target ==
                   regmachine::Command(regmachine::Return{Expression::of(image(stop.variable))});
          },
          [&](const simple::IfZero& test) {
            const auto* branch = std::get_if<regmachine::Branch>(&target);
            return branch != nullptr && branch->then == test.then &&
                   branch->otherwise == test.otherwise &&
                   isOperation(branch->test, Operator::Equal, image(test.test), 0);
          }},
      source);
}

}  // namespace

Proof prove(const simple::Program& source, const regmachine::Program& target, const SourceMap&,
            Obligations*) {
  return attempt([&](Focus& focus) {
    std::vector<std::string> names = target.variables;
    const std::vector<flow::Variable> images = matchByName(source.variables, names);
    require(
        source.inputCount == target.inputCount && source.commands.size() == target.commands.size(),
        "the programs differ in their numbers of inputs or commands");
    for (std::size_t input = 0; input < source.inputCount; ++input) {
      require(indexOf(images[input]) == input, "the programs' inputs have different names");
    }
    for (std::uint32_t index = 0; index < source.commands.size(); ++index) {
      focus.on(index, [&] {
        require(meansTheSame(source.commands[index], target.commands[index], images),
                "the target has a different command here");
      });
    }
  });
}

}  // namespace ctchain::chain
