// Coq's definitions of the languages, run against the literal engines: what is proved must be about
// the machines that we run.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

#include "chain/prove/coq/programs.hpp"
#include "core/text/source.hpp"
#include "lisp0/print.hpp"
#include "lisp0/read_datum.hpp"
#include "regmachine/coding.hpp"
#include "regmachine/full/run.hpp"
#include "tests/chain/programs.hpp"
#include "tests/proofs/coq.hpp"
#include "turing/compile/lisp0_coding.hpp"
#include "turing/model/machine.hpp"
#include "turing/model/tape_text.hpp"
#include "turing/run.hpp"

namespace ctchain::chain::coq {
namespace {

constexpr std::uint64_t mostSteps = 300;
constexpr const char* imports =
    "From Ctchain Require Import Runs Lisp0Eval.\n"
    "From Ctchain Require SimpleMachine LanguageS Turing TapeData ProgramText.\n";

std::string termOf(const lisp0::Datum& datum) {
  if (datum.isAtom()) return fmt::format("(Atom {}%N)", toString(regmachine::encode(datum) / 2));
  return fmt::format("(Pair {} {})", termOf(datum.head()), termOf(datum.tail()));
}

std::string termOf(const Value& value) {
  const auto* datum = std::get_if<lisp0::Datum>(&value);
  return datum != nullptr ? termOf(*datum) : toString(value);
}

/// Pairs of Coq terms that must have the same value.
class Comparison {
 public:
  void add(const std::string& definitions, const std::string& found, const std::string& expected) {
    questions_.add(definitions, fmt::format("({})%nat", found));
    questions_.add("", fmt::format("({})%nat", expected));
    contexts_.push_back(definitions + found);
  }

  void expectAllEqual() const {
    const std::vector<std::string> values = questions_.answers(imports);
    for (std::size_t i = 0; i < contexts_.size(); ++i) {
      EXPECT_EQ(values[2 * i], values[2 * i + 1]) << contexts_[i];
    }
  }

 private:
  Questions questions_;
  std::vector<std::string> contexts_;
};

Inputs randomInputs(const Program& program, std::size_t count, std::mt19937_64& random) {
  constexpr std::array data = {"NIL", "A", "(A)", "(T . B)", "((A) B NIL)", "((A . B) (C) . 1)"};
  Inputs inputs;
  while (inputs.size() < count) {
    if (&domainOf(program) == &lists) {
      inputs.emplace_back(lisp0::parseDatum(Source("input", data.at(random() % data.size()))));
    } else {
      inputs.emplace_back(Natural(random() % 5));
    }
  }
  return inputs;
}

bool isSmall(const regmachine::Expression& expression, std::span<const Natural> variables,
             Natural& value) {
  std::array<Natural, 2> operands;
  for (std::size_t i = 0; i < expression.operands.size(); ++i) {
    if (!isSmall(expression.operands[i], variables, operands.at(i))) return false;
  }
  value = expression.isVariable() ? variables[indexOf(expression.variable)] : expression.constant;
  try {
    if (expression.isOperation()) {
      value = regmachine::Language::apply(expression.op, operands[0], operands[1]);
    }
  } catch (const Undefined&) {
    value = 0;
  }
  return value < Natural(2000);
}

/// Coq counts in unary, so it can follow only a run whose every value is small.
bool staysSmall(const regmachine::Program& program, const Inputs& inputs) {
  bool small = true;
  regmachine::Options options{.maxSteps = mostSteps};
  options.observer = [&](const flow::Snapshot<Natural>& state) {
    Natural value;
    std::visit(Overloaded{[](flow::Goto) {},
                          [&](const regmachine::Branch& branch) {
                            small = isSmall(branch.test, state.variables, value);
                          },
                          [&](const auto& other) {
                            small = isSmall(other.value, state.variables, value);
                          }},
               program.commands[indexOf(state.label)]);
    if (!small) throw Undefined("too large");
  };
  regmachine::run(program, allAs<Natural>(inputs), options);
  return small;
}

struct Meaning {
  const Language* language;
  /// The answer within {0} steps of the program {1} on the inputs {2}, as `computes` starts it.
  const char* term;
  /// The steps that Coq takes beyond the engine's. Unless it is given, they are not comparable.
  std::optional<std::uint64_t> moreSteps;
};

class Definition : public testing::TestWithParam<Meaning> {};

TEST_P(Definition, AgreesWithTheLiteralEngine) {
  const Meaning& meaning = GetParam();
  Settings brief = patient;
  brief.literal = true;
  brief.maxSteps = mostSteps;
  Comparison comparison;
  std::mt19937_64 random(1);
  int values = 0;
  int others = 0;
  for (std::uint64_t number = 0; values < 50; ++number) {
    ASSERT_LT(number, 500U);
    const Program program = randomProgram(*meaning.language, number);
    const Written written = write(program);
    const Inputs inputs = randomInputs(program, written.inputCount, random);
    const auto* full = program.getIf<regmachine::Program>();
    if (full != nullptr && !staysSmall(*full, inputs)) continue;
    const chain::Run result = run(program, inputs, brief);
    if (result.outcome == Outcome::Unknown && !meaning.moreSteps) continue;
    std::vector<std::string> terms;
    for (const Value& input : inputs) terms.push_back(termOf(input));
    const auto within = [&](std::uint64_t steps) {
      return fmt::format(fmt::runtime(meaning.term), steps, written.name, fmt::join(terms, "; "));
    };
    if (result.outcome != Outcome::Value) {
      comparison.add(written.definitions, within(meaning.moreSteps ? mostSteps : 8), "@None nat");
      ++others;
      continue;
    }
    // It halts at that very step, and not one sooner.
    const auto steps =
        static_cast<std::uint64_t>(result.steps.count) + meaning.moreSteps.value_or(0);
    comparison.add(
        written.definitions,
        fmt::format("({}, {})", within(steps), within(meaning.moreSteps ? steps - 1 : 0)),
        fmt::format("(Some {}, @None nat)", termOf(result.value)));
    ++values;
  }
  EXPECT_GT(others, 0);
  comparison.expectAllEqual();
}

INSTANTIATE_TEST_SUITE_P(
    Coq, Definition,
    testing::Values(
        Meaning{&lisp0Language, "call {1} {0} (fst (hd (N0, Lisp0.ARG) {1})) {2}", std::nullopt},
        Meaning{&listLanguage,
                "run (Chart.step {1}) {0} (xH, initial [{2}] (Chart.unread ListMachine.lists))", 0},
        Meaning{&registerLanguage,
                "run (Chart.step {1}) {0} "
                "(xH, initial [{2}] (N.to_nat (Chart.unread RegisterMachine.numbers)))",
                0},
        Meaning{&simpleLanguage, "run (SimpleMachine.step {1}) {0} (xH, initial [{2}] 0)", 0},
        Meaning{&sLanguage,
                "run (LanguageS.step {1} (Pos.of_succ_nat (@length nat [{2}]))) {0} "
                "(xH, initial [{2}] 0)",
                1}),
    [](const auto& test) { return std::string(test.param.language->name); });

turing::Program randomMachine(std::mt19937_64& random) {
  constexpr std::size_t size = 12;
  const auto label = [&] { return idAt<flow::Label>(random() % size); };
  const auto symbol = [&] { return idAt<turing::Symbol>(random() % 3); };
  turing::Program machine{.inputs = {"X", "Y"}, .alphabet = {"*", "1", "a"}};
  while (machine.commands.size() + 1 < size) {
    const std::array<turing::Command, 8> kinds = {turing::Left{},
                                                  turing::Right{},
                                                  turing::Right{},
                                                  turing::Print{symbol()},
                                                  turing::Print{symbol()},
                                                  turing::IfSymbol{symbol(), label(), label()},
                                                  turing::IfSymbol{symbol(), label(), label()},
                                                  flow::Goto{label()}};
    machine.commands.push_back(kinds.at(random() % kinds.size()));
  }
  machine.commands.push_back(random() % 8 == 0 ? turing::Command(turing::Left{}) : turing::Halt{});
  return machine;
}

/// The first eight squares of a side.
std::string termOf(const std::vector<turing::Block>& side) {
  std::vector<std::uint32_t> squares;
  for (const turing::Block& block : side) {
    squares.insert(squares.end(), block.length.small(), indexOf(block.symbol));
  }
  squares.resize(8);
  return fmt::format("[{}]%N", fmt::join(squares, "; "));
}

TEST(Definition, OfTheTuringMachineAgreesWithTheLiteralEngine) {
  Comparison comparison;
  std::mt19937_64 random(1);
  int halting = 0;
  for (int number = 0; number < 200; ++number) {
    const turing::Program machine = randomMachine(random);
    const std::vector<Natural> inputs = {random() % 4, random() % 4};
    const turing::Run result = turing::run(machine, turing::tapeOfNumbers(inputs),
                                           {.literal = true, .maxSteps = mostSteps});
    const bool halts = result.outcome == Outcome::Value;
    if (!halts && number % 4 != 0) continue;
    const std::string found = fmt::format(
        "let near side := firstn 8 (side ++ repeat 0%N 8) in "
        "let within n := Runs.run (Turing.step turing_program) n (xH, Turing.tape_of [{}; {}]) in "
        "match within {} with None => None | Some (Turing.Tape l a r) => "
        "Some (near l, a, near r, Turing.leading_ones r, within ({} - 1)) end",
        toString(inputs[0]), toString(inputs[1]),
        halts ? static_cast<std::uint64_t>(result.steps.count) : mostSteps,
        static_cast<std::uint64_t>(result.steps.count));
    const turing::Tape& tape = result.value;
    comparison.add(
        write({.language = &turingLanguage,
               .syntax = std::make_shared<std::any>(turing::Machine(machine))})
            .definitions,
        found,
        halts ? fmt::format("Some ({}, {}%N, {}, {}, @None nat)", termOf(tape.left),
                            indexOf(tape.scanned), termOf(tape.right), toString(numberOnTape(tape)))
              : "@None nat");
    halting += halts ? 1 : 0;
  }
  EXPECT_GT(halting, 30);
  comparison.expectAllEqual();
}

TEST(Definition, OfTheCodingIsOurs) {
  Comparison comparison;
  for (const char* text : {"1", "0", "A1", "T", "(2 . 1)", "(1 . 3)", "((1 . 1) . 2)"}) {
    const lisp0::Datum datum = lisp0::parseDatum(Source("datum", text));
    comparison.add("", "code " + termOf(datum), toString(regmachine::encode(datum)));
  }
  for (const char* name : {"NIL", "0", "Z9", "+", "Q0ZA", "ÆBLE", "A-VERY-LONG-NAME?"}) {
    comparison.add("", "Atom " + nameTerm(name), termOf(lisp0::Datum::atom(name)));
  }
  comparison.expectAllEqual();
}

TEST(Definition, OfAProgramsTextIsWhatExpandPrints) {
  Comparison comparison;
  for (std::uint64_t number = 0; number < 20; ++number) {
    const Program program = randomProgram(lisp0Language, number);
    std::string variable = "fun f => ";
    for (const lisp0::Function& function : program.as<lisp0::Program>().functions) {
      variable += fmt::format("if N.eqb f {} then {} else ", nameTerm(function.name),
                              nameTerm(function.parameter));
    }
    comparison.add(write(program).definitions,
                   fmt::format("ProgramText.program_text ({}f) lisp0_program", variable),
                   termOf(lisp0::toDatum(program.as<lisp0::Program>())));
  }
  comparison.expectAllEqual();
}

TEST(Definition, OfAMachinesDataInLisp0IsOurs) {
  Comparison comparison;
  const std::string spell = fmt::format("(fun a => nth (N.to_nat a) [{}; {}; {}] 0%N)",
                                        nameTerm("*"), nameTerm("1"), nameTerm("A"));
  // The tape, its sides as Coq may have them, and the answer that it gives.
  for (const auto& [text, sides, answer] :
       std::vector<std::array<std::string, 3>>{{"", "[] 0 []", "NIL"},
                                               {"a1", "[0] 2 [1]", "(A 1)"},
                                               {"_a_1", "[] 0 [2; 0; 1]", "(A * 1)"},
                                               {"1_a*_", "[2; 0; 1; 0] 0 []", "(1 * A)"}}) {
    turing::Alphabet alphabet = {"_", "1", "a"};
    const turing::Tape tape = turing::parseTape(Source("tape", text), alphabet, true);
    const std::string arguments = fmt::format("{} (Turing.Tape {})%N", spell, sides);
    comparison.add("", "TapeData.tape_input " + arguments,
                   termOf(turing::listOfTape(tape, alphabet, alphabet.size())));
    comparison.add("", "TapeData.tape_answer " + arguments,
                   termOf(lisp0::parseDatum(Source("answer", answer))));
  }
  for (const auto& [numbers, list] : std::vector<std::array<std::string, 2>>{
           {"[]", "NIL"}, {"[2]", "(1 1)"}, {"[0; 3]", "(NIL (1 1 1))"}}) {
    comparison.add("", "TapeData.numbers_input " + numbers,
                   termOf(lisp0::parseDatum(Source("list", list))));
  }
  comparison.expectAllEqual();
}

}  // namespace
}  // namespace ctchain::chain::coq
