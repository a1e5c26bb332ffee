#include "core/run/deep.hpp"

#include <pthread.h>

#include <cstddef>
#include <exception>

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

struct Job {
  const std::function<void()>* body;
  std::exception_ptr failure;
};

void* runJob(void* argument) {
  auto* job = static_cast<Job*>(argument);
  lowWaterMark = stackPosition() - (freshStack - reserve);
  try {
    (*job->body)();
  } catch (...) {
    job->failure = std::current_exception();
  }
  return nullptr;
}

}  // namespace

bool stackIsLow() {
  if (lowWaterMark == 0) lowWaterMark = stackPosition() - usableCallerStack;
  return stackPosition() < lowWaterMark;
}

void runOnFreshStack(const std::function<void()>& body) {
  Job job{&body, nullptr};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, freshStack);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, runJob, &job);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw Exhausted(Resource::Memory, "the system has no memory for a deeper stack");
  pthread_join(thread, nullptr);
  if (job.failure) std::rethrow_exception(job.failure);
}

}  // namespace ctchain::detail
