#include "tests/bench/class.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>

namespace ctchain::bench {
namespace {

constexpr const char* right[] = {
    "[A] IF X1 = 0 GOTO E\nX1 <- X1 - 1\nY <- Y + X2\nGOTO A\n",
    "Z <- X2\n[A] IF Z != 0 GOTO B\nGOTO E\n[B] Z <- Z - 1\nZ2 <- X1 + Y\nY <- Z2\nGOTO A\n",
    "[A] IF X1 = 0 GOTO E\nX1 <- X1 - 1\nZ <- X2\n"
    "[B] IF Z = 0 GOTO A\nZ <- Z - 1\nY <- Y + 1\nGOTO B\n",
    "[A] IF Z >= X2 GOTO E\nY <- Y + X1\nZ <- Z + 1\nGOTO A\n"};
constexpr const char* wrong[] = {
    "[A] Y <- Y + X2\nX1 <- X1 - 1\nIF X1 != 0 GOTO A\n",
    "[A] IF X1 = 0 GOTO E\nX1 <- X1 - 1\nY <- Y + X1\nGOTO A\n",
    "[A] IF X1 = 0 GOTO E\nX1 <- X1 - 1\n[B] IF X2 = 0 GOTO A\nX2 <- X2 - 1\nY <- Y + 1\nGOTO B\n"};
constexpr const char* plainLoop = "[A] Y <- Y + X2\nZ <- Z + 1\nIF X1 = 0 GOTO A\nY <- X1 * X2\n";
// Where X1 < X2, about half the time, it looks for a rational square root of 2.
constexpr const char* hiddenLoop =
    "Y <- X1 * X2\nIF X1 >= X2 GOTO E\n"
    "[A] Z <- Z + 1\n[B] IF Z2 * Z2 >= 2 * Z * Z GOTO C\nZ2 <- Z2 + 1\nGOTO B\n"
    "[C] IF Z2 * Z2 != 2 * Z * Z GOTO A\n";

}  // namespace

Work markClass(const std::string& ctchain, const std::string& folder) {
  const std::string handedIn = folder + "/handed-in";
  std::filesystem::create_directories(handedIn);
  std::ofstream(folder + "/times.rm") << "read x, y; return x * y\n";
  for (int student = 0; student < 200; ++student) {
    const int kind = student % 20;
    std::ofstream(fmt::format("{}/{:03}.s", handedIn, student))
        << fmt::format("Z{0} <- Z{0} + 1\n", student + 3)
        << (kind == 0   ? plainLoop
            : kind == 1 ? hiddenLoop
            : kind < 8  ? wrong[kind % 3]
                        : right[kind % 4]);
  }
  return {"class/mark",
          {ctchain, "mark", folder + "/times.rm", handedIn, "--random", "100"},
          " 70 disagree, 10 inconclusive\n",
          3};
}

}  // namespace ctchain::bench
