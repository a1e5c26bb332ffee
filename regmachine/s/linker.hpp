// Finds the function that each call names: a definition in the same file, else the program
// `NAME.s` beside it, else a standard function.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/text/diagnostic.hpp"
#include "regmachine/s/macro_syntax.hpp"

namespace ctchain::slang {

/// Owns every file that a program needs. Throws InputError.
class Linker {
 public:
  explicit Linker(Warnings& warnings);

  /// Reads the program and all that it calls. `source` must outlive the linker.
  const Definition& load(const Source& source);
  /// One of the definitions in standard.s.
  const Definition& standard(const std::string& name) const;

 private:
  struct Unit {
    File file;
    /// By name in upper case.
    std::map<std::string, Definition*> definitions;
  };
  struct Found {
    Unit* unit;
    Definition* definition;
  };

  Unit& read(const Source& source);
  void linkAll(Unit& unit);
  void link(Unit& unit, Definition& definition);
  void link(Unit& unit, Term& term);
  Found find(Unit& unit, const Term& call);
  const std::map<std::string, std::string>& programsBeside(const Source& source);
  [[noreturn]] void failCycle(const Source& source, const Term& call) const;
  [[noreturn]] void failUnknown(const Unit& unit, const Term& call);

  Warnings& warnings_;
  std::deque<Source> sources_;
  std::deque<Unit> units_;
  Unit* standard_;
  std::map<std::string, Unit*> unitsByPath_;
  /// The paths of the `.s` files in the program's folder, by name in upper case.
  std::optional<std::map<std::string, std::string>> neighbours_;
  /// False while a definition is being linked.
  std::unordered_map<const Definition*, bool> isLinked_;
  std::vector<const Definition*> callers_;
};

}  // namespace ctchain::slang
