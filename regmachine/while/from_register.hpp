// The register machine to a WHILE program with a single loop (the normal form theorem). PC holds
// the number of the next command, and each straight stretch of commands becomes one IF.
//
//   1: if X = 0 goto 4 else 2        PC := 1;
//   2: X := X - 1                    WHILE PC != 0 DO
//   3: goto 1                          IF PC = 1 THEN IF X1 = 0 THEN PC := 4 ELSE PC := 2 END END;
//   4: return Y                        IF PC = 2 THEN X1 := X1 - 1; PC := 1 END;
//                                      IF PC = 4 THEN X0 := Y; PC := 0 END
//                                    END
//
// Running off the end leaves a number in PC that no IF tests for.
#pragma once

#include "core/source_map.hpp"
#include "regmachine/while/syntax.hpp"

namespace ctchain::whilelang {

Compiled<Program> fromRegister(const regmachine::Program& source);

}  // namespace ctchain::whilelang
