// Runs commands as a user would: under bash, in a scratch folder that has samples/, with the
// ctchain that was built beside this test on PATH.
#pragma once

#include <string>

namespace ctchain {

struct Reply {
  int status = -1;
  std::string out;
  std::string err;
};

class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  Reply operator()(const std::string& command) const;
  void write(const std::string& name, const std::string& contents) const;
  std::string path(const std::string& name) const { return folder_ + "/" + name; }

 private:
  std::string folder_;
};

}  // namespace ctchain
