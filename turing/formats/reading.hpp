// What the readers share.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/diagnostic.hpp"
#include "turing/model/multitape.hpp"
#include "turing/model/rules.hpp"

namespace ctchain::turing {

/// The comment by which a file of ours says that it is Conventions::writesItsInput.
inline constexpr std::string_view writesItsInputComment =
    "The first states write the input, so run this on an empty tape.";

/// The comment by which a file of ours with final states says that the machine does not decide.
inline constexpr std::string_view decidesNothingComment =
    "This machine neither accepts nor rejects: a final state only ends its run.";

/// Takes those two comments into account, once all else is known.
void heedComments(const Source& source, Conventions& conventions);

/// Where `part`, a view into the source's text, lies.
Span spanOf(const Source& source, std::string_view part);
/// Removes a line from `text`, and gives it without its end.
std::string_view takeLine(std::string_view& text);
/// The words between blanks of any kind, up to `most` of them.
std::vector<std::string_view> splitWords(std::string_view line, std::size_t most);
/// The parts between separators, up to `most` of them.
std::vector<std::string_view> splitAt(std::string_view text, char separator, std::size_t most);
/// Without blanks of any kind at its ends.
std::string_view trimmed(std::string_view text);
/// Without quotes of any kind around it.
std::string_view unquoted(std::string_view word);
bool isAmong(std::string_view word, std::initializer_list<std::string_view> words);
/// Whether the other tools see one character, which to them is one UTF-16 unit.
bool isOneCharacter(std::string_view text);

/// Whether a symbol is hardly ever anything but the blank, as `_` and `□` are.
bool isBlankGlyph(std::string_view name);
/// `L`, `R` or `S`.
std::optional<Move> moveOfLetter(std::string_view letter);
/// The index of the state that the user wants to start in. Throws InputError.
State startNamed(const std::string& name, const std::vector<std::string>& names);

/// A stable partition. The standard one draws a warning from clang with g++ 12's library.
template <class Element, class Test>
void moveToFront(std::vector<Element>& elements, Test goesFirst) {
  std::vector<Element> first;
  std::vector<Element> rest;
  for (Element& element : elements)
    (goesFirst(element) ? first : rest).push_back(std::move(element));
  for (Element& element : rest) first.push_back(std::move(element));
  elements = std::move(first);
}

/// Adds a warning, unless there are so many already that it would only be noise.
void warn(Warnings& warnings, const Source& source, Span span, std::string message,
          std::string hint = {});

/// Gives the machine the starting tape of its file, where each character is a cell. One that a
/// typed tape has as a shorthand becomes a symbol of the machine, unless it is among the tool's
/// `blanks`.
void carryTape(Imported& machine, std::string_view text, std::string_view blanks = {});
void carryTape(Multitape& machine, std::string_view text, std::string_view blanks);

/// Whether Morphett's simulator halts in a state of this name.
bool isHaltingInMorphett(std::string_view state);

}  // namespace ctchain::turing
