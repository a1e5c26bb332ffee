// The direct route's Turing machine against the list machine.
//
// Between commands the tape is `:` and a slot `#value=NAME` for each variable, in any order, with
// the head on the `:`. An expression's code adds a last slot with its value, or is undefined along
// with it. Each operation is shown from the tape `[:s`, so for any slots at all. A subroutine is
// proved once, for any return label, and each call is then followed into it and out again.
#include <map>
#include <set>

#include "chain/prove/attempt.hpp"
#include "chain/prove/direct/subroutines.hpp"
#include "core/run/deep.hpp"
#include "turing/compile/direct/coding.hpp"

namespace ctchain::chain {
namespace {

using flow::Label;
using flow::Variable;
using listmachine::Operator;
using namespace std::string_literals;

class Prover {
 public:
  Prover(const listmachine::Program& source, const turing::Program& target, const SourceMap& map)
      : source_(source),
        entries_(Entries::traced(map, source.commands.size(), target.commands.size())),
        machine_(target) {}

  void run(Focus& focus) {
    proveStart();
    for (std::uint32_t index = 0; index < source_.commands.size(); ++index)
      focus.on(index, [&] { proveCommand(idAt<Label>(index)); });
  }

 private:
  void proveCommand(Label label) {
    at_ = entries_[label];
    std::visit(Overloaded{[&](flow::Goto jump) { goOn("[:s", jump.to); },
                          [&](const listmachine::Assign& assign) {
                            proveAssignment(assign);
                            goOn("[:s", next(label));
                          },
                          [&](const listmachine::Branch& branch) { proveBranch(branch); },
                          [&](const listmachine::Return& stop) { proveReturn(stop); }},
               source_.commands[indexOf(label)]);
  }

  std::string nameOf(std::size_t variable) const {
    return turing::direct::spellName(source_.variables[variable]);
  }

  /// The inputs become slots. The last is named where it is, and each other moves to the end.
  void proveStart() {
    const std::size_t inputs = source_.inputCount;
    at_ = inputs == 0 ? machine_.start(Label{}, "[").runTo("[:")
                      : machine_.start(Label{}, "[s").runTo("[:#s");
    if (inputs > 0) append('=' + nameOf(inputs - 1));
    for (std::size_t input = 0; input + 1 < inputs; ++input) {
      call([&](Label entry) { return subroutines_.copyFirst(entry); });
      call([&](Label entry) { return subroutines_.removeFirst(entry); });
      append('=' + nameOf(input));
    }
    for (std::size_t input = 0; input < inputs; ++input) addName(nameOf(input));
    machine_.start(at_, "[:s").runToLabel(entries_[Label{}]);
    readOtherSlots(machine_.word());
    for (std::size_t variable = 0; variable < source_.variables.size(); ++variable)
      require(names_.contains(nameOf(variable)), "the Turing machine has no slot for a variable");
  }

  /// A saved program does not keep the order of its other variables, so the tape must tell it.
  void readOtherSlots(std::string_view word) {
    constexpr std::string_view emptySlot = "#()=";
    constexpr const char* otherwise = "the Turing machine does not set the other variables to NIL";
    require(word.starts_with("[:s"), otherwise);
    for (word.remove_prefix(3); !word.empty();) {
      require(word.starts_with(emptySlot), otherwise);
      word.remove_prefix(emptySlot.size());
      const std::string_view name = word.substr(0, word.find_first_not_of(cells::name));
      addName(std::string(name));
      word.remove_prefix(name.size());
    }
  }

  void addName(std::string name) {
    require(names_.insert(std::move(name)).second, "the Turing machine has two slots of one name");
  }

  /// The stretch takes a step, and comes to that of `successor` with the slots `s`.
  void goOn(const std::string& word, Label successor) {
    machine_.start(at_, word).step();
    if (indexOf(successor) == source_.commands.size()) return machine_.runToUndefined();
    machine_.runTo("[:s", entries_[successor]);
  }

  void proveAssignment(const listmachine::Assign& assign) {
    push(assign.value);
    const std::string name = nameOf(indexOf(assign.target));
    callOnce(removals_, assign.target,
             [&](Label entry) { return subroutines_.removeNamed(name, names_, entry); });
    append('=' + name);
  }

  /// Only NIL's spelling ends in `()`.
  void proveBranch(const listmachine::Branch& branch) {
    push(branch.test);
    goOn("[:s#()", branch.otherwise);
    for (const char c : cells::data) {
      if (c != ')') goOn("[:s#v"s + c, branch.then);
      if (c != '(') goOn("[:s#v"s + c + ')', branch.then);
    }
  }

  void proveReturn(const listmachine::Return& stop) {
    push(stop.value);
    for (const char c : cells::data)
      machine_.start(at_, "[:s#"s + c + 'v').runToHalt("["s + c + 'v');
  }

  void push(const listmachine::Expression& expression) {
    if (expression.isConstant()) return append('#' + turing::direct::spell(expression.constant));
    if (expression.isVariable()) {
      return callOnce(copies_, expression.variable, [&](Label entry) {
        return subroutines_.copyNamed(nameOf(indexOf(expression.variable)), names_, entry);
      });
    }
    if (expression.op == Operator::Cons) append("#");
    for (const auto& operand : expression.operands) deeper([&] { push(operand); });
    callOnce(operations_, expression.op,
             [&](Label entry) { return subroutines_.operate(expression.op, entry); });
  }

  void append(const std::string& text) { at_ = machine_.start(at_, "[:s").runTo("[:s" + text); }

  /// The subroutine begins when the return label is written and the head turns right. `exitOf`
  /// proves what it does to the slots from there.
  void call(const std::function<Label(Label entry)>& exitOf) {
    machine_.start(at_, "[:s").runPastMoveRight();
    std::string word = machine_.word();
    const std::size_t head = word.find('[');
    std::erase(word, '[');
    const std::size_t digits = word.find_first_not_of(cells::digits);
    if (head > digits || word.substr(digits) != ":s") machine_.fail("writes no return label");
    const Label exit = exitOf(machine_.label());
    at_ = machine_.start(exit, "[*" + word).runTo("[:s");
  }

  template <class Task>
  using Exits = std::map<std::pair<Task, Label>, Label>;

  template <class Task, class Prove>
  void callOnce(Exits<Task>& exits, Task task, const Prove& exitOf) {
    call([&](Label entry) {
      const auto found = exits.find({task, entry});
      return found != exits.end() ? found->second : exits[{task, entry}] = exitOf(entry);
    });
  }

  const listmachine::Program& source_;
  Entries entries_;
  WordMachine machine_;
  Subroutines subroutines_{machine_};
  /// Of the slots that are always on the tape.
  std::set<std::string> names_;
  Exits<Variable> copies_;
  Exits<Variable> removals_;
  Exits<Operator> operations_;
  /// Where the operations shown so far leave the machine, with its head on the `:`.
  Label at_{};
};

}  // namespace

Proof prove(const listmachine::Program& source, const turing::Program& target, const SourceMap& map,
            Obligations*) {
  return attempt([&](Focus& focus) { Prover(source, target, map).run(focus); });
}

}  // namespace ctchain::chain
