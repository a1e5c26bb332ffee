if(EMSCRIPTEN)
  ctchain_library(cli ctchain_chain EXCEPT "main/|split_words")
  return()
endif()

find_package(Boost REQUIRED COMPONENTS program_options)
ctchain_library(cli ctchain_chain Boost::program_options EXCEPT main/)

add_executable(ctchain main/ctchain.cpp)
target_link_libraries(ctchain PRIVATE ctchain_cli)

# The manual page and the completion script come from the same descriptions as --help.
add_executable(ctchain_manual main/manual.cpp)
target_link_libraries(ctchain_manual PRIVATE ctchain_cli)
set(manuals ${PROJECT_BINARY_DIR}/generated/ctchain.1 ${PROJECT_BINARY_DIR}/generated/ctchain.bash)
add_custom_command(OUTPUT ${manuals} COMMAND ctchain_manual ${manuals} DEPENDS ctchain_manual)
add_custom_target(ctchain_manuals ALL DEPENDS ${manuals})
