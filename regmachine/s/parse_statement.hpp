// Reads one statement of S, which may be a macro.
#pragma once

#include "core/flow/variable_table.hpp"
#include "regmachine/s/line_lexer.hpp"
#include "regmachine/s/macro_syntax.hpp"

namespace ctchain::slang {

struct ParsedStatement {
  Statement statement;
  /// The label that it jumps to, or an End token.
  flow::Token target;
};

ParsedStatement parseStatement(LineLexer& lexer, flow::VariableTable& variables);
flow::Variable parseVariable(LineLexer& lexer, flow::VariableTable& variables);

}  // namespace ctchain::slang
