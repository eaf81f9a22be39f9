# What find_package(IsoTopology) needs, and the packages that `cpack` makes.

include(CMakePackageConfigHelpers)
set(destination "${CMAKE_INSTALL_LIBDIR}/cmake/IsoTopology")
configure_package_config_file(CMake/IsoTopologyConfig.cmake.in IsoTopologyConfig.cmake
  INSTALL_DESTINATION "${destination}")
write_basic_package_version_file(IsoTopologyConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/IsoTopologyConfig.cmake"
  "${PROJECT_BINARY_DIR}/IsoTopologyConfigVersion.cmake" CMake/MendParaView.cmake
  DESTINATION "${destination}")
install(EXPORT IsoTopology NAMESPACE IsoTopology:: FILE IsoTopologyTargets.cmake
  DESTINATION "${destination}")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")

if(NOT is_top_level)
  return()
endif()

install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY docs Examples Data DESTINATION "${CMAKE_INSTALL_DOCDIR}")

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_NAME isotopology)
set(CPACK_PACKAGE_CONTACT "The IsoTopology project")
set(CPACK_STRIP_FILES ON)
if(layer STREQUAL "Plugin")
  # ParaView loads what it finds in `plugins` beside its programs. The list of its own plugins is a
  # file of its own package, and cannot be added to.
  set(link "${PROJECT_BINARY_DIR}/Links/IsoTopology")
  file(RELATIVE_PATH target "/${CMAKE_INSTALL_BINDIR}/plugins"
    "/${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}/IsoTopology")
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/Links")
  file(CREATE_LINK "${target}" "${link}" SYMBOLIC)
  install(FILES "${link}" DESTINATION "${CMAKE_INSTALL_BINDIR}/plugins")

  # A plugin fits only the minor version of ParaView that it was built for.
  set(series "${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}")
  list(APPEND CPACK_GENERATOR DEB)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A ParaView plugin, a VTK module and a Python package for the topology of level sets.")
  # Without these, ParaView has no icons.
  set(icons libqt5svg5)
  if(PARAVIEW_QT_MAJOR_VERSION EQUAL 6)
    set(icons qt6-svg-plugins)
  endif()
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS "paraview (>= ${series})" "paraview (<< ${series}.99)"
    python3-paraview python3-numpy libtbb12 libzstd1 xvfb xauth libgl1-mesa-dri ${icons})
  file(STRINGS Utilities/packages.txt formats REGEX "^formats:")
  string(REGEX MATCHALL "python3-[a-z0-9]+" formats "${formats}")
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS ${formats})
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-networkx, paraview-dev, libtbb-dev, libzstd-dev")
endif()
include(CPack)
