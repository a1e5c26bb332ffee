#include "chain/prove/coq/programs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "chain/languages/turing.hpp"
#include "core/natural/form.hpp"
#include "core/run/deep.hpp"
#include "lisp0/syntax.hpp"
#include "listmachine/syntax.hpp"
#include "regmachine/coding.hpp"
#include "regmachine/full/syntax.hpp"
#include "regmachine/s/syntax.hpp"
#include "regmachine/simple/syntax.hpp"
#include "turing/compile/lisp0_coding.hpp"

namespace ctchain::chain::coq {
namespace {

using flow::Variable;

void writeConstant(std::string& out, const lisp0::Datum& datum) {
  poll();
  if (datum.isAtom()) {
    out += fmt::format("(atom \"{}\")", regmachine::spell(datum.name()));
    return;
  }
  out += "(Pair ";
  deeper([&] { writeConstant(out, datum.head()); });
  out += ' ';
  deeper([&] { writeConstant(out, datum.tail()); });
  out += ')';
}

// Coq reads a long decimal number very slowly.
void writeConstant(std::string& out, const Natural& number) {
  out += number.isSmall() ? toString(number) : "0x" + natural::toMpz(number).get_str(16);
  out += "%N";
}

void writeExpression(std::string& out, const lisp0::Program& program, lisp0::ExpressionId id) {
  using lisp0::Form;
  poll();
  const lisp0::Expression& expression = program[id];
  if (expression.form == Form::Variable) {
    out += "ARG";
    return;
  }
  out += '(';
  if (expression.form == Form::Call) {
    out += "CALL " + nameTerm(program[expression.callee].name);
  } else {
    out += expression.form == Form::If ? "IFEQ" : keyword(expression.form);
  }
  if (expression.form == Form::Quote) writeConstant(out += ' ', expression.constant);
  for (std::size_t i = 0; i < operandCount(expression.form); ++i) {
    deeper([&] { writeExpression(out += ' ', program, expression.operands[i]); });
  }
  out += ')';
}

std::string_view nameOf(listmachine::Operator op) {
  constexpr std::array names = {"Head", "Tail", "IsAtom", "Cons", "Same"};
  return names.at(indexOf(op));
}

std::string_view nameOf(regmachine::Operator op) {
  constexpr std::array names = {"Add",      "Subtract", "Multiply", "Divide",  "Modulo",
                                "Power",    "Pairing",  "First",    "Second",  "Equal",
                                "NotEqual", "Less",     "AtMost",   "Greater", "AtLeast"};
  return names.at(indexOf(op));
}

template <class Syntax>
void writeExpression(std::string& out, const flow::Expression<Syntax>& expression,
                     const Numbering& numbers) {
  poll();
  if (expression.isVariable()) {
    out += fmt::format("(Var {}", numbers[expression.variable]);
  } else if (expression.isConstant()) {
    writeConstant(out += "(Const ", expression.constant);
  } else {
    out += expression.operands.size() == 1 ? "(Unary " : "(Binary ";
    out += nameOf(expression.op);
    for (const auto& operand : expression.operands) {
      deeper([&] { writeExpression(out += ' ', operand, numbers); });
    }
  }
  out += ')';
}

/// The term for each kind of command.
struct CommandWriter {
  const Numbering& numbers;
  /// For a flow chart with expressions, whose language Coq would be slow to infer.
  std::string_view language;

  std::string operator()(flow::Goto jump) const {
    return fmt::format("Goto {}", numberOf(jump.to));
  }

  template <class Syntax>
  std::string operator()(const flow::Assign<Syntax>& assign) const {
    return fmt::format("@Assign {} {} {}", language, numbers[assign.target], term(assign.value));
  }
  template <class Syntax>
  std::string operator()(const flow::Branch<flow::Expression<Syntax>>& branch) const {
    return fmt::format("@If {} {}{}", language, term(branch.test), targets(branch));
  }
  template <class Syntax>
  std::string operator()(const flow::Return<Syntax>& stop) const {
    return fmt::format("@Return {} {}", language, term(stop.value));
  }

  std::string operator()(simple::Increment step) const { return on("Increment", step.variable); }
  std::string operator()(simple::Decrement step) const { return on("Decrement", step.variable); }
  std::string operator()(simple::Return stop) const { return on("Return", stop.variable); }
  std::string operator()(simple::IfZero branch) const {
    return on("IfZero", branch.test) + targets(branch);
  }

  std::string operator()(const slang::Instruction& instruction) const {
    const Variable variable = instruction.variable;
    switch (instruction.op) {
      case slang::Op::Increment: return on("Increment", variable);
      case slang::Op::Decrement: return on("Decrement", variable);
      case slang::Op::Dummy: return on("Dummy", variable);
      case slang::Op::Branch: break;
    }
    return fmt::format("{} {}", on("IfNotZero", variable), numberOf(instruction.to));
  }

  std::string operator()(turing::Left /*command*/) const { return "Left"; }
  std::string operator()(turing::Right /*command*/) const { return "Right"; }
  std::string operator()(turing::Halt /*command*/) const { return "Halt"; }
  std::string operator()(turing::Print print) const { return "Print " + term(print.symbol); }
  std::string operator()(turing::IfSymbol branch) const {
    return "If " + term(branch.test) + targets(branch);
  }

  template <class... Kinds>
  std::string operator()(const std::variant<Kinds...>& command) const {
    return std::visit(*this, command);
  }

  std::string on(std::string_view command, Variable variable) const {
    return fmt::format("{} {}", command, numbers[variable]);
  }
  template <class Test>
  static std::string targets(const flow::Branch<Test>& branch) {
    return fmt::format(" {} {}", numberOf(branch.then), numberOf(branch.otherwise));
  }
  template <class Syntax>
  std::string term(const flow::Expression<Syntax>& expression) const {
    std::string text;
    writeExpression(text, expression, numbers);
    return text;
  }
  static std::string term(turing::Symbol symbol) {
    if (symbol == turing::blank) return "blank";
    return symbol == turing::one ? "one" : fmt::format("{}%N", indexOf(symbol));
  }
};

/// How a language appears in Coq.
struct Notation {
  std::string_view module;
  /// The modules that hold its constructors, and the type of a program's items.
  std::string_view imports;
  std::string_view item;
  std::string_view language = {};
};

// The import hides the constructors of the languages before.
void define(Written& written, const Notation& notation, std::span<const std::string> items) {
  written.module = notation.module;
  written.definitions += fmt::format("From Ctchain Require Import {}.\n{}", notation.imports,
                                     defineList(written.name, notation.item, items));
}

template <class Command>
void defineCommands(Written& written, const Notation& notation,
                    const std::vector<Command>& commands) {
  std::vector<std::string> items;
  for (const Command& command : commands) {
    poll();
    items.push_back(fmt::format("(* {} *) {}", items.size() + 1,
                                CommandWriter{written.variables, notation.language}(command)));
  }
  define(written, notation, items);
}

template <class Chart>
void numberVariables(Written& written, const Chart& chart, const Numbering& before) {
  written.inputCount = chart.inputCount;
  written.variables = {chart.variables, chart.inputCount, before};
  for (const std::string& name : chart.variables) {
    written.definitions += fmt::format("(* Variable {} is {}. *)\n", written.variables.find(name),
                                       regmachine::spell(name));
  }
}

template <class Chart>
void defineChart(Written& written, const Notation& notation, const Chart& chart,
                 const Numbering& before) {
  numberVariables(written, chart, before);
  defineCommands(written, notation, chart.commands);
}

void defineFunctions(Written& written, const lisp0::Program& program) {
  std::vector<std::string> items;
  for (const lisp0::Function& function : program.functions) {
    std::string& item = items.emplace_back("(" + nameTerm(function.name) + ",\n   ");
    writeExpression(item, program, function.body);
    item += ')';
  }
  written.inputCount = 1;
  define(written, {"Lisp0", "Lisp0", "name * expression"}, items);
}

}  // namespace

Numbering::Numbering(std::span<const std::string> names, std::size_t inputCount,
                     const Numbering& before)
    : unused_(std::max(before.unused_, static_cast<std::uint32_t>(inputCount + 1))) {
  for (const std::string& name : names) {
    std::uint32_t number = before.find(name);
    if (numbers_.size() < inputCount) {
      number = static_cast<std::uint32_t>(numbers_.size() + 1);
    } else if (number <= inputCount) {
      number = unused_++;
    }
    numbers_.push_back(number);
    byName_.emplace(name, number);
  }
}

std::uint32_t Numbering::find(const std::string& name) const {
  const auto found = byName_.find(name);
  return found == byName_.end() ? 0 : found->second;
}

Written write(const Program& program, const Numbering& before) {
  const auto isAlike = [&](const Program& other) { return other.language == program.language; };
  const bool isAgain = std::ranges::count_if(lineage(program), isAlike) > 1;
  Written written{.name =
                      fmt::format("{}_program{}", program.language->name, isAgain ? "_again" : "")};
  if (const auto* functions = program.getIf<lisp0::Program>()) {
    defineFunctions(written, *functions);
  } else if (const auto* list = program.getIf<listmachine::Program>()) {
    defineChart(written, {"ListMachine", "Chart ListMachine", "command lists", "lists"}, *list,
                before);
  } else if (const auto* full = program.getIf<regmachine::Program>()) {
    defineChart(written, {"RegisterMachine", "Chart RegisterMachine", "command numbers", "numbers"},
                *full, before);
  } else if (const auto* counters = program.getIf<simple::Program>()) {
    defineChart(written, {"SimpleMachine", "SimpleMachine", "command"}, *counters, before);
  } else if (const auto* s = program.getIf<slang::Program>()) {
    numberVariables(written, *s, {});  // Y must come right after the inputs
    defineCommands(written, {"LanguageS", "LanguageS", "instruction"}, s->instructions);
  } else if (const auto* machine = program.getIf<turing::Machine>()) {
    written.inputCount = machine->inputCount();
    written.takesAnyCount = written.inputCount == 0;
    defineCommands(written, {"Turing", "Turing", "command"}, machine->chart().commands);
  } else {
    throw InputError(fmt::format("Coq has no definition of what {} means", program.name));
  }
  return written;
}

std::string defineAtomsAndDecision(const Program& machine) {
  std::vector<std::string> atoms;
  for (const lisp0::Datum& atom : turing::atomsOf(alphabetOf(machine))) {
    atoms.push_back(nameTerm(atom.name()));
  }
  const std::string text =
      defineList("turing_atoms", "name", atoms) + "From Ctchain Require TapeData.\n";
  if (!decides(machine)) return text + "Definition turing_decision := TapeData.Undecided.\n";
  const std::vector<turing::Command>& commands = machine.as<turing::Machine>().chart().commands;
  std::vector<std::string> labels;
  for (std::size_t index = 0; index < commands.size(); ++index) {
    if (commands[index] == turing::Command(turing::Halt{turing::Decision::Accepted})) {
      labels.push_back(std::to_string(index + 1));
    }
  }
  return text + defineList("accepting_labels", "label", labels) +
         "Definition turing_decision := TapeData.Accepting accepting_labels.\n";
}

std::string defineList(std::string_view name, std::string_view type,
                       std::span<const std::string> items) {
  constexpr std::size_t longestPiece = 200;
  if (items.size() <= longestPiece) {
    return fmt::format("Definition {} : list ({}) := [\n  {}].\n", name, type,
                       fmt::join(items, ";\n  "));
  }
  std::string text;
  std::vector<std::string> pieces;
  for (std::size_t start = 0; start < items.size(); start += longestPiece) {
    pieces.push_back(fmt::format("{}_from_{}", name, start + 1));
    text += defineList(pieces.back(), type,
                       items.subspan(start, std::min(longestPiece, items.size() - start)));
  }
  return text + fmt::format("Definition {} : list ({}) := concat [\n  {}].\n", name, type,
                            fmt::join(pieces, ";\n  "));
}

std::string nameTerm(const std::string& name) {
  return fmt::format("(named \"{}\")", regmachine::spell(name));
}

}  // namespace ctchain::chain::coq
