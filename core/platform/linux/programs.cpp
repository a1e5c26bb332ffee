#include "core/platform/programs.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <system_error>
#include <utility>

namespace ctchain::platform {
namespace {

constexpr int millisecondsBetweenLooks = 100;

[[noreturn]] void throwError(int error) { throw std::system_error(error, std::generic_category()); }

/// Neither end survives an exec.
class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) throwError(errno);
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(reader());
    closeWriter();
  }

  int reader() const { return ends_[0]; }
  int writer() const { return ends_[1]; }
  void closeWriter() {
    if (writer() >= 0) close(std::exchange(ends_[1], -1));
  }

 private:
  std::array<int, 2> ends_{};
};

/// Is ended unless it has been waited for.
class Child {
 public:
  explicit Child(pid_t process) : process_(process) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (process_ < 0) return;
    kill(process_, SIGKILL);
    wait();
  }

  /// A status that cannot be had is no success.
  int wait() {
    int status = W_EXITCODE(1, 0);
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    process_ = -1;
    return status;
  }

 private:
  pid_t process_;
};

void setLimit(int resource, rlim_t wanted) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0) return;
  limit.rlim_cur = std::min(wanted, limit.rlim_max);
  setrlimit(resource, &limit);
}

// If the program cannot be started, the cause goes down `failure`.
[[noreturn]] void become(const Invocation& invocation, char* const* words, const Pipe& output,
                         const Pipe& failure) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  setLimit(RLIMIT_STACK, RLIM_INFINITY);
  if (invocation.mebibytes != 0) setLimit(RLIMIT_AS, rlim_t{invocation.mebibytes} << 20);
  dup2(output.writer(), STDOUT_FILENO);
  dup2(output.writer(), STDERR_FILENO);
  if (chdir(invocation.folder.c_str()) == 0) execvp(words[0], words);
  const int error = errno;
  _exit(write(failure.writer(), &error, sizeof error) < 0 ? 2 : 1);
}

std::string readToEnd(const Pipe& pipe, const std::function<void()>& whileWaiting) {
  std::string text;
  std::array<char, 4096> piece{};
  for (pollfd ready{pipe.reader(), POLLIN, 0};;) {
    whileWaiting();
    if (poll(&ready, 1, millisecondsBetweenLooks) <= 0) continue;
    const ssize_t size = read(pipe.reader(), piece.data(), piece.size());
    if (size == 0 || (size < 0 && errno != EINTR)) return text;
    if (size > 0) text.append(piece.data(), static_cast<std::size_t>(size));
  }
}

}  // namespace

Finished runProgram(const Invocation& invocation) {
  std::vector<std::string> copies = invocation.words;
  std::vector<char*> words(copies.size() + 1);
  std::ranges::transform(copies, words.begin(), [](std::string& word) { return word.data(); });
  Pipe output;
  Pipe failure;
  const pid_t process = fork();
  if (process < 0) throwError(errno);
  if (process == 0) become(invocation, words.data(), output, failure);
  Child child(process);
  output.closeWriter();
  failure.closeWriter();
  if (int error = 0; read(failure.reader(), &error, sizeof error) > 0) throwError(error);

  Finished finished{.output = readToEnd(output, invocation.whileWaiting)};
  const int status = child.wait();
  finished.succeeded = WIFEXITED(status) && WEXITSTATUS(status) == 0;
  if (WIFSIGNALED(status)) finished.output += strsignal(WTERMSIG(status));
  return finished;
}

std::string makePrivateFolder(const std::string& pathPrefix) {
  std::string path = pathPrefix + "XXXXXX";
  if (mkdtemp(path.data()) == nullptr) throwError(errno);
  return path;
}

}  // namespace ctchain::platform
