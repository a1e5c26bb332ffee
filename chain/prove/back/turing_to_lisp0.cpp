// A LISP0 program against a Turing machine (report 12).
//
// A state is paired with a pipeline of functions if, whatever the tape, to run the machine from
// that state is to send the tape through the pipeline. The start is paired with the function that
// the program calls first. For each pair and each scanned symbol, both are run on an otherwise
// unknown tape until the machine moves its head. The program must then have printed the same, and
// call a function that moves the same way. What is left of the pipeline is paired with the next
// state. Each move is a call, so a machine that moves for ever has a program that calls for ever.
#include "chain/prove/back/turing_to_lisp0.hpp"

#include <set>

#include "chain/prove/attempt.hpp"
#include "chain/prove/back/tape_laws.hpp"
#include "core/run/budget.hpp"
#include "turing/compile/lisp0_coding.hpp"

namespace ctchain::chain {
namespace {

using lisp0::Datum;
using turing::Fate;
using turing::Move;
using turing::State;
using turing::Symbol;
using turing::TapeView;
using turing::Transition;

// A wrong program may have ever more pipelines, or ever longer ones.
constexpr std::size_t mostPipelinesOfState = 200;
constexpr std::size_t longestPipeline = 32;

class Prover {
 public:
  Prover(const turing::Machine& source, const lisp0::Program& target, TapeView view,
         turing::Alphabet alphabet, Focus& focus)
      : source_(source),
        view_(view),
        focus_(focus),
        lisp0_(target),
        laws_(lisp0_),
        atoms_(turing::atomsOf(alphabet)) {
    if (view == TapeView::Symbols) {
      // One more symbol stands for all that only the tape has.
      atoms_.push_back(lisp0_.someAtomBut(atoms_));
      alphabet.emplace_back();
    }
    table_ = source.table(alphabet);
    paired_.resize(table_.stateCount());
  }

  void run() {
    proveStart();
    while (!pending_.empty()) {
      const auto [state, pipeline] = std::move(pending_.back());
      pending_.pop_back();
      focus_.on(placeOf(state), [&] {
        for (std::size_t symbol = 0; symbol < atoms_.size(); ++symbol) {
          proveStep(state, pipeline, idAt<Symbol>(symbol));
        }
      });
    }
  }

 private:
  /// The program, part of the way through one step of the machine.
  struct Progress {
    Pipeline pipeline;
    /// Nothing once it is undefined.
    std::optional<Datum> value;
    std::size_t steps = 0;
  };

  std::uint32_t placeOf(State state) const {
    return table_.labels.empty() ? indexOf(state) : indexOf(table_.labels[indexOf(state)]);
  }

  Datum tapeWith(Symbol scanned) const {
    return TapeLaws::tapeOf(behind_, atoms_[indexOf(scanned)], ahead_);
  }

  void pair(State state, const Pipeline& pipeline) {
    std::set<Pipeline>& pipelines = paired_[indexOf(state)];
    require(pipelines.size() < mostPipelinesOfState, "the LISP0 program leaves calls behind");
    if (pipelines.insert(pipeline).second) pending_.emplace_back(state, pipeline);
  }

  void proveStart() {
    const lisp0::Program& target = lisp0_.program();
    const lisp0::Expression& start = target[target.functions.front().body];
    require(start.form == lisp0::Form::Call, "the LISP0 program does not begin with a call");
    if (view_ == TapeView::Symbols) {
      laws_.proveReadsTape(start.operands[0]);
    } else {
      require(atoms_[indexOf(turing::one)] == Datum::atom("1"), "the machine has no symbol 1");
      laws_.proveReadsNumbers(start.operands[0], source_.inputCount());
    }
    pair(table_.start, {start.callee});
  }

  /// What the machine does up to its next move.
  Transition stepOf(State state, Symbol scanned) const {
    Transition step = table_.at(state, scanned);
    std::set<std::pair<State, Symbol>> seen;
    while (step.fate == Fate::Continue && step.move == Move::Stay) {
      poll();
      if (!seen.emplace(step.next, step.write).second) return {.fate = Fate::Stuck};
      step = table_.at(step.next, step.write);
    }
    return step;
  }

  void advance(Progress& progress, const char* otherwise, OpenLisp0::Known known = {}) {
    // Without a move, a right program has nothing new to do once each function has had each symbol.
    const std::size_t mostSteps = 4 * lisp0_.program().functions.size() * atoms_.size();
    require(progress.value && !progress.pipeline.empty() &&
                progress.pipeline.size() <= longestPipeline && ++progress.steps <= mostSteps,
            otherwise);
    progress.value = lisp0_.advance(progress.pipeline, *progress.value, known);
  }

  void proveStep(State state, const Pipeline& pipeline, Symbol scanned) {
    const Transition step = stepOf(state, scanned);
    Progress progress{pipeline, tapeWith(scanned)};
    if (step.fate == Fate::Continue) return proveMove(step, progress);
    if (step.fate == Fate::Halt) return proveHalt(step, progress);
    proveUndefined(progress);
  }

  void proveMove(const Transition& step, Progress& progress) {
    while (!progress.value || progress.pipeline.empty() ||
           laws_.moveOf(progress.pipeline.back()) == Move::Stay) {
      advance(progress, "the LISP0 program does not move the head where the machine does");
    }
    require(laws_.moveOf(progress.pipeline.back()) == step.move,
            "the LISP0 program moves the head the other way");
    require(progress.value == tapeWith(step.write), "the LISP0 program leaves a different tape");
    progress.pipeline.pop_back();
    pair(step.next, progress.pipeline);
  }

  void proveHalt(const Transition& step, Progress& progress) {
    require(step.move == Move::Stay, "the machine moves as it halts");
    const bool givesTape = view_ == TapeView::Symbols;
    if (!result_) result_ = givesTape ? laws_.contentsFunction() : laws_.countingFunction();
    const KnownCall result{*result_, givesTape ? tapeWith(step.write) : ahead_, answer_};
    const char* const otherwise = "the LISP0 program does not give the machine's answer";
    while (!progress.pipeline.empty()) advance(progress, otherwise, {&result, 1});
    const std::optional<turing::Decision> decision = source_.decisionAt(placeOf(step.next));
    const Datum wanted = decision ? Datum::cons(turing::atomOf(*decision), answer_) : answer_;
    require(progress.value == wanted, otherwise);
  }

  /// The program must fail, or come back to where it has been.
  void proveUndefined(Progress& progress) {
    std::map<std::pair<Pipeline, std::uint64_t>, Datum> seen;
    while (progress.value) {
      const std::pair point(progress.pipeline, progress.value->handle().identity());
      if (!seen.emplace(point, *progress.value).second) return;
      advance(progress, "the machine is undefined here, and the LISP0 program is not seen to be");
    }
  }

  const turing::Machine& source_;
  TapeView view_;
  Focus& focus_;
  OpenLisp0 lisp0_;
  TapeLaws laws_;
  std::vector<Datum> atoms_;
  turing::Table table_;

  Datum behind_ = lisp0_.anything();
  Datum ahead_ = lisp0_.anything();
  Datum answer_ = lisp0_.anything();
  std::optional<lisp0::FunctionId> result_;

  std::vector<std::set<Pipeline>> paired_;
  std::vector<std::pair<State, Pipeline>> pending_;
};

}  // namespace

Proof prove(const turing::Machine& source, const lisp0::Program& target, TapeView view,
            const turing::Alphabet& alphabet) {
  return attempt([&](Focus& focus) { Prover(source, target, view, alphabet, focus).run(); });
}

}  // namespace ctchain::chain
