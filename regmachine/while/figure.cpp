#include "regmachine/while/figure.hpp"

#include <fmt/core.h>

#include "core/figure/flow_chart.hpp"
#include "regmachine/full/print.hpp"

namespace ctchain::whilelang {

figure::Figure draw(const Program& program) {
  figure::Commands commands;
  // A LOOP's counter is lowered in a box of its own, and those come after the program's end.
  figure::Commands lowerings;
  const std::size_t size = program.commands.size();
  for (const Command& command : program.commands) {
    const std::size_t next = commands.size() + 1;
    const std::size_t to = indexOf(command.to);
    const std::string& name = program.variables[indexOf(command.variable)];
    const std::string value = regmachine::print(program.variables, command.value);
    figure::Node& node = commands.emplace_back(figure::jump(command.op == Op::EndIf ? next : to));
    if (command.op == Op::Assign || command.op == Op::Loop)
      node =
          figure::action(fmt::format("{} := {}", name, value), command.op == Op::Loop ? to : next);
    if (hasTest(command.op))
      node =
          command.op == Op::IfGoto ? figure::test(value, to, next) : figure::test(value, next, to);
    if (command.op != Op::EndLoop) continue;
    lowerings.push_back(figure::action(fmt::format("{0} := {0} - 1", name), to));
    node = figure::test(name + " = 0", next, size + lowerings.size());
  }
  commands.push_back(figure::jump(size + 1 + lowerings.size()));
  commands.insert(commands.end(), lowerings.begin(), lowerings.end());
  return figure::flowChart(std::span(program.variables).first(likelyInputs(program)),
                           std::move(commands), "return X0");
}

}  // namespace ctchain::whilelang
