// The URM to the register machine, instruction for instruction. It reads every register but R0.
//
//   Z(n)          Rn := 0
//   S(n)          Rn := Rn + 1
//   T(m, n)       Rn := Rm
//   J(m, n, q)    if Rm = Rn goto q else the next command, or if m is n, goto q
//   HALT          goto the end
//   the end       return R1
#pragma once

#include "core/source_map.hpp"
#include "regmachine/full/syntax.hpp"
#include "regmachine/urm/syntax.hpp"

namespace ctchain::urm {

Compiled<regmachine::Program> toRegister(const Program& source);

}  // namespace ctchain::urm
