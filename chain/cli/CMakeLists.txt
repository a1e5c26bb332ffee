ctchain_library(cli ctchain_chain Boost::program_options EXCEPT main)

add_executable(ctchain main/ctchain.cpp)
target_link_libraries(ctchain PRIVATE ctchain_cli)
