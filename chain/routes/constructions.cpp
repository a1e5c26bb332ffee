#include "chain/routes/constructions.hpp"

#include "chain/languages/turing.hpp"
#include "turing/multitape/constructions.hpp"

namespace ctchain::chain {
namespace {

template <auto construct>
constexpr Translation construction(std::string_view level, std::string_view title) {
  return {.from = &turingLanguage,
          .to = &turingLanguage,
          .compile = [](const Program& source, const Settings&) -> Compiled<std::any> {
            auto [machine, map] = construct(turing::multitapeOf(source.as<turing::Machine>()));
            return {std::move(machine), std::move(map)};
          },
          .pace = Pace::Entries,
          .level = level,
          .title = title};
}

constexpr Translation constructions[] = {
    construction<turing::toDeterministic>("deterministic", "the deterministic machine"),
    construction<turing::toTwoWay>("two-way", "the two-way machine"),
    construction<turing::toOneTape>("one-tape", "the one-tape machine"),
};

}  // namespace

std::span<const Translation> allConstructions() { return constructions; }

Route constructionsFor(const Program& program) {
  const turing::Multitape* machine = multitapeIn(program);
  if (machine == nullptr) return {};
  const auto& [toDeterministic, toTwoWay, toOneTape] = constructions;
  const bool isDeterministic = turing::isDeterministic(*machine);
  Route route;
  if (!isDeterministic) route.push_back(&toDeterministic);
  if (machine->oneWayTapes > 0) route.push_back(&toTwoWay);
  if (machine->tapeCount > 1 || !isDeterministic) route.push_back(&toOneTape);
  return route;
}

}  // namespace ctchain::chain
