# What `cmake --install` installs, and the Debian package that CPack makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/generated)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ctchain)

install(TARGETS ctchain)
install(DIRECTORY samples schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/ctchain)
install(DIRECTORY proofs DESTINATION ${CMAKE_INSTALL_DATADIR}/ctchain
        USE_SOURCE_PERMISSIONS FILES_MATCHING PATTERN "*.v" PATTERN _CoqProject PATTERN check-theorem)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES ${generated}/ctchain.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/ctchain.bash RENAME ctchain
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

get_property(libraries GLOBAL PROPERTY ctchain_libraries)
list(REMOVE_ITEM libraries ctchain_cli)
install(TARGETS ctchain_api ${libraries} EXPORT ctchain
        ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/ctchain
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES chain/api/ctchain/ctchain.hpp ${generated}/ctchain/version.hpp
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ctchain)
install(EXPORT ctchain NAMESPACE ctchain:: FILE ctchain-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(${generated}/ctchain-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES cmake/ctchain-config.cmake cmake/dependencies.cmake
              ${generated}/ctchain-config-version.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The ctchain project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "run the Church-Turing equivalences")
set(CPACK_PACKAGE_DESCRIPTION "Compiles LISP0 to list, register and Turing machines, runs every level on real input,
and proves each translation.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coq, make")
# Only a program that links the library needs these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "pkgconf, libgmp-dev, libfmt-dev, nlohmann-json3-dev, libyaml-cpp-dev, libpugixml-dev, libutf8proc-dev")
include(CPack)
