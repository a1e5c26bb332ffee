# The targets of cmake/dependencies.cmake, from what tools/web-toolchain has made.
set(toolchain ${PROJECT_BINARY_DIR}/toolchain)
set(sources ${toolchain}/sources)
enable_language(C)

# A smaller module loads sooner, and takes less time to build. With -Os, emcc would inline nothing.
set(CMAKE_CXX_FLAGS_RELEASE "-Os -DNDEBUG")
add_compile_options(-fwasm-exceptions)

function(web_dependency target headers)
  string(MAKE_C_IDENTIFIER "web_${target}" name)
  if(ARGN)
    file(GLOB files ${ARGN})
    add_library(${name} STATIC ${files})
    target_compile_options(${name} PRIVATE -w)
    target_include_directories(${name} SYSTEM PRIVATE ${headers})
  else()
    add_library(${name} INTERFACE)
  endif()
  target_include_directories(${name} SYSTEM INTERFACE ${headers})
  add_library(${target} ALIAS ${name})
endfunction()

web_dependency(fmt::fmt ${sources}/fmtlib/include ${sources}/fmtlib/src/format.cc)
web_dependency(yaml-cpp ${sources}/yaml-cpp/include ${sources}/yaml-cpp/src/*.cpp)
web_dependency(pugixml::pugixml ${sources}/pugixml/src ${sources}/pugixml/src/pugixml.cpp)
web_dependency(PkgConfig::UTF8PROC ${sources}/utf8proc ${sources}/utf8proc/utf8proc.c)
web_dependency(nlohmann_json::nlohmann_json ${toolchain}/include)
web_dependency(Threads::Threads ${toolchain}/include)
web_dependency(PkgConfig::GMP ${toolchain}/include)
target_link_libraries(web_PkgConfig__GMP INTERFACE ${toolchain}/libgmp.a)
set(YAML_CPP_LIBRARIES yaml-cpp)

add_compile_options(-finline-functions "SHELL:-include ${CMAKE_CURRENT_LIST_DIR}/missing_library.hpp")
