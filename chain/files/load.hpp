// Reading a program of any kind.
#pragma once

#include "chain/languages/language.hpp"

namespace ctchain::chain {

/// If `language` is null it comes from the source's extension, else from its content.
/// Throws InputError.
Program load(Source source, const Language* language, Warnings& warnings);

}  // namespace ctchain::chain
