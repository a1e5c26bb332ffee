#include "regmachine/while/from_register.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "core/flow/assembler.hpp"
#include "regmachine/while/builder.hpp"

namespace ctchain::whilelang {
namespace {

using flow::Label;
using flow::Variable;
using regmachine::Operator;

[[noreturn]] void failTooLarge(Span /*span*/, const std::string& message,
                               const std::string& /*hint*/) {
  throw Exhausted(Resource::Size, message);
}

// The source's variables, then the answer and PC. Only inputs may be called X1, X2, ...
std::vector<std::string> namesFor(const regmachine::Program& source) {
  if (source.inputCount > lastInput)
    failTooLarge({}, fmt::format("that takes over {} inputs", lastInput), {});
  std::vector<std::string> names;
  std::unordered_set<std::string> taken = {"PC"};
  for (std::string name : source.variables) {
    if (names.size() < source.inputCount) {
      name = fmt::format("X{}", names.size() + 1);
    } else {
      while (faultInVariable(name) || subscriptOf(canonicalName(name)) ||
             !taken.insert(canonicalName(name)).second)
        name += 'V';
    }
    names.push_back(std::move(name));
  }
  names.insert(names.end(), {"X0", "PC"});
  return names;
}

class Compiler {
 public:
  explicit Compiler(const regmachine::Program& source)
      : source_(source),
        answer_(idAt<Variable>(source.variables.size())),
        counter_(idAt<Variable>(source.variables.size() + 1)),
        beginsStretch_(source.commands.size() + 1) {
    beginsStretch_.front() = beginsStretch_.back() = true;
    for (std::size_t index = 0; index < source.commands.size(); ++index) {
      const regmachine::Command& command = source.commands[index];
      flow::forEachTarget(command, [&](Label to) { beginsStretch_[indexOf(to)] = true; });
      if (!std::holds_alternative<regmachine::Assign>(command)) beginsStretch_[index + 1] = true;
    }
  }

  Compiled<Program> run() && {
    setCounter(1);
    add({Op::While, {}, counterIs(Operator::NotEqual, 0)});
    for (const regmachine::Command& command : source_.commands) {
      if (beginsStretch_[origin_++]) add({Op::If, {}, counterIs(Operator::Equal, origin_)});
      std::visit([&](const auto& own) { translate(own); }, command);
      if (beginsStretch_[origin_]) close();
    }
    origin_ = 0;
    close();
    Compiled<Program> result{std::move(builder_).finish(namesFor(source_)), std::move(map_)};
    result.program.spans.clear();
    return result;
  }

 private:
  void translate(const flow::Goto& jump) { setCounter(numberOf(jump.to)); }

  void translate(const regmachine::Assign& assign) {
    add({Op::Assign, assign.target, assign.value});
    if (beginsStretch_[origin_]) setCounter(origin_ + 1);
  }

  void translate(const regmachine::Branch& branch) {
    add({Op::If, {}, branch.test});
    setCounter(numberOf(branch.then));
    add({Op::Else});
    setCounter(numberOf(branch.otherwise));
    close();
  }

  void translate(const regmachine::Return& stop) {
    add({Op::Assign, answer_, stop.value});
    setCounter(0);
  }

  Expression counterIs(Operator relation, std::uint32_t number) const {
    return Expression::of(relation, Expression::of(counter_), Expression::of(Natural(number)));
  }
  void setCounter(std::uint32_t number) {
    add({Op::Assign, counter_, Expression::of(Natural(number))});
  }

  void add(Command command) {
    builder_.add(std::move(command), {});
    map_.origins.push_back(origin_);
  }

  void close() {
    builder_.close({});
    map_.origins.push_back(origin_);
  }

  const regmachine::Program& source_;
  const Variable answer_;
  const Variable counter_;
  std::vector<bool> beginsStretch_;
  Builder builder_{failTooLarge};
  SourceMap map_;
  std::uint32_t origin_ = 0;
};

}  // namespace

Compiled<Program> fromRegister(const regmachine::Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::whilelang
