ctchain_library(chain ctchain_theory EXCEPT cli)

configure_file(api/version.hpp.in ${PROJECT_BINARY_DIR}/generated/ctchain/version.hpp)
target_include_directories(ctchain_chain PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>)

add_subdirectory(cli)
