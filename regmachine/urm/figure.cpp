#include "regmachine/urm/figure.hpp"

#include "core/figure/flow_chart.hpp"
#include "core/run/budget.hpp"
#include "regmachine/urm/print.hpp"

namespace ctchain::urm {

figure::Figure draw(const Program& program) {
  figure::Commands commands;
  for (const auto& [op, first, second, to] : program.instructions) {
    poll();
    const std::size_t next = commands.size() + 1;
    if (op == Op::Jump && first != second) {
      const std::string test =
          program.variables[indexOf(first)] + " = " + program.variables[indexOf(second)];
      commands.push_back(figure::test(test, indexOf(to), next));
    } else if (op == Op::Jump || op == Op::Halt) {
      commands.push_back(figure::jump(indexOf(op == Op::Jump ? to : program.end())));
    } else {
      commands.push_back(figure::action(print(program, idAt<flow::Label>(next - 1)), next));
    }
  }
  return figure::flowChart(std::span(program.variables).first(likelyInputs(program)),
                           std::move(commands), "return R1");
}

}  // namespace ctchain::urm
