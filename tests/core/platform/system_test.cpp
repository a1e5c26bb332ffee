// These run on both platforms, except those whose names begin with OnLinux.
#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "core/platform/memory.hpp"
#include "core/platform/processes.hpp"
#include "core/platform/terminal.hpp"

namespace ctchain::platform {
namespace {

TEST(Memory, IsGranted) {
  EXPECT_TRUE(canAllocate(hugePageBytes));
  void* block = allocateHugePages(hugePageBytes);
  EXPECT_NE(block, nullptr);
  std::free(block);
}

TEST(Memory, OnLinuxIsMeasuredAndRefused) {
  constexpr std::size_t bytes = 16 * hugePageBytes;
  const std::size_t before = residentBytes().value();
  const std::vector<char> block(bytes, 1);
  EXPECT_GT(residentBytes().value(), before + bytes / 2);
  EXPECT_FALSE(canAllocate(SIZE_MAX / 2));
}

TEST(Processes, DoEachJobOnceUntilToldToStop) {
  for (const std::size_t wanted : {3, 20}) {
    std::vector<int> times(20);
    std::size_t taken = 0;
    const auto take = [&](std::size_t index, const JobResult& result) {
      EXPECT_EQ(result.bytes, std::string(index * 50'000, 'x'));
      EXPECT_EQ(++times[index], 1);
      return ++taken < wanted;
    };
    const auto work = [](std::size_t index) { return std::string(index * 50'000, 'x'); };
    shareAmongCores({times.size(), work, take, [] {}});
    EXPECT_EQ(taken, wanted);
  }
}

TEST(Processes, OnLinuxSayHowAWorkerDied) {
  std::vector<std::string> ends(4);
  const auto work = [](std::size_t index) {
    if (index == 0) std::raise(SIGKILL);
    if (index == 1) _exit(7);
    return "done";
  };
  const auto take = [&](std::size_t index, const JobResult& result) {
    ends[index] = result.crash.value_or(result.bytes);
    return true;
  };
  shareAmongCores({ends.size(), work, take, [] {}});
  EXPECT_EQ(ends, (std::vector<std::string>{"Killed (signal 9), perhaps for want of memory",
                                            "exit status 7", "done", "done"}));
}

TEST(Terminal, AFileIsNone) {
  std::FILE* file = std::tmpfile();
  ASSERT_NE(file, nullptr);
  EXPECT_FALSE(isTerminal(file));
  EXPECT_EQ(terminalColumns(file), std::nullopt);
  std::fclose(file);
}

}  // namespace
}  // namespace ctchain::platform
