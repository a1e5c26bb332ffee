// The flow chart assembler, with the jumps of a Turing machine.
#pragma once

#include "core/flow/assembler.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::turing {

class Assembler : public flow::Assembler<Command> {
 public:
  using flow::Assembler<Command>::Assembler;

  void jump(flow::Label to) { emit(flow::Goto{to}); }

  void jumpIf(Symbol symbol, flow::Label to) {
    const flow::Label next = fresh();
    emit(IfSymbol{symbol, to, next});
    place(next);
  }

  void jumpUnless(Symbol symbol, flow::Label to) {
    const flow::Label next = fresh();
    emit(IfSymbol{symbol, next, to});
    place(next);
  }
};

}  // namespace ctchain::turing
