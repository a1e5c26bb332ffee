// The frame of a compiler that turns each command of a flattened program into a stretch of
// commands.
#pragma once

#include <string>
#include <vector>

#include "core/flow/assembler.hpp"
#include "core/source_map.hpp"

namespace ctchain::flow {

/// Calls `translate(label, command)` on each command of `flat`, and finishes `code` into `out`,
/// with the hint "entries". `code` has a reserved label for each of `flat`'s, and one for its end.
template <class Flat, class Target, class Command, class Translate>
void translateEach(const Compiled<Flat>& flat, Assembler<Command>& code, Compiled<Target>& out,
                   Translate&& translate) {
  std::vector<std::uint32_t>& entries = out.map.numberHints["entries"];
  const auto& commands = flat.program.commands;
  for (std::size_t index = 0; index < commands.size(); ++index) {
    const auto label = idAt<Label>(index);
    const std::size_t start = code.size();
    code.place(label);
    code.setOrigin(flat.map.origins[index]);
    entries.push_back(numberOf(code.placeOf(label)));
    std::visit([&](const auto& command) { translate(label, command); }, commands[index]);
    // Each command takes at least one step, so a loop that never ends stays one.
    if (code.size() == start) code.emit(Goto{next(label)});
  }
  code.place(idAt<Label>(commands.size()));
  code.finish(out.program.commands, out.map.origins);
}

}  // namespace ctchain::flow
