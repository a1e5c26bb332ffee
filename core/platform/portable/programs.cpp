#include "core/platform/programs.hpp"

#include <memory>
#include <system_error>

namespace ctchain::platform {

Finished runProgram(const Invocation& /*invocation*/) {
  throw std::system_error(std::make_error_code(std::errc::function_not_supported));
}

std::string makePrivateFolder(const std::string& /*pathPrefix*/) {
  throw std::system_error(std::make_error_code(std::errc::function_not_supported));
}

}  // namespace ctchain::platform
