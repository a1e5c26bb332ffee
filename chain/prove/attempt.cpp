#include "chain/prove/attempt.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "regmachine/solver/check/knowledge.hpp"
#include "regmachine/solver/terms/polynomial.hpp"

namespace ctchain::chain {

using flow::Label;

void Focus::on(Place place, const std::function<void()>& body) {
  place_ = place;
  try {
    body();
  } catch (const Unproved& failure) {
    fail(failure.what());
  } catch (const solver::TooComplex& failure) {
    fail(failure.what());
  } catch (const solver::check::Unconfirmed& failure) {
    fail(std::string("the checker cannot follow the solver's argument: ") + failure.what());
  }
  place_.reset();
}

void Focus::fail(const std::string& reason) {
  if (std::exchange(proof_.proved, false)) proof_.reason = reason;
  if (place_ && (proof_.places.empty() || proof_.places.back() != place_))
    proof_.places.push_back(*place_);
}

Proof attempt(const std::function<void(Focus&)>& body) {
  Focus focus;
  try {
    focus.on(std::nullopt, [&] { body(focus); });
  } catch (const Exhausted& failure) {
    focus.fail(failure.what());
  } catch (const InputError& failure) {
    focus.fail("a hint in the source map cannot be read: " + failure.diagnostic.message);
  }
  return std::move(focus).result();
}

const std::string& textHint(const SourceMap& map, const std::string& name) {
  const auto found = map.textHints.find(name);
  if (found == map.textHints.end()) throw Unproved("the source map has no hint \"" + name + "\"");
  return found->second;
}

const std::vector<std::uint32_t>& numberHint(const SourceMap& map, const std::string& name,
                                             std::size_t count) {
  const auto found = map.numberHints.find(name);
  if (found == map.numberHints.end()) throw Unproved("the source map has no hint \"" + name + "\"");
  require(found->second.size() == count, "the source map is for another source program");
  return found->second;
}

Label labelNumbered(std::uint32_t number, std::size_t size) {
  require(number >= 1 && number <= size, "the source map names a label that the target lacks");
  return idAt<Label>(number - 1);
}

std::vector<Label> firstOfEachOrigin(std::span<const std::uint32_t> origins, std::size_t count) {
  const auto none = idAt<Label>(origins.size());
  std::vector<Label> firsts(count, none);
  for (std::size_t index = origins.size(); index-- > 0;) {
    require(origins[index] <= count, "the source map is for another source program");
    if (origins[index] != 0) firsts[origins[index] - 1] = idAt<Label>(index);
  }
  require(std::find(firsts.begin(), firsts.end(), none) == firsts.end(),
          "the source map gives no place for some source command");
  return firsts;
}

Entries::Entries(std::vector<Label> labels, std::size_t targetSize)
    : labels_(std::move(labels)), isEntry_(targetSize + 1) {
  labels_.push_back(idAt<Label>(targetSize));
  for (const Label label : labels_) isEntry_[indexOf(label)] = true;
}

Entries Entries::hinted(const SourceMap& map, std::size_t sourceSize, std::size_t targetSize) {
  std::vector<Label> labels;
  for (const std::uint32_t number : numberHint(map, "entries", sourceSize)) {
    labels.push_back(labelNumbered(number, targetSize));
  }
  return {std::move(labels), targetSize};
}

Entries Entries::traced(const SourceMap& map, std::size_t sourceSize, std::size_t targetSize) {
  require(map.origins.size() == targetSize,
          "the source map is missing, or for another target program");
  return {firstOfEachOrigin(map.origins, sourceSize), targetSize};
}

std::vector<flow::Variable> matchByName(std::span<const std::string> names,
                                        std::vector<std::string>& table) {
  std::unordered_map<std::string, std::size_t> indices;
  for (std::size_t index = 0; index < table.size(); ++index) indices.emplace(table[index], index);
  std::vector<flow::Variable> matches;
  for (const std::string& name : names) {
    const auto [entry, isNew] = indices.try_emplace(name, table.size());
    if (isNew) table.push_back(name);
    matches.push_back(idAt<flow::Variable>(entry->second));
  }
  return matches;
}

}  // namespace ctchain::chain
