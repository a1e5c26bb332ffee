#include "tests/chain/shell.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>

#include "chain/data/words.hpp"
#include "core/text/file.hpp"

namespace ctchain {

namespace fs = std::filesystem;

Shell::Shell() : folder_(fs::temp_directory_path() / "ctchain-test-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
  fs::copy("samples", path("samples"), fs::copy_options::recursive);
}

Shell::~Shell() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

Reply Shell::operator()(const std::string& command) const {
  using chain::shellWord;
  const std::string programs = fs::canonical("/proc/self/exe").parent_path();
  const std::string line = fmt::format(
      "cd {} && PATH={}:$PATH PROJECT={} timeout 600 bash -o pipefail -c {} </dev/null >.out "
      "2>.err",
      shellWord(folder_), shellWord(programs), shellWord(fs::current_path().string()),
      shellWord(command));
  const int status = std::system(line.c_str());
  return {WEXITSTATUS(status), readFile(path(".out")), readFile(path(".err"))};
}

void Shell::write(const std::string& name, const std::string& contents) const {
  writeFile(path(name), contents);
}

}  // namespace ctchain
