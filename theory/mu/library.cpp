#include "theory/mu/library.hpp"

#include <set>

#include "core/run/budget.hpp"
#include "theory/mu/parse.hpp"

namespace ctchain::mu {
namespace {

constexpr std::string_view libraryText =
#include "embedded/library.mu.inc"
    ;
constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";

void addWords(std::string_view text, std::set<std::string_view>& words) {
  for (std::size_t at = text.find_first_of(letters); at != std::string_view::npos;) {
    poll();
    const std::size_t end = text.find_first_not_of(letters, at);
    words.insert(text.substr(at, end - at));
    at = text.find_first_of(letters, end);
  }
}

}  // namespace

Program withLibrary(const std::string& text) {
  std::set<std::string_view> used;
  addWords(text, used);
  std::string needed;
  for (std::string_view rest = libraryText; !rest.empty();) {
    const std::string_view line = rest.substr(rest.substr(0, rest.size() - 1).rfind('\n') + 1);
    rest.remove_suffix(line.size());
    if (!used.contains(line.substr(0, line.find_first_not_of(letters)))) continue;
    addWords(line, used);
    needed.insert(0, line);
  }
  try {
    Warnings none;
    return parse(Source("compiled", needed + text), none);
  } catch (const InputError& error) {
    throw Exhausted(Resource::Size, error.diagnostic.message);
  }
}

}  // namespace ctchain::mu
