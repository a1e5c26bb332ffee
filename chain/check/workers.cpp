#include "chain/check/workers.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <list>

#include "chain/data/words.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::chain {
namespace {

constexpr int millisecondsBetweenChecks = 100;

struct Header {
  std::size_t length = 0;
  std::size_t isError = 0;
};

bool sendAll(int socket, const void* data, std::size_t size) {
  for (const auto* next = static_cast<const char*>(data); size > 0;) {
    const ssize_t sent = send(socket, next, size, MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    next += std::max<ssize_t>(sent, 0);
    size -= std::max<ssize_t>(sent, 0);
  }
  return true;
}

bool receiveAll(int socket, void* data, std::size_t size) {
  for (auto* next = static_cast<char*>(data); size > 0;) {
    const ssize_t received = read(socket, next, size);
    if (received == 0 || (received < 0 && errno != EINTR)) return false;
    next += std::max<ssize_t>(received, 0);
    size -= std::max<ssize_t>(received, 0);
  }
  return true;
}

// Any other exception ends the worker, which its parent reports.
[[noreturn]] void serve(int socket, const Jobs& jobs, Settings settings) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGINT, SIG_IGN);
  settings.onProgress = nullptr;
  const Budget silent(noLimits);
  for (std::size_t index = 0; receiveAll(socket, &index, sizeof index);) {
    Header header;
    std::string result;
    try {
      result = jobs.work(index, settings);
    } catch (const InputError& error) {
      header.isError = 1;
      result = error.diagnostic.message;
    }
    header.length = result.size();
    if (!sendAll(socket, &header, sizeof header)) break;
    if (!sendAll(socket, result.data(), result.size())) break;
  }
  _exit(0);
}

class Worker {
 public:
  Worker(const Jobs& jobs, const Settings& settings) {
    int ends[2] = {-1, -1};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0) process_ = fork();
    if (process_ == 0) serve(ends[1], jobs, settings);
    close(ends[1]);
    socket_ = ends[0];
    if (process_ > 0) return;
    close(socket_);
    throw Exhausted(Resource::Size, "the system cannot start another process");
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() {
    kill(process_, SIGKILL);
    close(socket_);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) continue;
  }

  void start(std::size_t job) {
    job_ = job;
    sendAll(socket_, &job, sizeof job);
  }

  std::optional<std::string> finish() const {
    Header header;
    if (!receiveAll(socket_, &header, sizeof header)) return std::nullopt;
    std::string result(header.length, '\0');
    if (!receiveAll(socket_, result.data(), result.size())) return std::nullopt;
    if (header.isError != 0) throw InputError(result);
    return result;
  }

  int socket() const { return socket_; }
  std::size_t job() const { return job_; }

 private:
  pid_t process_ = -1;
  int socket_ = -1;
  std::size_t job_ = 0;
};

std::size_t coreCount() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

// Workers that have just been heard go to the back of the list, so that none is starved.
std::list<Worker>::iterator waitForOne(std::list<Worker>& workers) {
  std::vector<pollfd> sockets;
  for (const Worker& worker : workers) sockets.push_back({worker.socket(), POLLIN, 0});
  do {
    checkBudget();
  } while (::poll(sockets.data(), sockets.size(), millisecondsBetweenChecks) <= 0);
  auto ready = workers.begin();
  for (std::size_t i = 0; sockets[i].revents == 0; ++i) ++ready;
  workers.splice(workers.end(), workers, ready);
  return ready;
}

void distribute(const Jobs& jobs, const Settings& settings) {
  std::size_t started = 0;
  std::size_t done = 0;
  const Budget budget(noLimits, [&](const Progress& progress) {
    if (!settings.onProgress) return;
    settings.onProgress(fmt::format("{} of {}", grouped(done), counted(jobs.count, jobs.noun)),
                        {.seconds = progress.seconds});
  });
  const std::size_t cores = coreCount();
  std::list<Worker> workers;
  for (; done < jobs.count; ++done) {
    while (workers.size() < cores && started < jobs.count) {
      workers.emplace_back(jobs, settings).start(started++);
    }
    const auto worker = waitForOne(workers);
    const std::size_t job = worker->job();
    const std::optional<std::string> result = worker->finish();
    if (result && started < jobs.count) {
      worker->start(started++);
    } else {
      workers.erase(worker);
    }
    if (!jobs.take(job, result)) return;
  }
}

}  // namespace

bool runInParallel(const Jobs& jobs, const Settings& settings) {
  try {
    if (jobs.count == 1) {
      jobs.take(0, jobs.work(0, settings));
    } else {
      distribute(jobs, settings);
    }
    return true;
  } catch (const Exhausted& error) {
    if (error.resource != Resource::Interrupt) throw;
    setInterrupted(false);
    return false;
  }
}

}  // namespace ctchain::chain
