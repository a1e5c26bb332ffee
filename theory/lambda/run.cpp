#include "theory/lambda/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "core/run/call_watch.hpp"
#include "theory/lambda/definitions.hpp"
#include "theory/lambda/normalise.hpp"
#include "theory/lambda/numeral.hpp"
#include "theory/lambda/substitution.hpp"
#include "theory/lambda/term.hpp"
#include "theory/step_counter.hpp"

namespace ctchain::lambda {
namespace {

constexpr std::size_t traceWidth = 2000;
constexpr std::size_t widestRedexCompared = 20'000;

// The term is held as a focus, and the frames around it. The reducer goes down to the next redex,
// and up again with each part that is finished.
class Reducer {
 public:
  Reducer(const Program& program, Strategy strategy, const RunOptions<Snapshot>& options)
      : program_(program),
        strategy_(strategy),
        options_(options),
        steps_(options.maxSteps),
        names_(program.definitions) {}

  /// Runs out of steps once it has made more nodes than `patience`.
  Run run(std::uint64_t patience) {
    const std::uint64_t madeBefore = Term::made();
    recordEnding(result_, [&] {
      uses_.resize(program_.expressions.size());
      roots_ = toTerms(program_, names_);
      isOpen_ = std::ranges::any_of(roots_, [](const Term& root) { return root->holdsFree; });
      focus_ = std::move(roots_.back());
      observe(Rule::None);
      // A definition may unfold for ever without making a node.
      for (std::uint64_t moves = 0; descend() || ascend(); poll()) {
        if (Term::made() - madeBefore + ++moves > patience) throwOutOfSteps(steps_.count());
      }
      result_.place.reset();
      result_.value = answer();
    });
    result_.steps.count = steps_.count();
    for (std::size_t id = 0; id < uses_.size(); ++id) {
      uses_[id].argument = idAt<ExpressionId>(id);
      if (uses_[id].passed + uses_[id].evaluated > 0) result_.arguments.push_back(uses_[id]);
    }
    return std::move(result_);
  }

 private:
  struct Frame {
    Term term;
    /// The parts before the one in focus are finished.
    std::array<Term, 3> parts;
    std::size_t inFocus = 0;
  };
  struct Redex {
    std::uint64_t hash = 0;
    /// Written out only once its hash has come twice.
    std::string text;
  };

  Program answer() const {
    Program value = toProgram(focus_, names_);
    const std::optional<std::size_t> number = program_.numerals ? numberOf(value) : std::nullopt;
    if (number) return constantTerm(Natural(*number));
    if (program_.definitions.empty()) return value;
    return linked(value.expressions, value.root(), program_.expressions, program_.definitions);
  }

  // Whether what cannot be reduced is left standing.
  bool isLenient() const { return strategy_ == Strategy::Normal && (isOpen_ || !binders_.empty()); }

  // Moves to the focus's first part, unless the focus is finished.
  bool descend() {
    switch (focus_->kind) {
      case Kind::Constant:
      case Kind::Bound:
      case Kind::Free: return false;
      case Kind::Defined: unfold(); return true;
      case Kind::Abstraction:
        if (strategy_ != Strategy::Normal || awaitsFunction()) return false;
        if (!frames_.empty() && !isLenient()) return false;
        watch_.returnFrom(frames_.size());
        binders_.push_back(focus_->id);
        break;
      case Kind::Argument:
        if (!focus_->evaluated) ++uses_[focus_->id].evaluated;
        if (focus_->evaluated || strategy_ != Strategy::ByNeed) {
          focus_ = focus_->parts[0];
          return true;
        }
        break;
      default: break;
    }
    frames_.push_back({focus_, focus_->parts});
    focus_ = std::move(frames_.back().parts[0]);
    return true;
  }

  void unfold() {
    result_.place = indexOf(program_.definitions[focus_->id].body);
    watchFor(focus_->hash, frames_.size(), [&] { return focus_; });
    steps_.step();
    focus_ = roots_[focus_->id];
    observe(Rule::Definition);
  }

  bool awaitsFunction() const {
    return !frames_.empty() && frames_.back().term->kind == Kind::Application &&
           frames_.back().inFocus == 0;
  }

  // Hands the finished focus to the frames around it, until there is a new focus to reduce.
  bool ascend() {
    while (!frames_.empty()) {
      poll();
      watch_.returnFrom(frames_.size());
      Frame& frame = frames_.back();
      frame.parts[frame.inFocus] = std::move(focus_);
      const Kind kind = frame.term->kind;
      if (kind == Kind::Argument) {
        frame.term->evaluated = true;
        focus_ = frame.term->parts[0] = frame.parts[0];
        frames_.pop_back();
        continue;
      }
      if (kind == Kind::Abstraction) {
        binders_.pop_back();
      } else {
        result_.place = frame.term->id;
        if (reduce(frame)) return true;
      }
      if (focusOnNextPart(frame)) return true;
      focus_ = frame.term.with(std::move(frame.parts));
      frames_.pop_back();
    }
    return false;
  }

  bool focusOnNextPart(Frame& frame) {
    ++frame.inFocus;
    if (frame.inFocus == frame.parts.size() || !frame.parts[frame.inFocus]) return false;
    focus_ = std::move(frame.parts[frame.inFocus]);
    return true;
  }

  // Reduces the top frame's term, unless it needs another part first or is left standing.
  bool reduce(Frame& frame) {
    const auto& [first, second, third] = frame.parts;
    if (frame.term->kind == Kind::Application && first->kind == Kind::Abstraction) {
      return applyFunction(frame);
    }
    if (frame.term->kind == Kind::Operation && second && frame.inFocus == 0) return false;
    const Term& last = frame.parts[frame.inFocus];
    const bool onConstants = first->kind == Kind::Constant && last->kind == Kind::Constant;
    if (isLenient() && (!onConstants || frame.term->kind == Kind::Application)) return false;
    if (frame.term->kind == Kind::Application && first->kind != Kind::Constant) return false;
    try {
      if (frame.term->kind == Kind::Application)
        throw Undefined(describe(first) + std::string(noFunction));
      if (frame.term->kind == Kind::Conditional) {
        contract(Rule::Conditional, theory::isTrue(constant(first, "a test")) ? second : third);
      } else {
        const Value& left = constant(first, "an operand");
        const Value& right = second ? constant(second, "an operand") : left;
        contract(Rule::Delta, Term({.constant = theory::apply(frame.term->op, left, right)}));
      }
      return true;
    } catch (const Undefined&) {
      if (!isLenient()) throw;
      return false;
    }
  }

  const Value& constant(const Term& term, std::string_view role) const {
    if (term->kind == Kind::Constant) return term->constant;
    throw Undefined(fmt::format("{} cannot be {}", describe(term), role));
  }

  std::string describe(const Term& term) const {
    const char* sort = term->kind == Kind::Abstraction ? "the function "
                       : term->kind == Kind::Free      ? "the free variable "
                       : term->kind == Kind::Constant  ? "the constant "
                                                       : "the term ";
    return sort + abbreviate(term, names_, binders_, 60);
  }

  bool applyFunction(Frame& frame) {
    Term& function = frame.parts[0];
    Term& argument = frame.parts[1];
    const ExpressionId site = program_.expressions[idAt<ExpressionId>(frame.term->id)].operands[1];
    const bool counts = program_.expressions[site].form != Form::Variable;
    if (strategy_ == Strategy::ByValue && frame.inFocus == 0) {
      if (counts) ++uses_[indexOf(site)].evaluated;
      return false;
    }
    while (auto renamed = renameCapturing(function, argument, binders_, names_)) {
      steps_.step();
      function = std::move(*renamed);
      focus_ = frame.parts[frame.inFocus];
      observe(Rule::Alpha);
    }
    watchFor(function->hash * 3 + argument->hash, frames_.size() - 1,
             [&] { return frame.term.with(frame.parts); });
    if (counts) ++uses_[indexOf(site)].passed;
    if (counts && strategy_ != Strategy::ByValue) {
      argument =
          Term({.kind = Kind::Argument, .id = indexOf(site), .parts = {std::move(argument)}});
    }
    contract(Rule::Beta, substitute(function, argument));
    return true;
  }

  // Puts `result` in place of the top frame's term.
  void contract(Rule rule, Term result) {
    steps_.step();
    focus_ = std::move(result);
    frames_.pop_back();
    observe(rule);
  }

  // A hash only says when to look: a redex has come again only if its whole text has.
  template <class MakeRedex>
  void watchFor(std::uint64_t hash, std::size_t depth, const MakeRedex& makeRedex) {
    if (const Redex* watched = watch_.watched(); watched != nullptr && watched->hash == hash) {
      const Term redex = makeRedex();
      std::string text = abbreviate(redex, names_, binders_, widestRedexCompared);
      if (text == watched->text) {
        throw Undefined(fmt::format("never halts: {} leads to itself again",
                                    abbreviate(redex, names_, binders_, 60)));
      }
      const bool isWhole = text.find("…") == std::string::npos;
      watch_.watch(isWhole ? Redex{hash, std::move(text)} : Redex{}, depth);
    } else if (watch_.wantsAnother(steps_.count())) {
      watch_.watch({hash, {}}, depth);
    }
  }

  void observe(Rule rule) {
    if (!options_.observer) return;
    Term whole = focus_;
    for (std::size_t i = frames_.size(); i-- > 0;) {
      const Frame& frame = frames_[i];
      if (frame.term->kind == Kind::Argument) {
        // Every place that shares the argument shows how far it has come.
        frame.term->parts[0] = whole;
        continue;
      }
      std::array<Term, 3> parts = frame.parts;
      parts[frame.inFocus] = std::move(whole);
      whole = frame.term.with(std::move(parts));
    }
    options_.observer({rule, abbreviate(whole, names_, {}, traceWidth), steps_.count(),
                       idAt<ExpressionId>(result_.place.value_or(0))});
  }

  const Program& program_;
  Strategy strategy_;
  const RunOptions<Snapshot>& options_;
  theory::StepCounter steps_;
  Run result_;
  std::vector<ArgumentUse> uses_;
  Names names_;
  /// The bodies of the definitions.
  std::vector<Term> roots_;
  bool isOpen_ = false;
  Term focus_;
  std::deque<Frame> frames_;
  Binders binders_;
  CallWatch<Redex> watch_;
};

Run runWithPatience(const Program& program, Strategy strategy, const RunOptions<Snapshot>& options,
                    std::uint64_t patience) {
  if (strategy != Strategy::Normal || options.literal || options.maxSteps != 0 ||
      options.observer) {
    return run(program, strategy, options);
  }
  if (program.expressions.size() < patience) {
    Run result = Reducer(program, strategy, options).run(patience);
    if (result.outcome != Outcome::Unknown || result.resource != Resource::Steps) return result;
  }
  return normalise(program);
}

}  // namespace

Run run(const Program& program, Strategy strategy, const RunOptions<Snapshot>& options) {
  return Reducer(program, strategy, options).run(endlessPatience);
}

Run runOnInputs(const Program& program, std::size_t count, Strategy strategy,
                const RunOptions<Snapshot>& options, std::uint64_t patience) {
  Run result = runWithPatience(program, strategy, options, patience);
  if (result.outcome != Outcome::Undefined || !result.reason.ends_with(noFunction)) return result;
  const std::vector<ExpressionId> sites = outerApplications(program, count);
  const auto site = std::ranges::find(sites, idAt<ExpressionId>(result.place.value_or(0)));
  if (site == sites.end()) return result;
  const auto taken = site - sites.begin();
  result.reason += fmt::format(": the term takes {} input{} here, but was given {}", taken,
                               taken == 1 ? "" : "s", count);
  return result;
}

}  // namespace ctchain::lambda
