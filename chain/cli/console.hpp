// Standard output and standard error.
#pragma once

#include <string>
#include <string_view>

#include "core/run/budget.hpp"

namespace ctchain::cli {

/// Standard output is buffered. These two throw InputError if writing fails. If nobody reads any
/// more, as after `| head`, they drop the text, so that the exit status still tells the verdict.
void print(std::string_view text);
void flushOutput();

struct ClosedPipe {};
/// For output that may have no end. Throws ClosedPipe when nobody reads it any more.
void printWhileRead(std::string_view text);

/// To standard error, with control characters made harmless.
void tell(std::string_view text);

/// Whether standard error is a terminal.
bool showsProgress();
/// One line on standard error, which the next output of any kind replaces.
void showProgress(std::string_view activity, const Progress& progress);

enum class Ink { Plain, Bold, Faint, Good, Bad, Doubtful };
/// `text`, coloured if standard output is a terminal and NO_COLOR is not set.
std::string inked(Ink ink, std::string_view text);

}  // namespace ctchain::cli
