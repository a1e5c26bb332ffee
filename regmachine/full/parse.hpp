// Reads the text of a register machine program.
#pragma once

#include "core/flow/variable_table.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/lines.hpp"
#include "core/text/source.hpp"
#include "regmachine/full/syntax.hpp"

namespace ctchain::regmachine {

/// Throws InputError.
Program parse(const Source& source, Warnings& warnings, Lines* lines = nullptr);
/// Drops the warnings.
Program parse(const Source& source);

/// One expression or relation, for languages that have the same.
Expression parseValue(flow::Lexer& lexer, flow::VariableTable& variables);
Expression parseTest(flow::Lexer& lexer, flow::VariableTable& variables);

}  // namespace ctchain::regmachine
