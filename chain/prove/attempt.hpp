// What the proofs of all translations share: failing, and reading hints that may be wrong.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "chain/prove/translations.hpp"
#include "core/flow/control.hpp"

namespace ctchain::chain {

class Unproved : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Unproved(otherwise);
}

/// Follows which source instruction is being proved, and collects those that fail.
class Focus {
 public:
  using Place = std::optional<std::uint32_t>;

  void moveTo(Place place) { place_ = place; }
  /// Proves one part. If it fails, the other parts still get their turn.
  void on(Place place, const std::function<void()>& body);
  void fail(const std::string& reason);
  Proof result() && { return std::move(proof_); }

 private:
  Place place_;
  Proof proof_{.proved = true};
};

/// Runs a proof that fails by throwing.
Proof attempt(const std::function<void(Focus&)>& body);

const std::string& textHint(const SourceMap& map, const std::string& name);
const std::vector<std::uint32_t>& numberHint(const SourceMap& map, const std::string& name,
                                             std::size_t count);
/// The label with that number, in a program of `size` commands.
flow::Label labelNumbered(std::uint32_t number, std::size_t size);

/// For each of `count` source commands, the first target command that claims to come from it.
std::vector<flow::Label> firstOfEachOrigin(std::span<const std::uint32_t> origins,
                                           std::size_t count);

/// The target labels at which the stretches of the source commands begin.
class Entries {
 public:
  Entries(std::vector<flow::Label> labels, std::size_t targetSize);
  /// From the hint "entries".
  static Entries hinted(const SourceMap& map, std::size_t sourceSize, std::size_t targetSize);
  /// From the origins.
  static Entries traced(const SourceMap& map, std::size_t sourceSize, std::size_t targetSize);

  /// The place past the source's last command stands for the place past the target's.
  flow::Label operator[](flow::Label source) const { return labels_[indexOf(source)]; }
  bool contains(flow::Label target) const {
    return indexOf(target) < isEntry_.size() && isEntry_[indexOf(target)];
  }

 private:
  std::vector<flow::Label> labels_;
  std::vector<bool> isEntry_;
};

/// For each of `names`, its index in `table`, to which those that it lacks are added.
std::vector<flow::Variable> matchByName(std::span<const std::string> names,
                                        std::vector<std::string>& table);

}  // namespace ctchain::chain
