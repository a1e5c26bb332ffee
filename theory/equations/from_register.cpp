#include "theory/equations/from_register.hpp"

#include <utility>

#include "core/run/deep.hpp"
#include "theory/expression/notation.hpp"

namespace ctchain::equations {
namespace {

class Translator {
 public:
  explicit Translator(const regmachine::Program& source) : source_(source) {
    // The source's names are in upper case, so one that ends in a small letter is new.
    for (const std::string& name : source.variables) {
      const bool usable =
          theory::isName(name) && !theory::isPredefined({flow::TokenKind::Word, name, {}});
      names_.push_back(usable ? name : name + "v");
    }
  }

  Compiled<Program> translate() {
    std::vector<ExpressionId> arguments;
    arguments.reserve(names_.size());
    for (std::size_t i = 0; i < names_.size(); ++i) {
      arguments.push_back(i < source_.inputCount ? make().variable(names_[i])
                                                 : make().constant({}));
    }
    std::vector<std::string> inputs = names_;
    inputs.resize(source_.inputCount);
    define({"Execute", inputs, make().call(nameOf({}), arguments)}, 0);
    flow::Label label{};
    for (const regmachine::Command& command : source_.commands) {
      define({nameOf(label), names_, body(command, label)}, flow::numberOf(label));
      label = flow::next(label);
    }
    if (std::holds_alternative<regmachine::Assign>(source_.commands.back())) {
      define({nameOf(label), names_, goOnAt(label)}, 0);
    }
    resolveNames(out_.program);
    return std::move(out_);
  }

 private:
  static std::string nameOf(flow::Label label) {
    return "Run" + std::to_string(flow::numberOf(label));
  }

  theory::Expressions& make() { return out_.program.expressions; }

  void define(Equation equation, std::uint32_t origin) {
    out_.program.equations.push_back(std::move(equation));
    out_.map.origins.resize(make().size(), origin);
  }

  ExpressionId body(const regmachine::Command& command, flow::Label label) {
    return std::visit(
        Overloaded{
            [&](const flow::Goto& jump) { return goOnAt(jump.to); },
            [&](const regmachine::Branch& branch) {
              const ExpressionId test = translate(branch.test);
              const ExpressionId then = goOnAt(branch.then);
              return make().conditional(test, then, goOnAt(branch.otherwise));
            },
            [&](const regmachine::Assign& assign) { return goOnAt(flow::next(label), &assign); },
            [&](const regmachine::Return& halt) { return translate(halt.value); }},
        command);
  }

  ExpressionId goOnAt(flow::Label label, const regmachine::Assign* change = nullptr) {
    std::vector<ExpressionId> arguments;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const bool changed = change != nullptr && indexOf(change->target) == i;
      arguments.push_back(changed ? translate(change->value) : make().variable(names_[i]));
    }
    return make().call(nameOf(label), std::move(arguments));
  }

  ExpressionId translate(const regmachine::Expression& expression) {
    if (expression.isConstant()) return make().constant(expression.constant);
    if (expression.isVariable()) return make().variable(names_[indexOf(expression.variable)]);
    std::vector<ExpressionId> operands;
    operands.reserve(expression.operands.size());
    for (const regmachine::Expression& operand : expression.operands) {
      operands.push_back(deeper([&] { return translate(operand); }));
    }
    return make().operation(expression.op, std::move(operands));
  }

  const regmachine::Program& source_;
  std::vector<std::string> names_;
  Compiled<Program> out_;
};

}  // namespace

Compiled<Program> fromRegister(const regmachine::Program& source) {
  return Translator(source).translate();
}

}  // namespace ctchain::equations
