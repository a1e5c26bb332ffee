#include "chain/data/value_table.hpp"

#include <optional>

#include "core/natural/form.hpp"
#include "regmachine/coding.hpp"

namespace ctchain::view {
namespace {

using lisp0::Datum;

constexpr std::size_t numberWidth = 72;
constexpr std::size_t datumWidth = 120;

// Decodes only as many pairs as can be shown, so that the cost does not grow with the list.
std::optional<Datum> decodeBeginning(const Natural& code, std::size_t& pairs) {
  constexpr std::uint64_t longestAtomBits = 4096;
  if (code.isOdd() || code.isZero()) {
    const bool isShort = natural::flatBits(code).value_or(UINT64_MAX) <= longestAtomBits;
    return isShort ? regmachine::decode(code) : Datum::atom("…");
  }
  if (pairs == 0) return Datum::atom("…");
  --pairs;
  const std::optional<Datum> head = decodeBeginning(first(code), pairs);
  const std::optional<Datum> tail = head ? decodeBeginning(second(code), pairs) : std::nullopt;
  return tail ? std::optional(Datum::cons(*head, *tail)) : std::nullopt;
}

}  // namespace

template <class Value>
std::uint32_t ValueTable::addTo(Index& index, const Value& value, std::size_t width) {
  const std::uint64_t identity = value.handle().identity();
  if (const auto found = index.find(identity); found != index.end()) return found->second;
  texts_.push_back(abbreviate(value, width));
  held_.push_back(value.handle());
  return index[identity] = static_cast<std::uint32_t>(texts_.size() - 1);
}

std::uint32_t ValueTable::add(const Natural& number) {
  return addTo(numbers_, number, numberWidth);
}

std::uint32_t ValueTable::add(const Datum& datum) { return addTo(data_, datum, datumWidth); }

std::uint32_t ValueTable::add(const std::string& text) {
  const auto [entry, isNew] = words_.try_emplace(text, texts_.size());
  if (isNew) texts_.push_back(text);
  return entry->second;
}

std::uint32_t ValueTable::addCode(const Natural& code) {
  const std::uint32_t index = add(code);
  if (!decodings_.contains(index)) {
    std::size_t pairs = datumWidth / 2;
    const std::optional<Datum> list = decodeBeginning(code, pairs);
    decodings_[index] = list ? add(*list) : 0;
  }
  return index;
}

void ValueTable::writeJson(JsonWriter& json) const {
  json.key("values").beginArray();
  for (const std::string& text : texts_) json.string(text);
  json.end().key("decodings").beginArray();
  for (std::uint32_t index = 0; index < texts_.size(); ++index) {
    const auto found = decodings_.find(index);
    json.integer(found == decodings_.end() ? 0 : found->second);
  }
  json.end();
}

}  // namespace ctchain::view
