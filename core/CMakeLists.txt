ctchain_library(core PkgConfig::GMP PkgConfig::UTF8PROC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
