// Between commands the tape is in standard form, `* 1^a1 * 1^a2 ... * 1^ap *`, with the head on the
// blank where the next command starts. Each command works from the end of the tape that is nearer
// to its variable. From the left, with i blocks before the variable's:
//
//   X := X + 1    [Print 1; Right(*); Left; Print *; Right]^i; Print 1
//   X := X - 1    Right; if 1 then [Print *; [Left; Print 1; Left(*); Right; Print *]^i]
//   if X = 0      Right; if * ...
//
// Right(*) is `repeat Right until *`, and the brackets are the report's Shift and its mirror image.
#include "turing/compile/from_simple.hpp"

#include "core/flow/assembler.hpp"
#include "core/flow/jumps.hpp"
#include "turing/compile/block_layout.hpp"

namespace ctchain::turing {
namespace {

using flow::Goto;
using flow::Label;
using flow::Variable;

/// Where the head is: 2i is the blank before block i, and 2i + 1 is on a 1 of that block.
using Position = std::int64_t;
/// Towards the right if +1, towards the left if -1.
using Direction = int;

/// How to get at a variable from the nearer end of the tape.
struct Approach {
  Direction inwards;
  std::size_t blocksPassed;
  Position end;
  Position inside;

  Position nearBlank() const { return inside - inwards; }
  Position farBlank() const { return inside + inwards; }
};

class Compiler {
 public:
  explicit Compiler(const simple::Program& source)
      : source_(source),
        layout_(layOutBlocks(source)),
        blockOf_(source.variables.size()),
        landings_(source.commands),
        code_(source.commands.size() + 1) {
    for (std::size_t block = 0; block < layout_.size(); ++block) {
      blockOf_[indexOf(layout_[block])] = block;
    }
  }

  Compiled<Program> run() && {
    Compiled<Program> out;
    out.program.inputs.assign(source_.variables.begin(),
                              source_.variables.begin() + static_cast<long>(source_.inputCount));
    goOnTo(Label{}, blankBefore(layout_.size() - source_.inputCount));
    std::vector<std::uint32_t>& heads = out.map.numberHints["heads"];
    for (std::uint32_t index = 0; index < source_.commands.size(); ++index) {
      const auto label = idAt<Label>(index);
      code_.place(label);
      code_.setOrigin(index + 1);
      heads.push_back(static_cast<std::uint32_t>(startOf(label).value_or(0) / 2));
      std::visit([&](const auto& command) { translate(label, command); }, source_.commands[index]);
    }
    code_.place(idAt<Label>(source_.commands.size()));
    code_.finish(out.program.commands, out.map.origins);
    std::string& names = out.map.textHints["layout"];
    for (const Variable variable : layout_) {
      names += (names.empty() ? "" : " ") + source_.variables[indexOf(variable)];
    }
    return out;
  }

 private:
  static Position blankBefore(std::size_t block) { return 2 * static_cast<Position>(block); }

  Approach approach(Variable variable) const {
    const std::size_t before = blockOf_[indexOf(variable)];
    const std::size_t after = layout_.size() - 1 - before;
    const Position inside = blankBefore(before) + 1;
    if (before <= after + 1) return {+1, before, 0, inside};
    return {-1, after, blankBefore(layout_.size()), inside};
  }

  /// Where the command at `label` needs the head. One that never gets anywhere does not care.
  std::optional<Position> startOf(Label label) const {
    const std::optional<Label> landing = landings_[label];
    if (!landing) return std::nullopt;
    return std::visit(
        Overloaded{
            [](const Goto&) { return Position{0}; },
            [&](const simple::IfZero& branch) { return approach(branch.test).nearBlank(); },
            [&](const simple::Increment& step) { return approach(step.variable).end; },
            [&](const simple::Decrement& step) { return approach(step.variable).nearBlank(); },
            [&](const simple::Return& stop) { return approach(stop.variable).inside - 1; }},
        source_.commands[indexOf(*landing)]);
  }

  void translate(Label, const Goto& jump) { code_.emit(jump); }
  void translate(Label, const simple::Return&) { code_.emit(Halt{}); }

  void translate(Label label, const simple::Increment& step) {
    const Approach way = approach(step.variable);
    for (std::size_t i = 0; i < way.blocksPassed; ++i) {
      shiftBlock(way.inwards);
      move(way.inwards);
    }
    code_.emit(Print{one});
    goOnTo(next(label), way.inside);
  }

  void translate(Label label, const simple::Decrement& step) {
    const Approach way = approach(step.variable);
    const Label positive = code_.fresh();
    testEmpty(way, next(label), positive);
    code_.place(positive);
    code_.emit(Print{blank});
    for (std::size_t i = 0; i < way.blocksPassed; ++i) {
      move(-way.inwards);
      shiftBlock(-way.inwards);
    }
    goOnTo(next(label), way.end);
  }

  void translate(Label, const simple::IfZero& branch) {
    const Approach way = approach(branch.test);
    const Label positive = code_.fresh();
    testEmpty(way, branch.then, positive);
    route(positive, way.inside, branch.otherwise);
  }

  void testEmpty(const Approach& way, Label destination, Label positive) {
    const Label empty = code_.fresh();
    move(way.inwards);
    code_.emit(IfSymbol{blank, empty, positive});
    route(empty, way.farBlank(), destination);
  }

  void move(Direction direction) { code_.emit(direction > 0 ? Command(Right{}) : Command(Left{})); }

  /// Right(*) or Left(*), and then `done`.
  void sweep(Direction direction, Label done) {
    const Label again = code_.here();
    move(direction);
    code_.emit(IfSymbol{blank, done, again});
  }

  void sweep(Direction direction) {
    const Label done = code_.fresh();
    sweep(direction, done);
    code_.place(done);
  }

  /// Moves the block ahead one cell back, onto the head's, and ends on the cell that it leaves.
  void shiftBlock(Direction ahead) {
    code_.emit(Print{one});
    sweep(ahead);
    move(-ahead);
    code_.emit(Print{blank});
  }

  /// Takes the head to where `destination` starts, and jumps there. If it is there already, emits
  /// nothing and gives false.
  bool goOnTo(Label destination, Position from) {
    const Position to = startOf(destination).value_or(from);
    if (from == to) return false;
    const Direction direction = to > from ? +1 : -1;
    for (Position sweeps = ((to - from) * direction + 1) / 2; sweeps > 1; --sweeps)
      sweep(direction);
    sweep(direction, destination);
    return true;
  }

  void route(Label exit, Position from, Label destination) {
    code_.place(exit);
    if (!goOnTo(destination, from)) code_.alias(exit, destination);
  }

  const simple::Program& source_;
  std::vector<Variable> layout_;
  std::vector<std::size_t> blockOf_;
  flow::Landings landings_;
  flow::Assembler<Command> code_;
};

}  // namespace

Compiled<Program> fromSimple(const simple::Program& source) { return Compiler(source).run(); }

}  // namespace ctchain::turing
