cmake_minimum_required(VERSION 3.25)
project(ctchain VERSION 0.1.0 LANGUAGES CXX)

option(CTCHAIN_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CTCHAIN_INSTALL "Add the rules to install and to package" ${PROJECT_IS_TOP_LEVEL})
option(CTCHAIN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(CTCHAIN_PRECOMPILE "Precompile the system headers, for a quicker first build" OFF)
string(COMPARE NOTEQUAL "${CMAKE_SYSTEM_NAME}" Linux is_not_linux)
option(CTCHAIN_PORTABLE "Use the standard library alone, and none of Linux's calls" ${is_not_linux})

include(cmake/settings.cmake)
include(cmake/dependencies.cmake)
include(cmake/library.cmake)

# Each folder depends only on those before it.
add_subdirectory(core)
add_subdirectory(lisp0)
add_subdirectory(listmachine)
add_subdirectory(regmachine)
add_subdirectory(turing)
add_subdirectory(theory)
add_subdirectory(chain)

if(CTCHAIN_INSTALL)
  include(cmake/install.cmake)
endif()

if(CTCHAIN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
