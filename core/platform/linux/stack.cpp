#include "core/platform/stack.hpp"

#include <pthread.h>

namespace ctchain::platform {

bool runOnNewStack(std::size_t bytes, const std::function<void()>& body) {
  using Body = std::function<void()>;
  const auto start = [](void* argument) -> void* {
    (*static_cast<const Body*>(argument))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, bytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, start, const_cast<Body*>(&body));
  pthread_attr_destroy(&attributes);
  if (error == 0) pthread_join(thread, nullptr);
  return error == 0;
}

}  // namespace ctchain::platform
