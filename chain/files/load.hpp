// Reading a program of any kind.
#pragma once

#include "chain/languages/language.hpp"

namespace ctchain::chain {

/// If `language` is null it comes from the source's extension, else from its content.
/// It is given the flags of `reading` that it takes. Throws InputError.
Program load(Source source, const Language* language, Warnings& warnings,
             const Reading& reading = {});

/// Whether that flag of a Reading has a say in how the program is read.
bool heeds(const Program& program, std::string_view flag);

}  // namespace ctchain::chain
