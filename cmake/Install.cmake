# What `cmake --install` copies. Nothing installed names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

install(TARGETS llkrt llkrt_shared llk-tables llk-yacc llk-parse EXPORT llkrt)
install(TARGETS llk-delay llk-lsp)
install(DIRECTORY lib/include/ runtime/include/ TYPE INCLUDE)
install(DIRECTORY docs/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY docs/ examples TYPE DOC PATTERN build EXCLUDE PATTERN man EXCLUDE)
install(DIRECTORY tables/ DESTINATION ${CMAKE_INSTALL_DATADIR}/llk/grammars
        FILES_MATCHING PATTERN *.y PATTERN *.l PATTERN *.cases)
install(DIRECTORY ${PROJECT_BINARY_DIR}/tables/ DESTINATION ${CMAKE_INSTALL_DATADIR}/llk/tables
        FILES_MATCHING PATTERN *.llk PATTERN CMakeFiles EXCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/llkrt)
install(EXPORT llkrt NAMESPACE llkrt:: FILE llkrt-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(llkrt-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/llkrt-config.cmake cmake/AddTable.cmake
              ${PROJECT_BINARY_DIR}/llkrt-config-version.cmake
        DESTINATION ${package_folder})

set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${pc_folder} OUTPUT_VARIABLE pc_prefix)
foreach(kind IN ITEMS BINDIR LIBDIR INCLUDEDIR)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_${kind} BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
             OUTPUT_VARIABLE pc_${kind})
endforeach()
list(TRANSFORM llk_cxx_libraries PREPEND -l OUTPUT_VARIABLE pc_private)
list(JOIN pc_private " " pc_private)
configure_file(cmake/llkrt.pc.in llkrt.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/llkrt.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
