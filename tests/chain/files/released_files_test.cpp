// What other people's tools rely on: output that fits the schemas, and old files that still open.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "chain/data/choices.hpp"
#include "chain/routes/translation.hpp"
#include "tests/chain/shell.hpp"

namespace ctchain {
namespace {

class Schema : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(shell("/usr/bin/python3 -c 'import jsonschema'").status, 0)
        << "python3-jsonschema is not installed";
    shell.write("swap.lisp0", "((DEFINE SWAP(X) = (CONS (TAIL X) (HEAD X))))");
  }

  /// Runs `commands`, and validates each NAME.json that they leave in the folder `out`.
  Reply validate(const std::string& schema, const std::string& commands) const {
    return shell(fmt::format(R"(rm -rf out; mkdir out; {}
        for file in out/*.json; do files+=(-i "$file"); done
        /usr/bin/python3 -m jsonschema --base-uri "file://$PROJECT/schemas/" "${{files[@]}}" \
          "$PROJECT/schemas/{}.schema.json")",
                             commands, schema));
  }

  void expectValid(const std::string& schema, const std::string& commands) const {
    const Reply reply = validate(schema, commands);
    EXPECT_EQ(reply.status, 0) << schema << ": " << reply.err.substr(0, 2'000);
  }

  Shell shell;
};

TEST_F(Schema, FitsAProgramOfEveryLanguage) {
  std::string commands;
  const auto compile = [&](const chain::Language& from, chain::Choices choices,
                           const chain::Language& to) {
    if (from.generate == nullptr) return;
    const std::string name = fmt::format("{}{}", commands.size(), from.extension);
    shell.write(name, from.generate(choices));
    commands +=
        fmt::format("ctchain compile {0} --to {1} -o out/{0}.json || exit\n", name, to.name);
  };
  for (const chain::Language* language : chain::allLanguages()) {
    for (std::uint64_t index = 0; index < 8; ++index) compile(*language, {3, index}, *language);
  }
  for (const chain::Translation& translation : chain::allTranslations()) {
    compile(*translation.from, chain::Choices(std::vector<std::uint32_t>()), *translation.to);
  }
  expectValid("artifact", commands +
                              "echo accept | ctchain compile - --to turing -o out/accept.json\n"
                              "ctchain export samples/composite.tm --one-way -o out\n"
                              "ctchain compile swap.lisp0 --to register -o out/swap.json");
}

TEST_F(Schema, FitsEveryReport) {
  expectValid("mark", R"(
      ctchain mark samples/class/larger.rm samples/class/handed-in --random 5 -o out/all.json
      ctchain mark samples/class/larger.rm swap.lisp0 --steps 1 --json >out/none.json)");
  expectValid("run", R"(
      ctchain run swap.lisp0 '(A B C)' --at turing --json >out/value.json
      ctchain run swap.lisp0 A --at simple --json >out/undefined.json
      ctchain run swap.lisp0 '(A)' --steps 1 --json >out/unknown.json
      ctchain run samples/self-interpreter.lisp0 A --at turing --timeout 1e-9 --json >out/early.json
      echo accept | ctchain run - --lang turing --at lisp0 1 --json >out/result.json
      ctchain run samples/composite.tm 1111 --json >out/tapes.json
      ctchain run swap.lisp0 --at turing --tape ' 1' --json >out/tape.json)");
  expectValid("trace", R"(
      for at in lisp0 list register simple turing s; do
        ctchain run swap.lisp0 '(A)' --at $at --trace --json | sed '$d' | sed -n '1,30p;$p'
      done | split -l 1 --additional-suffix .json - out/)");
  shell("ctchain export swap.lisp0 -o wrong && sed -i s/first/second/ wrong/register.json");
  expectValid("check", R"(
      echo '(A) => B' | ctchain check swap.lisp0 --inputs - --random 3 --json >out/cases.json
      ctchain check samples/other-tools/rotate.jff --compare result --json >out/result.json
      ctchain check samples/composite.tm 111 --json >out/tapes.json
      ctchain check wrong --random 8 --json >out/wrong.json
      ctchain export swap.lisp0 A -o folder && cp folder/check.json out)");
  expectValid("prove", R"(
      ctchain prove swap.lisp0 --json >out/proved.json
      ctchain prove samples/add.tm --json >out/alone.json
      echo 'read x, y; return x * y' | ctchain prove - --against samples/product.srm --json >out/a.json
      ctchain prove samples/add.tm --against samples/product.srm --json >out/differ.json
      ctchain prove wrong --json >out/refuted.json)");
  expectValid("export", "ctchain export swap.lisp0 A -o folder --json >out/export.json");
  expectValid("trace", R"(
      for at in equations stack lambda; do
        ctchain run samples/factorial.eq 2 --at $at --trace --json | sed '$d'
      done | split -l 1 --additional-suffix .json - out/)");
  expectValid("strategies", "ctchain strategies samples/arguments.lam --json >out/all.json");
  expectValid("reduce", "ctchain reduce ambiguity samples/dominoes.pcp --show --json >out/a.json");
  expectValid("pcp", R"(
      ctchain pcp samples/dominoes.pcp --json >out/solved.json
      echo a b | ctchain pcp - --json >out/none.json || true)");
  expectValid("fuzz", "ctchain fuzz --count 3 --json >out/fuzz.json");
}

TEST_F(Schema, RefusesWhatIsWrong) {
  const std::string compile = "ctchain compile samples/halve.srm --to simple --format json | ";
  EXPECT_EQ(validate("artifact", compile + "sed s/dec/halve/ >out/a.json").status, 1);
  EXPECT_EQ(validate("artifact", compile + "sed s/simple/turing/ >out/a.json").status, 1);
  const std::string check = "ctchain check samples/halve.srm 2 --json | ";
  EXPECT_EQ(validate("check", check + R"(sed 's/"value": "1"/"value": 1/' >out/a.json)").status, 1);
}

// These files were written by the first release. They are never to be changed.
TEST(VersionOne, StillOpens) {
  const Shell shell;
  const Reply reply = shell(R"(set -e; cd "$PROJECT/tests/fixtures/version-1"
      for file in lists/*.json lists/text/*; do
        answer=$(ctchain run "$file" '(2 . 1)') && test "$answer" = 1 || echo "$file"
      done
      for file in numbers/*; do
        answer=$(ctchain run "$file" 5) && test "$answer" = 7 || echo "$file"
      done
      ctchain check lists '(A B)' | tail -n 1)");
  EXPECT_EQ(reply.out, "✓ agree: all 5 levels give (B)\n") << reply.err;
}

}  // namespace
}  // namespace ctchain
