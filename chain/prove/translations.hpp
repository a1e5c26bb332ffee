// Validates one translation for every input: the same value, or both undefined.
//
// A proof works on the two programs as they stand. The source map only says where to look, so a
// wrong one can make a proof fail, but never succeed.
#pragma once

#include <cstdint>

#include <string>
#include <vector>

#include "core/source_map.hpp"
#include "lisp0/syntax.hpp"
#include "listmachine/syntax.hpp"
#include "regmachine/full/syntax.hpp"
#include "regmachine/s/syntax.hpp"
#include "regmachine/simple/syntax.hpp"
#include "regmachine/urm/syntax.hpp"
#include "regmachine/while/syntax.hpp"
#include "theory/equations/syntax.hpp"
#include "theory/stack/syntax.hpp"
#include "turing/model/syntax.hpp"

namespace ctchain::chain {

struct Proof {
  bool proved = false;
  /// The indices of the source commands or expressions at which it failed, if it got to any.
  std::vector<std::uint32_t> places;
  /// Of the first failure.
  std::string reason;
};

/// The arithmetic behind a proof as SMT-LIB files, in which every check must give `unsat`.
struct Obligations {
  struct File {
    std::string name;
    std::string text;
  };
  std::vector<File> files;
};

/// A proof that runs out of budget fails, with that as its reason.
Proof prove(const lisp0::Program& source, const listmachine::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);
Proof prove(const listmachine::Program& source, const regmachine::Program& target,
            const SourceMap& map, Obligations* obligations = nullptr);
Proof prove(const regmachine::Program& source, const simple::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);
Proof prove(const simple::Program& source, const turing::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);

Proof prove(const simple::Program& source, const regmachine::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);
Proof prove(const slang::Program& source, const simple::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);
Proof prove(const simple::Program& source, const slang::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);

Proof prove(const urm::Program& source, const regmachine::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);
Proof prove(const simple::Program& source, const urm::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);
Proof prove(const whilelang::Program& source, const regmachine::Program& target,
            const SourceMap& map, Obligations* obligations = nullptr);
Proof prove(const regmachine::Program& source, const whilelang::Program& target,
            const SourceMap& map, Obligations* obligations = nullptr);

Proof prove(const equations::Program& source, const stack::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);
Proof prove(const stack::Program& source, const regmachine::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);
/// The direct route.
Proof prove(const listmachine::Program& source, const turing::Program& target, const SourceMap& map,
            Obligations* obligations = nullptr);

}  // namespace ctchain::chain
