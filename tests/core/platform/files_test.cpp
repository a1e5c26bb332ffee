#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <string>

#include "core/limits.hpp"
#include "core/text/file.hpp"
#include "tests/input_error.hpp"

namespace ctchain {
namespace {

namespace fs = std::filesystem;

class Files : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder.data()), nullptr); }
  void TearDown() override { fs::remove_all(folder); }
  std::string path(const std::string& name) const { return folder + "/" + name; }

  std::string folder = testing::TempDir() + "ctchain-XXXXXX";
};

TEST_F(Files, ReadingNamesTheCauseOfAFailure) {
  EXPECT_EQ(inputErrorOf([&] { readFile(folder); }), "0:0: cannot read it: Is a directory");
  EXPECT_EQ(inputErrorOf([&] { readFile(path("absent")); }),
            "0:0: cannot read it: No such file or directory");
}

TEST_F(Files, SizeIsLimited) {
  writeFile(path("large"), "");
  fs::resize_file(path("large"), maxFileBytes);
  EXPECT_EQ(readFile(path("large")).size(), maxFileBytes);
  fs::resize_file(path("large"), maxFileBytes + 1);
  EXPECT_EQ(inputErrorOf([&] { readFile(path("large")); }),
            "0:0: it is larger than the limit of 256 MiB");
}

TEST_F(Files, WritingKeepsLinksAndPermissions) {
  fs::create_symlink("target", path("link"));
  writeFile(path("link"), "old");
  fs::permissions(path("target"), fs::perms::owner_all);
  writeFile(path("link"), "new");
  EXPECT_TRUE(fs::is_symlink(path("link")));
  EXPECT_EQ(readFile(path("target")), "new");
  EXPECT_EQ(fs::status(path("target")).permissions(), fs::perms::owner_all);
  EXPECT_THROW(writeFile(folder, "x"), InputError);
  EXPECT_THROW(writeFile(path("no/folder"), "x"), InputError);
}

TEST_F(Files, AFailedWriteLeavesTheFileAsItWas) {
  writeFile(path("kept"), "old");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit tight{4, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const std::string error = inputErrorOf([&] { writeFile(path("kept"), "much too long"); });
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(error, "0:0: cannot write it: File too large");
  EXPECT_EQ(readFile(path("kept")), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

TEST_F(Files, OnLinuxAnOpenDescriptorIsWrittenInPlace) {
  writeFile(path("log"), "first ");
  const int descriptor = open(path("log").c_str(), O_WRONLY | O_APPEND);
  writeFile("/dev/fd/" + std::to_string(descriptor), "second");
  close(descriptor);
  EXPECT_EQ(readFile(path("log")), "first second");
}

}  // namespace
}  // namespace ctchain
