# The package finds the libraries relative to itself, in the build tree as in an installation.
set(site lib/python3/dist-packages)
if(SKBUILD)
  set(site .)
endif()
set(ISOTOPOLOGY_PYTHON_SITE "${site}" CACHE STRING "Where the package goes, within the prefix")
set(site "${ISOTOPOLOGY_PYTHON_SITE}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" isotopology/*.py
  isotopology/*.pyi isotopology/py.typed)
foreach(source IN LISTS sources)
  configure_file("${source}" "${PROJECT_BINARY_DIR}/${site}/${source}" COPYONLY)
  get_filename_component(folder "${source}" DIRECTORY)
  install(FILES "${source}" DESTINATION "${site}/${folder}" COMPONENT Python)
endforeach()

file(RELATIVE_PATH libraries "/prefix/${site}/isotopology" "/prefix/${CMAKE_INSTALL_LIBDIR}")
set(CMAKE_INSTALL_RPATH "${isotopology_origin}" "${isotopology_origin}/${libraries}")
add_subdirectory(Binding)
if(NOT TARGET VTK::WrappingPythonCore OR layer STREQUAL "Core")
  return()
endif()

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
  list(APPEND CMAKE_INSTALL_RPATH
    "${isotopology_origin}/${libraries}/${PARAVIEW_PLUGIN_SUBDIR}/IsoTopology")
  vtk_module_wrap_python(
    MODULES IsoTopology::Explore
    PYTHON_PACKAGE isotopology
    MODULE_DESTINATION "${site}"
    TARGET IsoTopology::ExploreWrappers
    INSTALL_HEADERS OFF
    BUILD_STATIC OFF)

  configure_file(launcher.sh "${PROJECT_BINARY_DIR}/bin/isotopology" @ONLY)
  install(PROGRAMS "${PROJECT_BINARY_DIR}/bin/isotopology" TYPE BIN)
endif()
isotopology_unite_wrappers(IsoTopologyFiltersPython IsoTopologyExplorePython)
