// Unicode characters in UTF-8. Nothing here depends on the user's locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ctchain {

inline constexpr char32_t replacementCharacter = 0xFFFD;

/// The length of the valid character that starts at `offset`, or 0 if none does.
std::size_t characterLength(std::string_view text, std::size_t offset);
/// The character at `offset`, which moves past it. A bad byte gives the replacement character.
char32_t nextCharacter(std::string_view text, std::size_t& offset);
void appendCharacter(std::string& text, char32_t character);
std::string toUtf8(char32_t character);
std::size_t countCharacters(std::string_view text);
std::vector<std::string> charactersOf(std::string_view text);

constexpr bool isDigit(char32_t character) { return character >= '0' && character <= '9'; }
/// In any script.
bool isLetter(char32_t character);
/// Whether a terminal would obey the character rather than show it.
bool isControl(char32_t character);
char32_t toUpper(char32_t character);
std::string toUpper(std::string_view text);

/// The columns that `text` takes on a terminal.
std::size_t displayWidth(std::string_view text);
/// `text` with control characters other than `\n`, and bad bytes, replaced by visible ones.
std::string printable(std::string_view text);
/// `text` cut to at most `width` characters, ending in `…` if anything is left out.
std::string shorten(std::string_view text, std::size_t width = 60);
/// For messages: `'%'`, `'≥' (U+2265)` or `U+001B`.
std::string describeCharacter(char32_t character);

}  // namespace ctchain
