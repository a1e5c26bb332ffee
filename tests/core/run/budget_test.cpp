#include "core/run/budget.hpp"

#include <gtest/gtest.h>

#include "core/run/deep.hpp"

namespace ctchain {
namespace {

std::string refusalOf(std::size_t bytes) {
  try {
    requireMemory(bytes);
    return "";
  } catch (const Exhausted& error) {
    return error.what();
  }
}

TEST(Budget, RefusesWhatTheLimitOrTheSystemWouldNotGive) {
  EXPECT_EQ(refusalOf(std::size_t{1} << 22), "");
  EXPECT_EQ(refusalOf(SIZE_MAX / 2), "the system has no more memory");
  EXPECT_EQ(refusalOf(SIZE_MAX), "the system has no more memory");
  const Budget budget({.mebibytes = 2'000});
  EXPECT_EQ(refusalOf(std::size_t{2'000} << 20), "out of memory at 2000 MiB");
}

std::size_t depthOf(std::size_t calls, bool throws) {
  if (calls == 0 && throws) throw Exhausted(Resource::Steps, "at the bottom");
  return calls == 0 ? 0 : 1 + deeper([&] { return depthOf(calls - 1, throws); });
}

TEST(Deeper, OutgrowsTheStackAndPassesErrorsUp) {
  EXPECT_EQ(depthOf(300'000, false), 300'000U);
  EXPECT_THROW(depthOf(20'000, true), Exhausted);
}

}  // namespace
}  // namespace ctchain
