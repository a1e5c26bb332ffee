// The tape holds the p variables in order, and between commands the head is on the blank before the
// first. For the variable with the number i:
//
//   X := X + 1    Shift^i; Left; Print 1; Left(*)^i
//   X := X - 1    Right(*)^(i-1); Right; if * then Left(*)^i else [Shift^(p-i+1); Left(*)^(p+1)]
//   if X = 0      Right(*)^(i-1); Right; if * ..., and on either way Left; Left(*)^(i-1); goto
//   return X      Right(*)^(i-1); halt
#include "turing/compile/as_in_report.hpp"

#include "turing/model/assembler.hpp"

namespace ctchain::turing {
namespace {

using flow::Label;

std::size_t numberOf(flow::Variable variable) { return indexOf(variable) + std::size_t{1}; }

class Compiler {
 public:
  explicit Compiler(const simple::Program& source)
      : source_(source), code_(source.commands.size()) {}

  Compiled<Program> run() && {
    Compiled<Program> out;
    const std::span<const std::string> inputs = flow::inputsOf(source_);
    out.program.inputs.assign(inputs.begin(), inputs.end());
    for (std::uint32_t index = 0; index < source_.commands.size(); ++index) {
      code_.place(idAt<Label>(index));
      code_.setOrigin(index + 1);
      std::visit([&](const auto& command) { translate(command); }, source_.commands[index]);
    }
    code_.finish(out.program.commands, out.map.origins);
    out.map.numberHints["heads"].resize(source_.commands.size());
    std::string& layout = out.map.textHints["layout"];
    for (const std::string& name : source_.variables) layout += (layout.empty() ? "" : " ") + name;
    return out;
  }

 private:
  void translate(const flow::Goto& jump) { code_.emit(jump); }

  void translate(const simple::Return& stop) {
    sweep(Right{}, numberOf(stop.variable) - 1);
    code_.emit(Halt{});
  }

  void translate(const simple::Increment& step) {
    const std::size_t i = numberOf(step.variable);
    shift(i);
    code_.emit(Left{});
    code_.emit(Print{one});
    sweep(Left{}, i);
  }

  void translate(const simple::Decrement& step) {
    const std::size_t i = numberOf(step.variable);
    const std::size_t p = source_.variables.size();
    const Label positive = testBlock(i);
    const Label done = code_.fresh();
    sweep(Left{}, i);
    code_.jump(done);
    code_.place(positive);
    shift(p - i + 1);
    sweep(Left{}, p + 1);
    code_.place(done);
  }

  void translate(const simple::IfZero& branch) {
    const std::size_t i = numberOf(branch.test);
    const auto goBackAndOnTo = [&](Label destination) {
      code_.emit(Left{});
      sweep(Left{}, i - 1);
      code_.jump(destination);
    };
    const Label positive = testBlock(i);
    goBackAndOnTo(branch.then);
    code_.place(positive);
    goBackAndOnTo(branch.otherwise);
  }

  /// Goes on if the block is empty, and gives the label to which it jumps otherwise.
  Label testBlock(std::size_t i) {
    sweep(Right{}, i - 1);
    code_.emit(Right{});
    const Label positive = code_.fresh();
    code_.jumpUnless(blank, positive);
    return positive;
  }

  /// Right(*) or Left(*), which move before they test.
  void sweep(const Command& move, std::size_t times) {
    for (; times > 0; --times) {
      const Label again = code_.here();
      code_.emit(move);
      code_.jumpUnless(blank, again);
    }
  }

  void shift(std::size_t times) {
    for (; times > 0; --times) {
      code_.emit(Print{one});
      sweep(Right{}, 1);
      code_.emit(Left{});
      code_.emit(Print{blank});
      code_.emit(Right{});
    }
  }

  const simple::Program& source_;
  Assembler code_;
};

}  // namespace

Compiled<Program> asInReport(const simple::Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::turing
