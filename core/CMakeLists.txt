if(CTCHAIN_PORTABLE)
  set(other_platform platform/linux)
else()
  set(other_platform platform/portable)
endif()
ctchain_library(core PkgConfig::GMP PkgConfig::UTF8PROC fmt::fmt nlohmann_json::nlohmann_json
                Threads::Threads EXCEPT ${other_platform})
