#include "chain/cli/console.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "chain/data/words.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::cli {
namespace {

constexpr const char* eraseLine = "\r\033[K";

constinit bool progressIsShown = false;
constinit bool pipeIsClosed = false;

void eraseProgress() {
  if (std::exchange(progressIsShown, false)) std::fputs(eraseLine, stderr);
}

void noteFailedWrite() {
  if (errno == EINTR) throw Exhausted(Resource::Interrupt, "interrupted");
  pipeIsClosed = errno == EPIPE;
  if (pipeIsClosed) return;
  throw InputError(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
}

}  // namespace

void print(std::string_view text) {
  eraseProgress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) noteFailedWrite();
}

void flushOutput() {
  eraseProgress();
  if (std::fflush(stdout) != 0) noteFailedWrite();
}

void printWhileRead(std::string_view text) {
  print(text);
  if (pipeIsClosed) throw ClosedPipe();
}

void tell(std::string_view text) {
  eraseProgress();
  std::fflush(stdout);
  std::fputs(printable(text).c_str(), stderr);
}

bool showsProgress() { return platform::isTerminal(stderr); }

void showProgress(std::string_view activity, const Progress& progress) {
  std::string line = fmt::format("{}: {:.1f} s", activity, progress.seconds);
  if (progress.steps != Steps{}) line += fmt::format(", {} steps", chain::grouped(progress.steps));
  if (progress.bytes > 0) line += fmt::format(", {} MiB", progress.bytes >> 20);
  line = shorten(printable(line), platform::terminalColumns(stderr).value_or(80) - 1);
  std::fputs((eraseLine + line).c_str(), stderr);
  progressIsShown = true;
}

std::string inked(Ink ink, std::string_view text) {
  static const bool hasColour = platform::isTerminal(stdout) && std::getenv("NO_COLOR") == nullptr;
  constexpr int codes[] = {0, 1, 2, 32, 31, 33};
  if (!hasColour || ink == Ink::Plain) return printable(text);
  return fmt::format("\033[{}m{}\033[0m", codes[static_cast<int>(ink)], printable(text));
}

}  // namespace ctchain::cli
