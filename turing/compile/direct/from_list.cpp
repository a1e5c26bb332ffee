#include "turing/compile/direct/from_list.hpp"

#include <map>

#include "core/run/deep.hpp"
#include "turing/compile/direct/coding.hpp"
#include "turing/compile/direct/routines.hpp"

namespace ctchain::turing::direct {
namespace {

using listmachine::Operator;

class Compiler {
 public:
  explicit Compiler(const listmachine::Program& source)
      : source_(source), code_(source.commands.size()) {}

  Compiled<Program> compile() && {
    makeSlots();
    for (Label label{}; indexOf(label) < source_.commands.size(); label = next(label)) {
      code_.setOrigin(numberOf(label));
      code_.place(label);
      std::visit([&](const auto& command) { translate(command); },
                 source_.commands[indexOf(label)]);
    }
    code_.setOrigin(0);
    code_.jump(routines_.undefined);  // off the end
    for (const auto& [search, entry] : searches_) writeSearch(entry, search.first, search.second);
    writeRoutines(code_, routines_);
    code_.place(routines_.done);
    code_.leftTo(empty);
    writeReturn(0);

    Compiled<Program> result{{.inputs = source_.variables, .alphabet = code_.alphabet()}, {}};
    result.program.inputs.resize(source_.inputCount);
    code_.finish(result.program.commands, result.map.origins);
    return result;
  }

 private:
  std::string nameOf(std::size_t variable) const { return spellName(source_.variables[variable]); }

  // The inputs are slots without names. The last can be named where it is; the rest move to the
  // top.
  void makeSlots() {
    const std::size_t inputs = source_.inputCount;
    if (inputs > 0) {
      code_.left();
      code_.print(slot);
      code_.left();
    }
    code_.print(home);
    if (inputs > 0) append(named + nameOf(inputs - 1));
    for (std::size_t input = 0; input + 1 < inputs; ++input) {
      for (const Label routine : {routines_.copy, routines_.remove}) {
        const Label resume = leaveReturnLabel();
        code_.rightTo(slot);
        code_.jump(routine);
        code_.place(resume);
      }
      append(named + nameOf(input));
    }
    std::string others;
    for (std::size_t variable = inputs; variable < source_.variables.size(); ++variable) {
      others += slot + spell({}) + named + nameOf(variable);
    }
    if (!others.empty()) append(others);
  }

  void translate(flow::Goto jump) { code_.jump(jump.to); }

  void translate(const listmachine::Assign& assign) {
    push(assign.value);
    call(search(assign.target, routines_.remove));
    append(named + nameOf(indexOf(assign.target)));
  }

  void translate(const listmachine::Return& command) {
    push(command.value);
    code_.jump(routines_.answer);
  }

  void translate(const listmachine::Branch& branch) {
    const Label isTrue = code_.fresh();
    const auto popAndGo = [&](Label to) {
      code_.fillLeftTo(slot, empty);
      code_.print(empty);
      code_.leftTo(home);
      code_.jump(to);
    };
    push(branch.test);
    code_.rightTo(empty);
    for (const char character : {')', '('}) {
      code_.left();
      code_.unless(character, isTrue);
      code_.print(empty);
    }
    popAndGo(branch.otherwise);
    code_.place(isTrue);
    popAndGo(branch.then);
  }

  void push(const listmachine::Expression& expression) {
    if (expression.isConstant()) return append(slot + spell(expression.constant));
    if (expression.isVariable()) return call(search(expression.variable, routines_.copy));
    if (expression.op == Operator::Cons) append({slot});
    for (const auto& operand : expression.operands) deeper([&] { push(operand); });
    switch (expression.op) {
      case Operator::Head: return call(routines_.head);
      case Operator::Tail: return call(routines_.tail);
      case Operator::Atom: return call(routines_.atom);
      case Operator::Cons: return call(routines_.cons);
      case Operator::Equal: return call(routines_.equal);
    }
  }

  void append(const std::string& text) {
    code_.rightTo(empty);
    code_.printText(text);
    code_.leftTo(home);
  }

  // Calls are numbered from 1. Gives the label to which this one returns.
  Label leaveReturnLabel() {
    returns_.push_back(code_.fresh());
    for (std::size_t number = returns_.size(); number > 0; number /= 10) {
      code_.left();
      code_.print(static_cast<char>('0' + number % 10));
    }
    return returns_.back();
  }

  void call(Label routine) {
    const Label resume = leaveReturnLabel();
    code_.jump(routine);
    code_.place(resume);
  }

  // Reads and erases the rest of a return label whose first digits were `number`.
  void writeReturn(std::size_t number) {
    code_.right();
    for (std::size_t longer = number * 10; longer < number * 10 + 10; ++longer) {
      if (longer == 0 || longer > returns_.size()) continue;
      const Label other = code_.fresh();
      code_.unless(static_cast<char>('0' + longer % 10), other);
      code_.print(empty);
      writeReturn(longer);
      code_.place(other);
    }
    code_.jump(number == 0 ? routines_.undefined : returns_[number - 1]);
  }

  // A routine that finds a variable's slot, and goes on with `routine`.
  Label search(flow::Variable variable, Label routine) {
    const auto [entry, isNew] = searches_.try_emplace({variable, routine});
    if (isNew) entry->second = code_.fresh();
    return entry->second;
  }

  void writeSearch(Label entry, flow::Variable variable, Label routine) {
    const Label found = code_.fresh();
    code_.place(entry);
    code_.rightTo(named);
    for (const char character : nameOf(indexOf(variable))) {
      code_.right();
      code_.unless(character, entry);
    }
    code_.right();
    code_.on(slot, found);
    code_.unless(empty, entry);
    code_.place(found);
    code_.leftTo(slot);
    code_.jump(routine);
  }

  const listmachine::Program& source_;
  Writer code_;
  Routines routines_ = declareRoutines(code_);
  std::vector<Label> returns_;
  std::map<std::pair<flow::Variable, Label>, Label> searches_;
};

}  // namespace

Compiled<Program> fromList(const listmachine::Program& source) {
  return Compiler(source).compile();
}

}  // namespace ctchain::turing::direct
