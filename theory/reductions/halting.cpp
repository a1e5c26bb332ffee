#include "theory/reductions/halting.hpp"

#include <set>
#include <string>

#include "lisp0/builder.hpp"
#include "lisp0/print.hpp"
#include "theory/unused_name.hpp"

namespace ctchain::reductions {
namespace {

using lisp0::FunctionId;
using lisp0::Node;

std::string unusedFunctionName(const std::string& stem, const lisp0::Program& program) {
  std::set<std::string> taken;
  for (const lisp0::Function& function : program.functions) taken.insert(function.name);
  return theory::unusedName(stem, taken);
}

}  // namespace

lisp0::Program diagonal(const lisp0::Program& decider) {
  lisp0::Builder make;
  const FunctionId r = make.declare(unusedFunctionName("R", decider), "P");
  const FunctionId selfHalts = make.include(decider).front();
  const Node p = make.variable();
  const Node t = make.quote(lisp0::Datum::truth(true));
  const Node answer = make.call(selfHalts, p);
  make.define(r, make.ifEqual(answer, t, make.call(r, p), t));
  return make.finish().program;
}

lisp0::Program haltNil(const lisp0::Program& program) {
  lisp0::Builder make;
  const FunctionId q = make.declare(unusedFunctionName("Q", program), "Y");
  const FunctionId p = make.include(program).front();
  const Node onItself = make.call(p, make.quote(lisp0::toDatum(program)));
  make.define(q, make.head(make.cons(make.quote(lisp0::Datum::truth(true)), onItself)));
  return make.finish().program;
}

lisp0::Program alwaysTrue() {
  lisp0::Builder make;
  const FunctionId any = make.declare("ANY");
  make.define(any, make.quote(lisp0::Datum::truth(true)));
  return make.finish().program;
}

}  // namespace ctchain::reductions
