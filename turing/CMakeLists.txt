ctchain_library(turing ctchain_regmachine)
# yaml-cpp's target got its namespace in version 0.8.
target_link_libraries(ctchain_turing PRIVATE pugixml::pugixml ${YAML_CPP_LIBRARIES})
