# ctchain_library(NAME LIBRARY... [EXCEPT PATTERN]) makes ctchain_NAME from every source file in
# the current folder whose path does not begin so.
function(ctchain_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" EXCEPT "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "^(${arg_EXCEPT})")
  endif()
  add_library(ctchain_${name} STATIC ${sources})
  target_include_directories(ctchain_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(ctchain_${name} PUBLIC ${arg_UNPARSED_ARGUMENTS})
  set_property(GLOBAL APPEND PROPERTY ctchain_libraries ctchain_${name})
  ctchain_precompile(ctchain_${name} libraries)
endfunction()

# ctchain_precompile(TARGET GROUP [HEADER...]) gives the targets of one group, which must have the
# same compiler flags, one precompiled header: the usual system headers and each HEADER.
function(ctchain_precompile target group)
  if(NOT CTCHAIN_PRECOMPILE)
    return()
  endif()
  get_property(owner GLOBAL PROPERTY ctchain_${group}_header)
  if(owner)
    target_precompile_headers(${target} REUSE_FROM ${owner})
  else()
    set_property(GLOBAL PROPERTY ctchain_${group}_header ${target})
    target_precompile_headers(
      ${target} PRIVATE <algorithm> <array> <functional> <map> <memory> <optional> <set> <span>
      <stdexcept> <string> <unordered_map> <unordered_set> <variant> <vector> <fmt/format.h> ${ARGN})
  endif()
endfunction()

# ctchain_embed(TARGET FILE...) lets TARGET include each text file as a string literal, under the
# name "embedded/NAME.inc". It is made when CMake runs, so that the linter finds it without a build.
function(ctchain_embed target)
  foreach(file IN LISTS ARGN)
    get_filename_component(name ${file} NAME)
    file(READ ${file} text)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/embedded/${name}.inc
         CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()

# ctchain_embed_table(TARGET NAME FILE...) makes "embedded/NAME.inc" a list of {file name, text}.
function(ctchain_embed_table target table)
  ctchain_embed(${target} ${ARGN})
  set(rows "")
  foreach(file IN LISTS ARGN)
    get_filename_component(name ${file} NAME)
    string(APPEND rows "{\"${name}\",\n#include \"${name}.inc\"\n},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/embedded/${table}.inc CONTENT "@rows@" @ONLY)
endfunction()
