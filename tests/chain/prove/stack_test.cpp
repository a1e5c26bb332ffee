// The proofs from equations to stack commands, and from those to the register machine.
#include <gtest/gtest.h>

#include <algorithm>

#include "chain/languages/generate/generators.hpp"
#include "regmachine/full/parse.hpp"
#include "regmachine/full/run.hpp"
#include "tests/chain/prove/mutation.hpp"
#include "theory/equations/parse.hpp"
#include "theory/equations/run.hpp"
#include "theory/stack/from_equations.hpp"
#include "theory/stack/parse.hpp"
#include "theory/stack/run.hpp"
#include "theory/stack/to_register.hpp"

namespace ctchain::chain {
namespace {

using theory::Truth;
using Constants = std::vector<theory::Value>;

const char* const equationTexts[] = {
    "gcd(x, y) = if y = 0 then x else gcd(y, x mod y)",
    "f(x, y) = if x < 2 then g(y, x, x = y) else f(x - 1, y) + (if y != 1 then 2 else 6 / x)\n"
    "g(a, b, c) = if c then first(a) else pair(b, second(a + 1)) * 2"};

equations::Program equationsFrom(const std::string& text) {
  return equations::parse(Source("test", text));
}
stack::Program commandsFrom(const std::string& text) { return stack::parse(Source("test", text)); }

template <class Check>
bool onSomeInputs(const Check& check) {
  const Constants values{Natural(0), Natural(1), Natural(2), Natural(6), Truth::False, Truth::True};
  return std::ranges::all_of(values, [&](const theory::Value& x) {
    return std::ranges::all_of(values, [&](const theory::Value& y) { return check({x, y}); });
  });
}

bool behaveAlike(const stack::Program& source, const regmachine::Program& target) {
  return onSomeInputs([&](const Constants& inputs) {
    const auto expected = answerOf(stack::run(source, inputs, {.maxSteps = 300}));
    const std::vector codes{stack::codeOf(inputs[0]), stack::codeOf(inputs[1])};
    const auto found = answerOf(regmachine::run(target, codes, {.maxSteps = 3000}));
    return expected ? found == stack::codeOf(*expected) : !found;
  });
}

TEST(ProverUnderMutation, EquationsToStack) {
  int different = 0;
  for (const char* text : equationTexts) {
    const equations::Program source = equationsFrom(text);
    mutate(source, stack::fromEquations(source), 400, different, [&](const stack::Program& target) {
      return onSomeInputs([&](const Constants& inputs) {
        return answerOf(equations::run(source, inputs)) ==
               answerOf(stack::run(target, inputs, {.maxSteps = 300}));
      });
    });
  }
  EXPECT_GT(different, 600);
}

TEST(ProverUnderMutation, StackToRegister) {
  int different = 0;
  for (const char* text : equationTexts) {
    const stack::Program source = stack::fromEquations(equationsFrom(text)).program;
    mutate(source, stack::toRegister(source), 400, different,
           [&](const regmachine::Program& target) { return behaveAlike(source, target); });
  }
  EXPECT_GT(different, 500);
}

TEST(ProverUnderMutation, StackCommandsUnderOneRegisterMachine) {
  int different = 0;
  std::mt19937_64 random(1);
  for (const char* text : equationTexts) {
    const stack::Program source = stack::fromEquations(equationsFrom(text)).program;
    const Compiled<regmachine::Program> target = stack::toRegister(source);
    for (int change = 0; change < 300; ++change) {
      const stack::Program changed = withOneCommandChanged(source, random);
      if (behaveAlike(changed, target.program)) continue;
      ++different;
      EXPECT_FALSE(prove(changed, target.program, target.map).proved) << "change " << change;
    }
  }
  EXPECT_GT(different, 400);
}

TEST(StackProver, ProvesRandomPrograms) {
  for (std::uint64_t index = 0; index < 200; ++index) {
    Choices choices(1, index);
    const std::string text = generateEquations(choices);
    const equations::Program source = equationsFrom(text);
    const stack::Program compiled = stack::fromEquations(source).program;
    EXPECT_EQ(prove(source, compiled, {}).reason, "") << text;
    for (const stack::Program& commands :
         {compiled, commandsFrom(generateStackCommands(choices))}) {
      const Compiled<regmachine::Program> target = stack::toRegister(commands);
      EXPECT_EQ(prove(commands, target.program, target.map).reason, "") << index;
    }
  }
}

TEST(StackProver, ProvesCommandsThatWereWrittenInAnotherOrder) {
  const Proof proof = prove(equationsFrom("f(x) = g(x + 1)\ng(y) = y"), commandsFrom(R"(
      read X; 1: firstframe(X); 2: pushreturn(4); 3: goto 8; 4: returntop
      5: fetch(1); 6: popbindings; 7: returnjump
      8: fetch(1); 9: push(1); 10: do-+; 11: pushreturn(6); 12: makeframe(1); 13: goto 5)"),
                            {});
  EXPECT_TRUE(proof.proved) << proof.reason;
}

TEST(StackProver, SeesADiscardedError) {
  const Proof proof = prove(equationsFrom("f(x) = 1"), commandsFrom(R"(
      read X; 1: firstframe(X); 2: pushreturn(4); 3: goto 5; 4: returntop
      5: fetch(1); 6: do-first; 7: makeframe(1); 8: popbindings
      9: push(1); 10: popbindings; 11: returnjump)"),
                            {});
  EXPECT_EQ(proof.reason, "the stack commands do a different operation");

  const stack::Program source = commandsFrom("read X; push(1); returntop");
  const auto target = regmachine::parse(Source("test", R"(
      read X; A := second(RETURNS); VALUES := pair(3, VALUES); return first(VALUES))"));
  EXPECT_EQ(prove(source, target, {.origins = {1, 1, 2}}).reason,
            "the two take apart or divide by different numbers, so one may fail alone");
}

// The call at 5 returns to 11, from where the program runs off its end.
TEST(StackProver, ACallIsNoTailCallUnlessItsCallerReturns) {
  const std::string text = R"(
      read X, Y; 1: firstframe(X, Y); 2: pushreturn(4); 3: goto 5; 4: returntop
      5: makeframe(0); 6: pushreturn(11); 7: goto 8
      8: push(1); 9: popbindings; 10: returnjump; 11: popbindings)";
  const stack::Program source = commandsFrom(text);
  const Compiled<regmachine::Program> right = stack::toRegister(source);
  EXPECT_TRUE(behaveAlike(source, right.program));
  EXPECT_TRUE(prove(source, right.program, right.map).proved);

  Compiled<regmachine::Program> wrong = stack::toRegister(commandsFrom(text + "; 12: returnjump"));
  std::ranges::replace(wrong.map.origins, 12U, 11U);
  EXPECT_FALSE(behaveAlike(source, wrong.program));
  const Proof proof = prove(source, wrong.program, wrong.map);
  EXPECT_EQ(proof.reason,
            "this return is not pushed, but the caller does not just return after the call");
  EXPECT_EQ(proof.places, std::vector<std::uint32_t>{5});
}

// The callee drops its frame and reads its caller's, which a tail call has taken away.
TEST(StackProver, ATailCallNeedsTheStacksToStayInStep) {
  const auto withCallee = [](const std::string& callee) {
    return commandsFrom(R"(
        read X, Y; 1: firstframe(X, Y); 2: pushreturn(4); 3: goto 5; 4: returntop
        5: makeframe(0); 6: pushreturn(8); 7: goto 10; 8: popbindings; 9: returnjump; )" +
                        callee);
  };
  const stack::Program source = withCallee("10: popbindings; 11: fetch(1); 12: returnjump");
  Compiled<regmachine::Program> target =
      stack::toRegister(withCallee("10: fetch(1); 11: popbindings; 12: returnjump"));
  const auto stretches = std::ranges::find(target.map.origins, 10U);
  const auto commands = target.program.commands.begin() + (stretches - target.map.origins.begin());
  std::rotate(commands, commands + 2, commands + 3);
  stretches[1] = 11;
  EXPECT_FALSE(behaveAlike(source, target.program));
  EXPECT_EQ(prove(source, target.program, target.map).reason,
            "the target makes tail calls, but here frames and returns may get out of step");
}

TEST(StackProver, DoesNotTrustItsHints) {
  const stack::Program source = stack::fromEquations(equationsFrom(equationTexts[0])).program;
  const Compiled<regmachine::Program> target = stack::toRegister(
      stack::fromEquations(equationsFrom("gcd(x, y) = if y = 0 then y else gcd(y, x mod y)"))
          .program);
  EXPECT_FALSE(prove(source, target.program, {}).proved);
  std::mt19937_64 random(1);
  for (int change = 0; change < 300; ++change) {
    SourceMap map = target.map;
    map.origins[random() % map.origins.size()] = random() % (source.commands.size() + 2);
    EXPECT_FALSE(prove(source, target.program, map).proved);
  }
}

}  // namespace
}  // namespace ctchain::chain
