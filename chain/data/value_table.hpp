// The values that a page shows, each written once however many snapshots hold it.
#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/json/json.hpp"
#include "core/natural/natural.hpp"
#include "lisp0/datum.hpp"

namespace ctchain::view {

class ValueTable {
 public:
  /// Equal values get the same index. The number 0 has the index 0.
  ValueTable() { add(Natural()); }

  std::uint32_t add(const Natural& number);
  std::uint32_t add(const lisp0::Datum& datum);
  std::uint32_t add(const std::string& text);
  /// Also notes the list that the number is the code of.
  std::uint32_t addCode(const Natural& code);

  /// Writes "values" and "decodings" into an open object.
  void writeJson(JsonWriter& json) const;

 private:
  using Index = std::unordered_map<std::uint64_t, std::uint32_t>;
  template <class Value>
  std::uint32_t addTo(Index& index, const Value& value, std::size_t width);

  std::vector<std::string> texts_;
  /// Keeps the values alive, so that their identities stay theirs.
  std::vector<Handle> held_;
  Index numbers_;
  Index data_;
  std::unordered_map<std::string, std::uint32_t> words_;
  /// By the index of a code, the index of its list, or 0 for none.
  std::unordered_map<std::uint32_t, std::uint32_t> decodings_;
};

}  // namespace ctchain::view
