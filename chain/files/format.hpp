// The forms in which a program can be written, in one table.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "chain/languages/language.hpp"

namespace ctchain::chain {

struct Format {
  std::string_view name;
  /// An output file with this extension is in this format, unless another is asked for.
  std::string_view extension;
  /// `start` holds coded inputs, and is given only to a format that is for one language.
  std::string (*write)(const Program& program, const std::optional<Inputs>& start,
                       Warnings& warnings);
  /// The one language that it is for, or null.
  const Language* language = nullptr;
  /// A format for figures has this instead of `write`. Its `language` is only the usual one.
  std::string (*draw)(const figure::Figure& figure, Warnings& warnings) = nullptr;
};

/// The program's state diagram, if it has one and no flow chart is asked for, and otherwise its
/// flow chart. Throws InputError if there is no such figure.
figure::Figure figureOf(const Program& program, const std::optional<Inputs>& start,
                        bool asFlowChart);

/// Text comes first.
std::span<const Format> allFormats();
/// Letter case does not matter. Throws InputError.
const Format& formatNamed(std::string_view name);
/// Text, unless the extension stands for another format.
const Format& formatOfPath(std::string_view path);

}  // namespace ctchain::chain
