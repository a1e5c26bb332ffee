// Running coqc in a scratch folder, with the library compiled once and kept between runs.
#pragma once

#include <functional>
#include <string>

#include "chain/prove/coq/library.hpp"
#include "core/platform/programs.hpp"

namespace ctchain::chain::coq {

/// A new folder that only this user may enter. It goes, with all in it, when this object does.
class ScratchFolder {
 public:
  /// Throws std::system_error.
  explicit ScratchFolder(const std::string& parent);
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// Every member throws InputError if Coq is missing or cannot be run, and obeys the budget.
class Workshop {
 public:
  /// `onFirstUse` is called if the library must be compiled, which takes about a minute.
  explicit Workshop(const std::function<void()>& onFirstUse = {});

  /// Compiles the file, which may require the library and the files before it. 0 lifts the limit.
  platform::Finished compile(const File& file, std::size_t mebibytes = 0);

 private:
  ScratchFolder scratch_;
  /// The folder that holds the compiled library's.
  std::string home_;
};

}  // namespace ctchain::chain::coq
