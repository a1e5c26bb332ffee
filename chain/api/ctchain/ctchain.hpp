// ctchain as a library: load, compile, run, check and export. Link the CMake target
// ctchain::ctchain. Inputs and answers are text, as on the command line.
//
// Only one thread at a time may use the library, or copy or destroy a Program.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "ctchain/version.hpp"

namespace ctchain::api {

/// A bad program, input, name or file. what() gives the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The budget ran out in reading, compiling or writing. In a run, it gives Outcome::Unknown
/// instead.
class OutOfBudget : public Error {
 public:
  using Error::Error;
};

/// Zero lifts a limit.
struct Options {
  double timeoutSeconds = 10;
  /// It is held against the memory of the whole process.
  std::size_t memoryMebibytes = 4096;
  std::uint64_t steps = 0;
  bool literal = false;
  /// "unary" or "direct". Left empty, it is what the program takes without --route.
  std::string route;
};

enum class Outcome { Value, Undefined, Unknown };
enum class Verdict { Agree, Inconclusive, Disagree };

struct Run {
  std::string level;
  Outcome outcome = Outcome::Unknown;
  std::string value;
  /// Decimal, or a lower bound that begins with `>`.
  std::string steps;
  /// Why there is no value.
  std::string reason;
  /// "accepted" or "rejected", if the program decides and has a value. Else empty.
  std::string result = {};
};

struct Check {
  Verdict verdict = Verdict::Inconclusive;
  std::vector<Run> levels;
  /// The whole report, as `ctchain check --json` prints it.
  std::string json;
};

/// A program in any language. It never changes, and copies are cheap.
class Program {
 public:
  /// The language comes from the file's extension, else from its content.
  static Program load(const std::string& path, const Options& options = {});
  /// Text or JSON. If `language` is empty it comes from the content.
  static Program parse(const std::string& text, const std::string& language = "",
                       const Options& options = {});

  std::string language() const;
  /// In commands, instructions or expressions.
  std::size_t size() const;
  /// What reading it warned of.
  const std::vector<std::string>& warnings() const;
  std::string text(const Options& options = {}) const;
  std::string json(const Options& options = {}) const;

  /// The result takes the same inputs and gives the same answers.
  Program compile(const std::string& language, const Options& options = {}) const;
  Run run(const std::vector<std::string>& inputs, const Options& options = {}) const;
  /// Runs every level from this one down to the Turing machine, and compares them.
  Check check(const std::vector<std::string>& inputs, const Options& options = {}) const;
  /// Writes those levels as JSON, as `ctchain export` does, and gives the files' paths. If the
  /// lowest do not fit the budget, it writes the others and throws OutOfBudget.
  std::vector<std::string> exportTo(const std::string& folder, const Options& options = {}) const;

 private:
  struct Contents;
  explicit Program(Contents contents);

  std::shared_ptr<const Contents> contents_;
};

}  // namespace ctchain::api
