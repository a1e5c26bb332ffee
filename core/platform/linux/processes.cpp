#include "core/platform/processes.hpp"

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
#include <cstring>
#include <list>
#include <system_error>
#include <utility>
#include <vector>

namespace ctchain::platform {
namespace {

constexpr int millisecondsBetweenLooks = 100;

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

[[noreturn]] void serve(int socket, const SharedJobs& jobs) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGINT, SIG_IGN);
  for (std::size_t index = 0; receiveAll(socket, &index, sizeof index);) {
    const std::string result = jobs.work(index);
    const std::size_t length = result.size();
    if (!sendAll(socket, &length, sizeof length) || !sendAll(socket, result.data(), length)) break;
  }
  _exit(0);
}

std::string describeDeath(int status) {
  if (WIFEXITED(status)) return fmt::format("exit status {}", WEXITSTATUS(status));
  const int signal = WTERMSIG(status);
  return fmt::format("{} (signal {}){}", strsignal(signal), signal,
                     signal == SIGKILL ? ", perhaps for want of memory" : "");
}

class Worker {
 public:
  explicit Worker(const SharedJobs& jobs) {
    int ends[2] = {-1, -1};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0) process_ = fork();
    if (process_ == 0) serve(ends[1], jobs);
    const int error = errno;
    close(ends[1]);
    socket_ = ends[0];
    if (process_ > 0) return;
    close(socket_);
    throw std::system_error(error, std::generic_category());
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() {
    if (process_ > 0) bury();
    close(socket_);
  }

  void start(std::size_t job) {
    job_ = job;
    sendAll(socket_, &job, sizeof job);
  }

  JobResult finish() {
    if (std::size_t length = 0; receiveAll(socket_, &length, sizeof length)) {
      std::string bytes(length, '\0');
      if (receiveAll(socket_, bytes.data(), length)) return {std::move(bytes)};
    }
    return {.crash = describeDeath(bury())};
  }

  int socket() const { return socket_; }
  std::size_t job() const { return job_; }

 private:
  // Gives its status. One that is dying already keeps its own cause.
  int bury() {
    const pid_t process = std::exchange(process_, -1);
    kill(process, SIGKILL);
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) continue;
    return status;
  }

  pid_t process_ = -1;
  int socket_ = -1;
  std::size_t job_ = 0;
};

std::size_t coreCount() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

// Workers that have just been heard go to the back of the list, so that none is starved.
std::list<Worker>::iterator waitForOne(std::list<Worker>& workers, const SharedJobs& jobs) {
  std::vector<pollfd> sockets;
  for (const Worker& worker : workers) sockets.push_back({worker.socket(), POLLIN, 0});
  do {
    jobs.whileWaiting();
  } while (::poll(sockets.data(), sockets.size(), millisecondsBetweenLooks) <= 0);
  auto ready = workers.begin();
  for (std::size_t i = 0; sockets[i].revents == 0; ++i) ++ready;
  workers.splice(workers.end(), workers, ready);
  return ready;
}

}  // namespace

void shareAmongCores(const SharedJobs& jobs) {
  const std::size_t cores = coreCount();
  std::list<Worker> workers;
  for (std::size_t started = 0, done = 0; done < jobs.count; ++done) {
    while (workers.size() < cores && started < jobs.count) {
      workers.emplace_back(jobs).start(started++);
    }
    const auto worker = waitForOne(workers, jobs);
    const std::size_t job = worker->job();
    JobResult result = worker->finish();
    if (!result.crash && !jobs.isolates && started < jobs.count) {
      worker->start(started++);
    } else {
      workers.erase(worker);
    }
    if (!jobs.take(job, std::move(result))) return;
  }
}

}  // namespace ctchain::platform
