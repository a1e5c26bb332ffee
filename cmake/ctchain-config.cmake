# find_package(ctchain) gives the target ctchain::ctchain.
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/ctchain-targets.cmake)
