find_package(GTest REQUIRED)
include(GoogleTest)

# One test program for each library, from the folder of the same name.
foreach(library core lisp0 listmachine regmachine turing theory chain)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${library}/*.cpp)
  if(sources)
    add_executable(${library}_tests ${sources})
    target_link_libraries(${library}_tests PRIVATE ctchain_${library} GTest::gtest_main)
    # Optimising test bodies costs more time than it saves.
    target_compile_options(${library}_tests PRIVATE -O0)
    ctchain_precompile(${library}_tests tests <random> <gtest/gtest.h>)
    gtest_discover_tests(
      ${library}_tests TEST_PREFIX ${library}/ NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST
      DISCOVERY_TIMEOUT 120 WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
endforeach()
add_dependencies(chain_tests ctchain)

add_subdirectory(bench)
add_subdirectory(fuzz)
