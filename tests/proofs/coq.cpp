#include "tests/proofs/coq.hpp"

#include <fmt/core.h>

#include <sstream>

#include "chain/data/choices.hpp"
#include "chain/prove/coq/checkers.hpp"
#include "chain/prove/coq/workshop.hpp"
#include "tests/chain/programs.hpp"

namespace ctchain::chain::coq {

void Questions::add(const std::string& definitions, const std::string& term) {
  text_ += fmt::format("Module Q{0}.\n{1}Eval vm_compute in {2}.\nEnd Q{0}.\n", ++count_,
                       definitions, term);
}

void Questions::addCheck(const Program& target) {
  const Program& source = *target.parent;
  const Checker& checker = *checkerOf(source, *target.language);
  const Written from = write(source);
  const Written to = write(target, from.variables);
  const Step step{source, target, from, to};
  requires_.insert(fmt::format("From Ctchain Require {}.\n", checker.module));
  add(from.definitions + to.definitions + checker.defineHints(step, "hints"),
      checkTerm(checker, step, "hints"));
}

std::vector<std::string> Questions::answers(const std::string& imports) const {
  std::string text = std::string(preamble) + "From Ctchain Require Import Verdict.\n";
  for (const std::string& line : requires_) text += line;
  text +=
      "Set Warnings \"-require-in-module\".\n"
      "Set Printing Width 100000000.\nSet Printing Depth 100000000.\n" +
      imports + text_;
  const platform::Finished coq = Workshop().compile({"Questions.v", text});
  std::vector<std::string> values;
  std::istringstream lines(coq.output);
  for (std::string line; std::getline(lines, line);) {
    constexpr std::string_view mark = "     = ";
    if (line.starts_with(mark)) values.push_back(line.substr(mark.size()));
  }
  if (!coq.succeeded || values.size() != count_) throw std::runtime_error(coq.output);
  return values;
}

Program randomProgram(const Language& language, std::uint64_t number) {
  Choices choices(1, number);
  return programFrom(fmt::format("random-{}{}", number, language.extension),
                     language.generate(choices));
}

}  // namespace ctchain::chain::coq
