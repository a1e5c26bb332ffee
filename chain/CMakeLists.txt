ctchain_library(chain ctchain_theory EXCEPT cli/)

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
ctchain_embed(ctchain_chain ../web/viewer/page.html ../web/viewer/colours.css ../web/viewer/page.css)
ctchain_embed_table(ctchain_chain modules ${modules})

# The files that proofs/_CoqProject lists, as the rows of a table.
set(proofs ${PROJECT_SOURCE_DIR}/proofs)
file(STRINGS ${proofs}/_CoqProject coq_sources REGEX "\\.v$")
set(rows "")
foreach(source IN LISTS coq_sources)
  file(READ ${proofs}/${source} text)
  string(APPEND rows "{\"${source}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/embedded/proofs.inc CONTENT "@rows@" @ONLY)
list(TRANSFORM coq_sources PREPEND ${proofs}/)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${proofs}/_CoqProject ${coq_sources})

add_subdirectory(cli)
