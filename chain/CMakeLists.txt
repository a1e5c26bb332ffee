ctchain_library(chain ctchain_theory EXCEPT cli)

configure_file(api/ctchain/version.hpp.in ${PROJECT_BINARY_DIR}/generated/ctchain/version.hpp)
target_include_directories(ctchain_chain PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api>
                                                $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>)

# What other projects link: the headers in api/, and none of the others.
add_library(ctchain_api INTERFACE)
add_library(ctchain::ctchain ALIAS ctchain_api)
set_target_properties(ctchain_api PROPERTIES EXPORT_NAME ctchain)
target_compile_features(ctchain_api INTERFACE cxx_std_17)
target_link_libraries(ctchain_api INTERFACE $<LINK_ONLY:ctchain_chain>)
target_include_directories(ctchain_api INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api>
                                                 $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>)

file(GLOB modules CONFIGURE_DEPENDS ../web/viewer/*.js)
ctchain_embed(ctchain_chain ../web/viewer/page.html ../web/viewer/page.css)
ctchain_embed_table(ctchain_chain modules ${modules})

add_subdirectory(cli)
