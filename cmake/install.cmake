# Installs a prefix that holds no absolute path, so that it can be moved.

include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/ratrec")
set(ratrec_shared_dir "${CMAKE_INSTALL_LIBDIR}")
if(WIN32)
  set(ratrec_shared_dir "${CMAKE_INSTALL_BINDIR}")
endif()

install(DIRECTORY include/ TYPE INCLUDE)
install(DIRECTORY bindings/cpp/ TYPE INCLUDE FILES_MATCHING PATTERN *.hpp)
install(PROGRAMS "${ratrec_library_dir}/${ratrec_shared}" DESTINATION "${ratrec_shared_dir}")
foreach(name IN LISTS ratrec_static ratrec_import ratrec_links)
  install(FILES "${ratrec_library_dir}/${name}" TYPE LIB)
endforeach()
install(FILES LICENSE-MIT LICENSE-APACHE TYPE DOC)

configure_package_config_file(cmake/ratrecConfig.cmake.in ratrecConfig.cmake
  INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR ratrec_shared_dir)
write_basic_package_version_file(ratrecConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/ratrecConfig.cmake"
  "${PROJECT_BINARY_DIR}/ratrecConfigVersion.cmake"
  cmake/ratrecTargets.cmake
  DESTINATION "${package_dir}")

file(RELATIVE_PATH ratrec_pc_includedir "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(TRANSFORM ratrec_system_libraries PREPEND -l OUTPUT_VARIABLE ratrec_pc_system)
list(JOIN ratrec_pc_system " " ratrec_pc_system)
configure_file(cmake/ratrec.pc.in ratrec.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/ratrec.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
