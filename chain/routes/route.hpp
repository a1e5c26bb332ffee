// Routes: the translations that lead from one language to another.
#pragma once

#include <string>
#include <vector>

#include "chain/routes/constructions.hpp"

namespace ctchain::chain {

/// What Settings::route may be, the usual one first.
std::vector<std::string> routeNames();

/// The way that the table of translations states, for the route of that name or else by default. It
/// is empty from a language to itself. Throws InputError.
Route findRoute(const Language& from, const Language& to, std::string_view name = {});

/// The way from a program down to a plain Turing machine.
Route routeDown(const Program& program, std::string_view name = {});

/// Makes `target` the translation of `source`: it gets its parent and its codings.
Program derivedFrom(const Program& source, const Translation& translation, Program target);

Program translate(const Program& source, const Translation& translation, const Settings& settings);

/// A Turing machine after its constructions. Any other program stays as it is.
Program makePlain(Program program, const Settings& settings);

/// The program in another language. The programs on the way are its ancestors.
Program compile(const Program& program, const Language& to, const Settings& settings);

}  // namespace ctchain::chain
