// The states can part only at a suspect: an instruction whose translation cannot be proved. Where
// both levels have variables, their runs are compared to see which suspect it is.
#include "chain/prove/parting.hpp"

#include <algorithm>
#include <array>

#include "chain/prove/attempt.hpp"
#include "chain/prove/provers.hpp"
#include "core/flow/liveness.hpp"
#include "core/flow/snapshot.hpp"
#include "regmachine/coding.hpp"

namespace ctchain::chain {
namespace {

using Suspects = std::span<const std::uint32_t>;

constexpr std::size_t mostValuesKept = 2'000'000;

bool isAmong(Suspects suspects, std::uint32_t index) {
  return std::ranges::find(suspects, index) != suspects.end();
}

/// A command of the source, and the values before it as the target should hold them.
struct Moment {
  std::uint32_t command;
  std::vector<Natural> values;
};

Natural asNumber(const Natural& number) { return number; }
Natural asNumber(const lisp0::Datum& list) { return regmachine::encode(list); }

template <class Kind, class See>
Run watch(const Program& program, const Inputs& inputs, Settings settings, const See& see) {
  settings.trace = [&](const TraceLine& line) {
    if (!see(*std::any_cast<const flow::Snapshot<Kind>*>(line.snapshot))) {
      throw Exhausted(Resource::Size, "seen enough");
    }
  };
  return run(program, inputs, settings);
}

// A solved loop of the target passes over moments of the source, so each state that the target has
// at the start of a stretch need only be some later moment's.
template <class From, class To, class Kind>
std::optional<std::uint32_t> compareRuns(const Program& target, const Inputs& inputs,
                                         Suspects suspects, const Settings& settings) {
  if (target.parent->getIf<From>() == nullptr || target.getIf<To>() == nullptr) return std::nullopt;
  const auto& chart = target.parent->as<From>();
  std::vector<std::string> targetNames = target.as<To>().variables;
  std::vector<Moment> moments;
  const Run whole = watch<Kind>(*target.parent, inputs, settings, [&](const auto& snapshot) {
    Moment& moment = moments.emplace_back(Moment{indexOf(snapshot.label), {}});
    for (const Kind& value : snapshot.variables) moment.values.push_back(asNumber(value));
    return moments.size() * (1 + moment.values.size()) < mostValuesKept;
  });
  if (whole.outcome == Outcome::Unknown || moments.empty()) return std::nullopt;

  const flow::Liveness liveness(chart);
  const std::vector<flow::Variable> inTarget = matchByName(chart.variables, targetNames);
  const std::vector<std::uint32_t>& origins = target.map->origins;
  auto lastShared = moments.begin();
  std::uint32_t origin = 0;
  const Run below = watch<Natural>(target, inputs, settings, [&](const auto& snapshot) {
    const std::uint32_t label = indexOf(snapshot.label);
    const std::uint32_t now = label < origins.size() ? origins[label] : 0;
    if (std::exchange(origin, now) == now || now == 0) return true;
    const auto isShared = [&](const Moment& moment) {
      const auto isHeld = [&](flow::Variable variable) {
        const std::size_t index = indexOf(inTarget[indexOf(variable)]);
        return moment.values[indexOf(variable)] ==
               (index < snapshot.variables.size() ? snapshot.variables[index] : Natural());
      };
      return moment.command == now - 1 &&
             std::ranges::all_of(liveness.before(idAt<flow::Label>(moment.command)), isHeld);
    };
    const auto shared = std::find_if(lastShared, moments.end(), isShared);
    if (shared != moments.end()) lastShared = shared;
    return shared != moments.end();
  });
  if (below.outcome == Outcome::Unknown && below.resource != Resource::Size) return std::nullopt;

  // After a solved loop, the fault may lie some commands further on.
  const auto isSuspect = [&](const Moment& moment) { return isAmong(suspects, moment.command); };
  const auto blamed = std::find_if(lastShared, moments.end(), isSuspect);
  return blamed == moments.end() ? std::nullopt : std::optional(blamed->command);
}

// The translations that keep each variable, by its name, as a number.
constexpr std::array comparisons = {
    compareRuns<listmachine::Program, regmachine::Program, lisp0::Datum>,
    compareRuns<regmachine::Program, simple::Program, Natural>};

std::optional<std::uint32_t> firstReached(const Program& source, const Inputs& inputs,
                                          Suspects suspects, const Settings& settings) {
  if (source.language->withTraps == nullptr) return suspects.front();
  Program trapped = source;
  trapped.syntax = std::make_shared<const std::any>(source.language->withTraps(source, suspects));
  const Run trial = run(trapped, inputs, settings);
  const bool isCaught =
      trial.outcome == Outcome::Undefined && trial.place && isAmong(suspects, *trial.place);
  return isCaught ? trial.place : std::nullopt;
}

}  // namespace

Parting findParting(const Program& target, const Inputs& inputs, const Settings& settings) {
  if (!target.parent) return {};
  Proof proof;
  {
    const Budget budget = settings.budgetFor("finding where the levels part");
    proof = proveTranslation(target);
  }
  if (proof.places.empty()) return {};
  const Program& source = *target.parent;
  for (const auto comparison : comparisons) {
    if (const auto seen = comparison(target, inputs, proof.places, settings))
      return {locate(source, *seen), true};
  }
  const auto reached = firstReached(source, inputs, proof.places, settings);
  return reached ? Parting{locate(source, *reached)} : Parting{};
}

}  // namespace ctchain::chain
