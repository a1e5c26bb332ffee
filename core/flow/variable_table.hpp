// Numbers a program's variables in the order in which a reader meets them.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "core/flow/control.hpp"
#include "core/flow/lexer.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::flow {

class VariableTable {
 public:
  explicit VariableTable(const std::vector<std::string>& inputs);

  /// `name` is in upper case.
  Variable intern(const std::string& name);
  /// Reads a variable whose value is used.
  Variable parseUse(Lexer& lexer);
  /// Reads a variable that is given a value.
  Variable parseTarget(Lexer& lexer);

  /// Warns of each variable that is used but never given a value, which is most often a slip.
  /// `initial` is what such a variable holds, and `adviceFor(name)` may give a hint.
  void warnOfUnset(const Source& source, std::string_view initial, Warnings& warnings,
                   std::string (*adviceFor)(const std::string& name) = nullptr) const;

  const std::vector<std::string>& names() const { return names_; }

 private:
  struct Usage {
    Span first;
    bool isSet = false;
  };

  std::vector<std::string> names_;
  std::vector<Usage> usage_;
  std::unordered_map<std::string, Variable> byName_;
};

}  // namespace ctchain::flow
