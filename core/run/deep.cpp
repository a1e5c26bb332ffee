#include "core/run/deep.hpp"

#include <cstddef>
#include <exception>

#include "core/platform/stack.hpp"
#include "core/run/budget.hpp"

namespace ctchain::detail {
namespace {

// The size of the caller's own stack is unknown, so little of it is used.
constexpr std::size_t usableCallerStack = std::size_t{512} << 10;
constexpr std::size_t freshStack = std::size_t{32} << 20;
constexpr std::size_t reserve = std::size_t{1} << 20;

thread_local std::uintptr_t lowWaterMark = 0;

std::uintptr_t stackPosition() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

}  // namespace

bool stackIsLow() {
  if (lowWaterMark == 0) lowWaterMark = stackPosition() - usableCallerStack;
  return stackPosition() < lowWaterMark;
}

void runOnFreshStack(const std::function<void()>& body) {
  std::exception_ptr failure;
  const bool hasRun = platform::runOnNewStack(freshStack, [&] {
    lowWaterMark = stackPosition() - (freshStack - reserve);
    try {
      body();
    } catch (...) {
      failure = std::current_exception();
    }
  });
  if (!hasRun) throw Exhausted(Resource::Size, "the system cannot give a deeper stack");
  if (failure) std::rethrow_exception(failure);
}

}  // namespace ctchain::detail
