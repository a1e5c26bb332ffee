#include "turing/assembler.hpp"

#include <fmt/core.h>

#include "core/budget.hpp"
#include "core/limits.hpp"

namespace ctchain::turing {

Assembler::Place Assembler::newPlace() {
  labels_.emplace_back();
  return idAt<Place>(labels_.size() - 1);
}

void Assembler::put(Place place) { labels_[indexOf(place)] = idAt<flow::Label>(size()); }

Assembler::Place Assembler::here() {
  const Place place = newPlace();
  put(place);
  return place;
}

void Assembler::add(const Command& command) {
  poll();
  if (size() == maxProgramSize) {
    throw Exhausted(
        Resource::Size,
        fmt::format("the Turing machine would have more than {} commands", maxProgramSize));
  }
  commands_.push_back(command);
}

void Assembler::jump(Place to) { add(flow::Goto{flow::Label{indexOf(to)}}); }

void Assembler::branch(Symbol symbol, Place then, Place otherwise) {
  add(IfSymbol{symbol, flow::Label{indexOf(then)}, flow::Label{indexOf(otherwise)}});
}

void Assembler::jumpIf(Symbol symbol, Place to) {
  const Place next = newPlace();
  branch(symbol, to, next);
  put(next);
}

void Assembler::jumpUnless(Symbol symbol, Place to) {
  const Place next = newPlace();
  branch(symbol, next, to);
  put(next);
}

std::vector<Command> Assembler::finish() && {
  const auto resolve = [&](flow::Label& label) { label = labels_[indexOf(label)]; };
  for (Command& command : commands_) {
    if (auto* go = std::get_if<flow::Goto>(&command)) resolve(go->to);
    if (auto* test = std::get_if<IfSymbol>(&command)) {
      resolve(test->then);
      resolve(test->otherwise);
    }
  }
  return std::move(commands_);
}

}  // namespace ctchain::turing
