#include "theory/lambda/scope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/text/utf8.hpp"
#include "theory/expression/notation.hpp"
#include "theory/lambda/letters.hpp"

namespace ctchain::lambda {
namespace {

constexpr std::size_t mostWarnings = 100;
constexpr std::size_t mostHints = 10;

// In `let not = λx. not x in ...` the second `not` is the predefined one.
bool isSeenEarly(const Block& block, std::size_t position) {
  return block.names.size() > 1 ||
         !theory::isPredefined({flow::TokenKind::Word, block.names[position]});
}

}  // namespace

Scope::Scope(const Source& source, const Outline& known, std::span<const Definition> inherited)
    : source_(source), known_(known), found_{.joined = known.joined} {
  for (const Definition& definition : inherited) {
    bindings_[definition.name].definitions.push_back(defined_++);
  }
  std::uint32_t index = defined_;
  for (const std::string& name : known.definitions) bindings_[name].definitions.push_back(index++);
}

const Scope::Bindings* Scope::bindingsOf(const std::string& name) const {
  const auto found = bindings_.find(name);
  return found == bindings_.end() ? nullptr : &found->second;
}

bool Scope::has(const std::string& name) const {
  const Bindings* all = bindingsOf(name);
  return all != nullptr && !(all->local.empty() && all->coming.empty() && all->definitions.empty());
}

bool Scope::hasLocal(const std::string& name) const {
  const Bindings* all = bindingsOf(name);
  return all != nullptr && !all->local.empty();
}

bool Scope::hasEarlier(const std::string& name) const {
  const Bindings* all = bindingsOf(name);
  if (all == nullptr) return false;
  return !all->local.empty() || (!all->definitions.empty() && all->definitions[0] < defined_);
}

std::optional<Meaning> Scope::use(const std::string& name) {
  if (!has(name)) return std::nullopt;
  const Bindings& all = *bindingsOf(name);
  if (!all.local.empty()) return all.local.back();
  const auto later = std::ranges::lower_bound(all.definitions, defined_);
  if (later != all.definitions.begin()) return Meaning{true, *(later - 1)};
  if (all.coming.empty()) return Meaning{true, *later};

  const auto& [block, position] = all.coming.back();
  std::size_t& reach = block->found->reaches.back();
  reach = std::max(reach, position + 1);
  const Group group = block->group;
  if (position >= group.end) return std::nullopt;  // the next reading will know the group
  return Meaning{false, block->innerLevel + static_cast<std::uint32_t>(position - group.begin),
                 block->innerLevel, static_cast<std::uint32_t>(group.end - group.begin)};
}

// The report writes `yy` for `y y`.
std::vector<std::string> Scope::namesIn(const flow::Token& word) {
  if (has(word.text)) return {word.text};
  hasMetUnboundWord_ = true;
  const auto isBound = [&](const std::string& name) { return has(name); };
  std::vector<std::string> names = charactersOf(word.text);
  if (!std::ranges::all_of(names, isBound)) {
    names = noteJoinedParameters(names) ? std::vector<std::string>()
                                        : splitIntoNames(word.text, isBound);
  }
  if (names.empty()) {
    warnIn(freeVariables_, word, "is a free variable", spellingHint(word.text));
    return {word.text};
  }
  warn(word, "is read as " + shorten(fmt::format("{}", fmt::join(names, " "))));
  return names;
}

// Notes the parameters whose letters would bind all of a free word, if there are such.
bool Scope::noteJoinedParameters(const std::vector<std::string>& letters) {
  std::set<std::string> needed;
  for (const std::string& letter : letters) {
    if (has(letter)) continue;
    const Bindings* all = bindingsOf(letter);
    if (all == nullptr || all->joinable.empty()) return false;
    needed.insert(all->joinable.back());
  }
  found_.joined.merge(needed);
  return true;
}

void Scope::bind(const std::string& name) {
  bindings_[name].local.push_back({.index = depth()});
  binders_.push_back({name});
}

void Scope::bindAlone(const flow::Token& parameter) {
  std::vector<std::string> letters = possibleParameters(parameter.text);
  if (known_.joined.contains(parameter.text)) {
    warn(parameter, fmt::format("is read as the parameters {}", fmt::join(letters, " ")));
    for (const std::string& letter : letters) bind(letter);
    return;
  }
  if (!known_.joined.empty() && !letters.empty()) {
    warn(parameter, "is read as one parameter",
         "put spaces between its letters if they are several");
  }
  for (const std::string& letter : letters) bindings_[letter].joinable.push_back(parameter.text);
  bind(parameter.text);
  binders_.back().letters = std::move(letters);
}

void Scope::unbind() {
  const Binder& binder = binders_.back();
  if (binder.isVisible) bindings_[binder.name].local.pop_back();
  for (const std::string& letter : binder.letters) bindings_[letter].joinable.pop_back();
  binders_.pop_back();
}

void Scope::define(const std::string& name) {
  found_.definitions.push_back(name);
  std::vector<std::uint32_t>& indices = bindings_[name].definitions;
  if (indices.empty() || indices.back() < defined_) indices.push_back(defined_);
  ++defined_;
}

const Block* Scope::knownBlock(std::uint32_t key) const {
  const auto found = known_.blocks.find(key);
  return found == known_.blocks.end() ? nullptr : &found->second;
}

// The group of the binding at `position`, which is empty if it is in none.
Scope::Group Scope::groupAt(const Block* block, std::size_t position, Group last) {
  if (position < last.end) return last;
  Group group{position, position};
  if (block == nullptr || position >= block->reaches.size()) return group;
  group.end = std::max(position, block->reaches[position]);
  for (std::size_t i = position; i < group.end; ++i) {
    group.end = std::max(group.end, block->reaches[i]);
  }
  return group;
}

void Scope::bindMember(const std::string& name, std::size_t position, Group group) {
  poll();
  const std::uint32_t groupLevel = depth() - static_cast<std::uint32_t>(position - group.begin);
  bindings_[name].local.push_back(
      {false, depth(), groupLevel, static_cast<std::uint32_t>(group.end - group.begin)});
  binders_.push_back({name});
}

void Scope::foresee(std::uint32_t key) {
  const Block* block = knownBlock(key);
  Group group;
  for (std::size_t i = 0; block != nullptr && i < block->names.size(); ++i) {
    group = groupAt(block, i, group);
    bindMember(block->names[i], i, group);
  }
}

void Scope::beginBlock(std::uint32_t key) {
  OpenBlock& block = blocks_.emplace_back(OpenBlock{knownBlock(key), &found_.blocks[key]});
  for (std::size_t i = block.known == nullptr ? 0 : block.known->names.size(); i-- > 0;) {
    if (isSeenEarly(*block.known, i))
      bindings_[block.known->names[i]].coming.push_back({&block, i});
  }
}

void Scope::beginBinding() {
  OpenBlock& block = blocks_.back();
  const std::size_t position = block.found->names.size();
  block.found->reaches.push_back(0);
  block.group = groupAt(block.known, position, block.group);
  block.innerLevel = depth();
  for (std::size_t i = block.group.begin; i < block.group.end; ++i) {
    if (i < position) {
      bindMember(block.known->names[i], i, block.group);
    } else {
      binders_.push_back({.name = block.known->names[i], .isVisible = false});
    }
  }
}

void Scope::endBinding(const std::string& name) {
  OpenBlock& block = blocks_.back();
  const std::size_t position = block.found->names.size();
  block.found->names.push_back(name);
  if (block.known != nullptr && position < block.known->names.size() &&
      isSeenEarly(*block.known, position)) {
    bindings_[block.known->names[position]].coming.pop_back();
  }
  bindMember(name, position, block.group);
}

void Scope::endBlock() {
  const OpenBlock& block = blocks_.back();
  const std::size_t foreseen = block.known == nullptr ? 0 : block.known->names.size();
  for (std::size_t i = block.found->names.size(); i < foreseen; ++i) {
    if (isSeenEarly(*block.known, i)) bindings_[block.known->names[i]].coming.pop_back();
  }
  blocks_.pop_back();
}

std::string Scope::spellingHint(const std::string& word) {
  if (word.size() <= 2 || hinted_.size() == mostHints || !hinted_.insert(word).second) return {};
  std::vector<std::string> names;
  for (const auto& [name, _] : bindings_) {
    if (has(name)) names.push_back(name);
  }
  std::ranges::sort(names);
  const std::optional<std::string> close = closestSpelling(word, names);
  return close ? fmt::format("did you mean '{}'?", *close) : "";
}

void Scope::warnIn(Warnings& warnings, const flow::Token& word, const std::string& what,
                   const std::string& hint) {
  if (warnings.size() == mostWarnings || !warned_.emplace(word.text, what).second) return;
  warnings.push_back(diagnose(Severity::Warning, source_, word.span,
                              fmt::format("'{}' {}", shorten(word.text), what), hint));
}

// A file in the style of `λxy.x` has so many others that those on free variables would be lost.
Warnings Scope::warnings() const {
  Warnings all = otherWarnings_;
  const bool areFew = all.size() <= mostHints;
  all.insert(areFew ? all.end() : all.begin(), freeVariables_.begin(), freeVariables_.end());
  return all;
}

}  // namespace ctchain::lambda
