#include "tests/bench/process.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>

namespace ctchain::bench {

Measurement measure(std::vector<std::string> command) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return {};

  const auto start = std::chrono::steady_clock::now();
  // After vfork or posix_spawn, this process's own peak memory would count as the child's.
  const pid_t child = fork();
  if (child == 0) {
    dup2(ends[1], STDOUT_FILENO);
    execvp(words.front(), words.data());
    _exit(127);
  }
  close(ends[1]);
  Measurement result;
  std::array<char, 1 << 16> buffer{};
  for (ssize_t count = 0; (count = read(ends[0], buffer.data(), buffer.size())) > 0;) {
    result.output.append(buffer.data(), count);
  }
  close(ends[0]);
  int status = 0;
  rusage usage{};
  result.succeeded = child > 0 && wait4(child, &status, 0, &usage) == child && status == 0;
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  result.megabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
  return result;
}

}  // namespace ctchain::bench
