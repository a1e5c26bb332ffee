#include "turing/compile/direct/writer.hpp"

#include <algorithm>

namespace ctchain::turing::direct {

void Writer::leftTo(char character) {
  const Label again = here();
  left();
  unless(character, again);
}

void Writer::rightTo(char character) {
  const Label again = here();
  right();
  unless(character, again);
}

void Writer::leftPast(char character) {
  const Label again = here();
  left();
  on(character, again);
}

void Writer::rightPast(char character) {
  const Label again = here();
  right();
  on(character, again);
}

void Writer::printText(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at > 0) right();
    print(text[at]);
  }
}

void Writer::fillLeftTo(char stop, char filler) {
  const Label done = fresh();
  on(stop, done);
  const Label again = here();
  print(filler);
  left();
  unless(stop, again);
  place(done);
}

Symbol Writer::symbol(char character) {
  const auto found = std::find_if(alphabet_.begin(), alphabet_.end(),
                                  [&](const std::string& name) { return name[0] == character; });
  const auto index = static_cast<std::size_t>(found - alphabet_.begin());
  if (found == alphabet_.end()) alphabet_.emplace_back(1, character);
  return idAt<Symbol>(index);
}

}  // namespace ctchain::turing::direct
