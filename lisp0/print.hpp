// Pure LISP0, as text and as data.
#pragma once

#include <string>

#include "lisp0/syntax.hpp"

namespace ctchain::lisp0 {

/// `((DEFINE F (X) = body) ...)`, ending in a newline. It reads back as a program and as a datum.
std::string print(const Program& program);
/// One expression on one line, cut to fit a message.
std::string print(const Program& program, ExpressionId expression);

/// The datum that print(program) reads as.
Datum toDatum(const Program& program);

}  // namespace ctchain::lisp0
