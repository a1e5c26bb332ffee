#include "chain/prove/coq/certificate.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "chain/prove/coq/checkers.hpp"
#include "chain/prove/proof_report.hpp"
#include "core/text/file.hpp"

namespace ctchain::chain::coq {
namespace {

/// In the first line of each file outside the library, so that no file of the user's is replaced.
constexpr std::string_view signature = "Written by ctchain";

std::string heading(std::string_view contents) {
  return fmt::format("(** {}: {}. *)\n", signature, contents);
}

const Checker& requireChecker(const Level& source, const Level& target) {
  if (const Checker* checker = checkerOf(source.program, target.language())) return *checker;
  throw InputError(fmt::format("Coq has no checker for {} → {}", source.name, target.name));
}

/// Coq's programs do not say how many inputs they take or whether they decide, so it cannot tell.
void requireAlike(const Level& source, const Level& target, const Step& step) {
  if (step.to.inputCount != step.from.inputCount && &target.language() != &lisp0Language) {
    throw InputError(
        fmt::format("{} and {} do not read the same number of inputs", source.name, target.name));
  }
  if (decides(source.program) != decides(target.program)) {
    throw InputError(
        fmt::format("only one of {} and {} accepts or rejects", source.name, target.name));
  }
}

/// The theorem about the levels so far.
class Claim {
 public:
  Claim(const Checker& checker, const Written& first) : hypotheses_(checker.hypotheses) {
    std::vector<std::string> names;
    while (names.size() < first.inputCount) names.push_back(fmt::format("x{}", names.size() + 1));
    inputs_ = checker.from == &lisp0Language ? names.front()
                                             : fmt::format("[{}]", fmt::join(names, "; "));
    if (first.takesAnyCount) names = {inputs_ = "xs"};
    if (!checker.variables.empty()) names = {std::string(checker.variables)};
    names.emplace_back("w");
    variables_ = fmt::format("{}", fmt::join(names, " "));
    premise_ = checker.premise.empty()
                   ? meaningOf(first)
                   : fmt::format(fmt::runtime(checker.premise), fmt::arg("inputs", inputs_));
  }

  /// Goes one level further, given the lemma `accepted`.
  void extend(const Checker& checker, const std::string& accepted) {
    const auto fill = [&](std::string_view text) {
      return fmt::format(fmt::runtime(text), fmt::arg("module", checker.module),
                         fmt::arg("inputs", inputs_), fmt::arg("accepted", accepted));
    };
    const std::string proof = "(" + fill(checker.proof) + ")";
    proof_ = proof_.empty() ? proof : fmt::format("(agree_then {}\n    {})", proof_, proof);
    inputs_ = fill(checker.inputs);
    if (!checker.code.empty()) {
      answer_ =
          fmt::format(fmt::runtime(answer_ == "v" ? "{} {}" : "{} ({})"), checker.code, answer_);
    }
  }

  std::string statement(const Written& last) const {
    return fmt::format("forall {},\n  {}{} w <->\n  {}", variables_,
                       hypotheses_.empty() ? "" : hypotheses_ + "\n  ", meaningOf(last),
                       answer_ == "v"
                           ? premise_ + " w"
                           : fmt::format("exists v, {} v /\\ w = {}", premise_, answer_));
  }

  std::string proof() const {
    return fmt::format("  intros.\n  exact ({}{} w).\n",
                       answer_ == "v" ? "proj1 agree_plainly " : "", proof_);
  }

 private:
  std::string meaningOf(const Written& program) const {
    return fmt::format("{}.computes {} {}", program.module, program.name, inputs_);
  }

  std::string variables_;
  std::string hypotheses_;
  std::string premise_;
  std::string inputs_;
  std::string answer_ = "v";
  std::string proof_;
};

std::string makefileOf(std::span<const File> files) {
  std::string text = fmt::format(
      "# {}: `make` checks the proof, and prints the theorem and its assumptions.\n"
      "COQC = ulimit -s $$(ulimit -H -s); coqc -noglob -Q {} Ctchain\n\n"
      ".PHONY: theorem\ntheorem: {}o\n\t$(COQC) {}\n\n%.vo: %.v\n\t$(COQC) $<\n\n",
      signature, libraryFolder, files[files.size() - 2].path, files.back().path);
  for (std::size_t index = 1; index + 1 < files.size(); ++index) {
    text += fmt::format("{}o: {}o\n", files[index].path, files[index - 1].path);
  }
  return text;
}

void requireOurs(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!exists(path, ignored)) return;
  const std::string text = is_regular_file(path, ignored) ? readFile(path.string()) : "";
  if (text.substr(0, text.find('\n')).find(signature) != std::string::npos) return;
  throw InputError(fmt::format("{} would be replaced", path.string()),
                   "move it, or choose another folder");
}

}  // namespace

std::string nameOfStep(const Language& from, const Language& to) {
  return fmt::format("{}_to_{}", from.name, to.name);
}

Certificate certificateOf(std::span<const Level> levels) {
  if (levels.size() < 2) throw InputError(nothingToProve);
  Certificate certificate{.modules = {"Data", "Agreement", "Verdict"}};
  for (std::size_t index = 1; index < levels.size() && !levels[index - 1].shortfall; ++index) {
    certificate.modules.push_back(requireChecker(levels[index - 1], levels[index]).module);
  }
  if (levels.back().shortfall) throw Exhausted(*levels.back().shortfall);

  Written current = write(levels.front().program);
  Claim claim(requireChecker(levels[0], levels[1]), current);
  std::string ends = current.definitions;
  std::string between;
  for (std::size_t index = 1; index < levels.size(); ++index) {
    const Level& source = levels[index - 1];
    const Level& target = levels[index];
    const Checker& checker = requireChecker(source, target);
    Written next = write(target.program, current.variables);
    const Step step{source.program, target.program, current, next};
    requireAlike(source, target, step);
    const std::string name = nameOfStep(source.language(), target.language());
    (index + 1 == levels.size() ? ends : between) += "\n" + next.definitions;
    (checker.premise.empty() ? between : ends) += checker.defineHints(step, name + "_hints");
    between += fmt::format("Lemma {0} : {1} = Accepted.\nProof. run_checker {0}. Qed.\n\n", name,
                           checkTerm(checker, step, name + "_hints"));
    claim.extend(checker, name);
    current = std::move(next);
  }

  certificate.theorem = claim.statement(current);
  certificate.files = {
      {"Programs.v", fmt::format("{}{}\n{}", heading("the two programs that the theorem is about"),
                                 preamble, ends)},
      {"Steps.v",
       fmt::format("{}{}From Ctchain Require {}.\nRequire Import Programs.\nImport Verdict.\n\n{}",
                   heading("the programs between, the hints, and the checks"), preamble,
                   fmt::join(certificate.modules, " "), between)},
      {"Certificate.v",
       fmt::format("{}From Coq Require Import List.\nFrom Ctchain Require Import Data Agreement.\n"
                   "Require Import Programs Steps.\nImport ListNotations.\n\n"
                   "Theorem equivalent : {}.\nProof.\n{}Qed.\n\n"
                   "Check equivalent.\nPrint Assumptions equivalent.\n",
                   heading("the theorem"), certificate.theorem, claim.proof())}};
  return certificate;
}

void writeProject(const std::string& folder, const Certificate& certificate) {
  std::vector<File> files = libraryFor(certificate.modules);
  const std::size_t libraryFiles = files.size();
  files.insert(files.end(), certificate.files.begin(), certificate.files.end());
  files.push_back({"Makefile", makefileOf(files)});
  files.push_back({"_CoqProject",
                   fmt::format("# {}, for editors.\n-Q {} Ctchain\n", signature, libraryFolder)});
  for (const File& file : std::span(files).subspan(libraryFiles)) {
    requireOurs(std::filesystem::path(folder) / file.path);
  }
  writeFiles(folder, files);
}

}  // namespace ctchain::chain::coq
