#include "chain/mark/mark.hpp"

#include <fmt/core.h>

#include "chain/check/workers.hpp"

namespace ctchain::mark {
namespace {

template <class End>
void transfer(End& end, Mark& mark) {
  end(mark.verdict), end(mark.passed), end(mark.hasInput);
  end(mark.input), end(mark.expected), end(mark.got), end(mark.message);
}

std::string oneLine(const Diagnostic& fault) {
  const std::string place =
      fault.line == 0 ? "" : fmt::format("line {}, column {}: ", fault.line, fault.column);
  // A hint at a flag is for whoever runs the command, and the message is for the student.
  const bool hasHint = !fault.hint.empty() && fault.hint.find("--") == std::string::npos;
  return place + fault.message + (hasHint ? "; " + fault.hint : "");
}

Mark markFile(const Exercise& exercise, const std::string& file, const Loader& load,
              const chain::Settings& settings) {
  try {
    return judge(exercise, load(file, settings), settings).mark;
  } catch (const InputError& error) {
    return {.verdict = Verdict::Unreadable, .message = oneLine(error.diagnostic)};
  } catch (const Exhausted& error) {
    if (error.resource == Resource::Interrupt) throw;
    return {.message = fmt::format("it could not be marked: {}", error.what())};
  }
}

}  // namespace

Marks markFiles(const Exercise& exercise, std::span<const std::string> files, const Loader& load,
                const chain::Settings& settings) {
  Marks result;
  for (const std::string& file : files) {
    result.marks.push_back(
        {.file = file, .cases = exercise.questions.size(), .message = "not marked: interrupted"});
  }
  const auto work = [&](std::size_t index, const chain::Settings& own) {
    Mark mark = markFile(exercise, files[index], load, own);
    chain::Packer packer;
    transfer(packer, mark);
    return std::move(packer.bytes);
  };
  const auto take = [&](std::size_t index, const chain::JobResult& job) {
    if (job.crash) {
      result.marks[index].message = "ctchain crashed: " + *job.crash;
    } else {
      chain::Unpacker unpacker(job.bytes);
      transfer(unpacker, result.marks[index]);
    }
    return true;
  };
  result.interrupted = !chain::runInParallel(
      {.count = files.size(), .noun = "file", .work = work, .take = take, .isolates = true},
      settings);
  return result;
}

}  // namespace ctchain::mark
