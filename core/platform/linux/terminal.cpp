#include "core/platform/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <ctime>
#include <string_view>

namespace ctchain::platform {
namespace {

void (*onFirstPress)() = nullptr;

// Tools such as `timeout` send the signal twice at once, to the process and to its group, which
// counts as one press.
void onPress(int signal) {
  constexpr double secondsBetweenPresses = 0.3;
  static constinit double firstPress = -1;
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const double now = static_cast<double>(clock.tv_sec) + static_cast<double>(clock.tv_nsec) / 1e9;
  if (firstPress < 0) {
    firstPress = now;
    onFirstPress();
  } else if (now - firstPress > secondsBetweenPresses) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

bool isTerminal(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  return isatty(fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::optional<std::size_t> terminalColumns(std::FILE* stream) {
  winsize window{};
  if (ioctl(fileno(stream), TIOCGWINSZ, &window) != 0 || window.ws_col <= 2) return std::nullopt;
  return window.ws_col;
}

void handleSignals(void (*onInterrupt)()) {
  onFirstPress = onInterrupt;
  struct sigaction action = {};
  action.sa_handler = onPress;
  sigaction(SIGINT, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace ctchain::platform
