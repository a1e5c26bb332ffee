# A project that uses ctchain: an installed one, or with CTCHAIN_URL and CTCHAIN_COMMIT, its source.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(CTCHAIN_URL)
  include(FetchContent)
  FetchContent_Declare(ctchain GIT_REPOSITORY ${CTCHAIN_URL} GIT_TAG ${CTCHAIN_COMMIT})
  FetchContent_MakeAvailable(ctchain)
else()
  find_package(ctchain REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE ctchain::ctchain)
