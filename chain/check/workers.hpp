// Work on all cores. The cell store takes no locks, so each worker is a process.
#pragma once

#include <cstring>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "chain/data/settings.hpp"
#include "core/platform/processes.hpp"

namespace ctchain::chain {

using platform::JobResult;

struct Jobs {
  std::size_t count = 0;
  /// What progress calls one job: "case".
  std::string_view noun;
  /// Runs in a worker, with the settings that a worker should use.
  std::function<std::string(std::size_t index, const Settings& settings)> work;
  /// Runs here, in any order, and says whether to go on.
  std::function<bool(std::size_t index, const JobResult& result)> take;
  /// Whether each job, even a single one, gets a process of its own.
  bool isolates = false;
};

/// Passes on a worker's InputError. An interrupt ends the work and is spent, as is a run's: the
/// result is then false. A single job is done in this process, unless it is to be isolated.
bool runInParallel(const Jobs& jobs, const Settings& settings);

/// The two ends of a result's way between processes. One function that lists a type's members,
/// `template <class End> void transfer(End& end, Type& value)`, serves both.
class Packer {
 public:
  template <class Plain>
    requires std::is_trivially_copyable_v<Plain>
  void operator()(const Plain& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  }
  void operator()(const std::string& text) {
    (*this)(text.size());
    bytes += text;
  }
  template <class Item>
  void sizeOf(const std::vector<Item>& items) {
    (*this)(items.size());
  }

  std::string bytes;
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : bytes_(bytes) {}

  template <class Plain>
    requires std::is_trivially_copyable_v<Plain>
  void operator()(Plain& value) {
    std::memcpy(static_cast<void*>(&value), take(sizeof value).data(), sizeof value);
  }
  void operator()(std::string& text) { text = take(takeSize()); }
  template <class Item>
  void sizeOf(std::vector<Item>& items) {
    items.resize(takeSize());
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = bytes_.substr(0, count);
    bytes_.remove_prefix(count);
    return taken;
  }
  std::size_t takeSize() {
    std::size_t size = 0;
    (*this)(size);
    return size;
  }

  std::string_view bytes_;
};

}  // namespace ctchain::chain
