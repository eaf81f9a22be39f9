# The package finds the libraries relative to itself, in the build tree as in an installation.
set(site lib/python3/dist-packages)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" isotopology/*.py
  isotopology/py.typed)
foreach(source IN LISTS sources)
  configure_file("${source}" "${PROJECT_BINARY_DIR}/${site}/${source}" COPYONLY)
  get_filename_component(folder "${source}" DIRECTORY)
  install(FILES "${source}" DESTINATION "${site}/${folder}")
endforeach()

file(RELATIVE_PATH libraries "/${site}/isotopology" "/${CMAKE_INSTALL_LIBDIR}")
set(CMAKE_INSTALL_RPATH "$ORIGIN/${libraries}")
# VTK puts the module under the top build folder, which in a subproject is not ours.
set(CMAKE_BINARY_DIR "${PROJECT_BINARY_DIR}")
vtk_module_wrap_python(
  MODULES IsoTopology::Filters
  PYTHON_PACKAGE isotopology
  MODULE_DESTINATION "${site}"
  TARGET IsoTopology::Python
  INSTALL_HEADERS OFF
  BUILD_STATIC OFF)

if(layer STREQUAL "Plugin")
  # For explore(), which imports it only after it has loaded the plugin.
  list(APPEND CMAKE_INSTALL_RPATH "$ORIGIN/${libraries}/${PARAVIEW_PLUGIN_SUBDIR}/IsoTopology")
  vtk_module_wrap_python(
    MODULES IsoTopology::Explore
    PYTHON_PACKAGE isotopology
    MODULE_DESTINATION "${site}"
    TARGET IsoTopology::ExploreWrappers
    INSTALL_HEADERS OFF
    BUILD_STATIC OFF)

  configure_file(launcher.sh "${PROJECT_BINARY_DIR}/bin/isotopology" COPYONLY)
  install(PROGRAMS launcher.sh TYPE BIN RENAME isotopology)
endif()
isotopology_unite_wrappers(IsoTopologyFiltersPython IsoTopologyExplorePython)
