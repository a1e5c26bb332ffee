#include "regmachine/s/parse.hpp"

#include "regmachine/s/expand.hpp"
#include "regmachine/s/linker.hpp"

namespace ctchain::slang {

Program parse(const Source& source, Warnings& warnings, Lines* lines) {
  Linker linker(warnings);
  return expand(linker.load(source), linker, lines);
}

}  // namespace ctchain::slang
