find_package(GTest REQUIRED)
include(GoogleTest)

set(cache_setting XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/cache)

# ctchain_tests(NAME [PROPERTY or OPTION...]) makes NAME_tests a program of tests, which CTest runs
# one by one.
function(ctchain_tests name)
  target_link_libraries(${name}_tests PRIVATE GTest::gtest_main)
  # Optimising test bodies costs more time than it saves.
  target_compile_options(${name}_tests PRIVATE -O0)
  ctchain_precompile(${name}_tests tests <random> <gtest/gtest.h>)
  gtest_discover_tests(
    ${name}_tests TEST_PREFIX ${name}/ NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST
    DISCOVERY_TIMEOUT 120 WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    PROPERTIES ENVIRONMENT ${cache_setting} ${ARGN})
endfunction()

# One test program for each library, from the folder of the same name.
foreach(library core lisp0 listmachine regmachine turing theory chain)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${library}/*.cpp)
  add_executable(${library}_tests ${sources})
  target_link_libraries(${library}_tests PRIVATE ctchain_${library})
  ctchain_tests(${library})
endforeach()
target_link_libraries(chain_tests PRIVATE ctchain_cli)
add_dependencies(chain_tests ctchain)

add_executable(layout_tests layout_test.cpp)
target_link_libraries(layout_tests PRIVATE ctchain_core)
ctchain_tests(layout)

# The portable platform is tested in the same build: a linker takes these objects before it looks
# into the library for Linux's.
file(GLOB sources CONFIGURE_DEPENDS ../core/platform/portable/*.cpp)
add_library(portable_platform OBJECT ${sources})
target_link_libraries(portable_platform PUBLIC ctchain_core)
add_executable(ctchain_portable ../chain/cli/main/ctchain.cpp)
target_link_libraries(ctchain_portable PRIVATE portable_platform ctchain_cli)
add_dependencies(chain_tests ctchain_portable)

file(GLOB sources CONFIGURE_DEPENDS core/platform/*.cpp)
add_executable(portable_tests ${sources})
target_link_libraries(portable_tests PRIVATE portable_platform)
ctchain_tests(portable TEST_FILTER -*.OnLinux*)

file(GLOB sources CONFIGURE_DEPENDS proofs/*.cpp)
if(CTCHAIN_SANITIZE)
  set(sources proofs/certify_test.cpp)
endif()
add_executable(proofs_tests ${sources} chain/shell.cpp)
target_link_libraries(proofs_tests PRIVATE ctchain_chain)
add_dependencies(proofs_tests ctchain)
if(CTCHAIN_SANITIZE)
  # The sanitizers cannot see into Coq, so a stand-in does as well.
  ctchain_tests(proofs TEST_FILTER MockCoq.*)
else()
  # The library is compiled first, once, into a cache of the build's own.
  ctchain_tests(proofs FIXTURES_REQUIRED coq_library)
  add_test(NAME proofs/Library.Compiles COMMAND ctchain prove samples/halve.srm --certify
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(proofs/Library.Compiles PROPERTIES FIXTURES_SETUP coq_library
                                                          ENVIRONMENT ${cache_setting})
endif()

add_subdirectory(bench)
add_subdirectory(fuzz)

# `./dev web-test` builds it, to compare the WebAssembly build with this one.
add_executable(random_programs EXCLUDE_FROM_ALL web/random_programs.cpp)
target_link_libraries(random_programs PRIVATE ctchain_chain)
