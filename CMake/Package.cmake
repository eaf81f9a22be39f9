# What find_package(IsoTopology) needs.

include(CMakePackageConfigHelpers)
set(destination "${CMAKE_INSTALL_LIBDIR}/cmake/IsoTopology")
configure_package_config_file(CMake/IsoTopologyConfig.cmake.in IsoTopologyConfig.cmake
  INSTALL_DESTINATION "${destination}")
write_basic_package_version_file(IsoTopologyConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/IsoTopologyConfig.cmake"
  "${PROJECT_BINARY_DIR}/IsoTopologyConfigVersion.cmake" DESTINATION "${destination}")
install(EXPORT IsoTopology NAMESPACE IsoTopology:: FILE IsoTopologyTargets.cmake
  DESTINATION "${destination}")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")
