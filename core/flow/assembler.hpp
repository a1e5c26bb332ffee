// Collects a compiler's commands, with labels that are placed later and the origin of each command.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "core/run/budget.hpp"

#include "core/flow/control.hpp"
#include "core/limits.hpp"

namespace ctchain::flow {

/// Calls `visit` on each label that `command` names.
template <class Command, class Visit>
void forEachTarget(Command& command, Visit&& visit) {
  std::visit(
      [&](auto& alternative) {
        if constexpr (requires { alternative.to; }) {
          visit(alternative.to);
        } else if constexpr (requires { alternative.otherwise; }) {
          visit(alternative.then);
          visit(alternative.otherwise);
        }
      },
      command);
}

/// Emitted commands name the assembler's labels, which `finish` turns into real ones.
template <class Command>
class Assembler {
 public:
  /// The first `reserved` labels are the caller's to place: usually one for each source label.
  explicit Assembler(std::size_t reserved = 0) : places_(reserved) {}

  Label fresh() {
    places_.emplace_back();
    return idAt<Label>(places_.size() - 1);
  }
  void place(Label label) { places_[indexOf(label)] = idAt<Label>(commands_.size()); }
  Label here() {
    const Label label = fresh();
    place(label);
    return label;
  }
  /// Makes `label` another name for `target`, which may be placed later but is no alias itself.
  void alias(Label label, Label target) { aliases_.emplace_back(label, target); }
  /// The real label of one that has been placed.
  Label placeOf(Label label) const { return places_[indexOf(label)]; }
  std::size_t size() const { return commands_.size(); }

  void setOrigin(std::uint32_t origin) { origin_ = origin; }

  void emit(Command command) {
    poll();
    if (commands_.size() == maxProgramSize) {
      throw Exhausted(Resource::Size,
                      "that takes over " + std::to_string(maxProgramSize) + " commands");
    }
    commands_.push_back(std::move(command));
    origins_.push_back(origin_);
  }

  /// Emits what an error compiles to: a jump to itself.
  void emitStuck() { emit(Goto{here()}); }

  void finish(std::vector<Command>& commands, std::vector<std::uint32_t>& origins) {
    for (const auto& [label, target] : aliases_) places_[indexOf(label)] = placeOf(target);
    bool jumpsPastEnd = false;
    for (Command& command : commands_) {
      forEachTarget(command, [&](Label& label) {
        label = placeOf(label);
        jumpsPastEnd |= indexOf(label) == commands_.size();
      });
    }
    if (jumpsPastEnd) emit(Goto{idAt<Label>(commands_.size())});
    commands = std::move(commands_);
    origins = std::move(origins_);
  }

 private:
  std::vector<Label> places_;
  std::vector<std::pair<Label, Label>> aliases_;
  std::vector<Command> commands_;
  std::vector<std::uint32_t> origins_;
  std::uint32_t origin_ = 0;
};

}  // namespace ctchain::flow
