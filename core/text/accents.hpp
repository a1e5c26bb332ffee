// One spelling for each accented letter.
#pragma once

#include <string>

namespace ctchain {

/// Unicode's normal form C, in which `e` with a combining acute accent has become `é`. Bytes that
/// are not UTF-8 stay as they are.
std::string withComposedAccents(std::string text);

}  // namespace ctchain
