ctchain_library(core PkgConfig::GMP fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
