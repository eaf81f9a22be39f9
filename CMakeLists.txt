cmake_minimum_required(VERSION 3.18)
project(IsoTopology VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "Contour trees, Reeb graphs and other tools for the topology of level sets")

set(is_top_level OFF)
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(is_top_level ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

set(ISOTOPOLOGY_LAYER Auto CACHE STRING
  "How much to build: Plugin (needs ParaView), Filters (needs VTK), Core, or Auto for all that can be")
set_property(CACHE ISOTOPOLOGY_LAYER PROPERTY STRINGS Auto Plugin Filters Core)
option(ISOTOPOLOGY_MPI "Run on several ranks, where VTK has MPI and DIY" ON)
option(ISOTOPOLOGY_PYTHON_PACKAGE "Build the Python package, where Python and pybind11 are found"
  ${is_top_level})
option(ISOTOPOLOGY_TESTS "Build the tests" OFF)
option(ISOTOPOLOGY_BENCHMARK "Build the benchmark" OFF)
option(ISOTOPOLOGY_UNITY "Compile each folder as one unit, which makes a whole build quicker" ON)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(GNUInstallDirs)
include(CMake/Dependencies.cmake)
include(CMake/BuildTime.cmake)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
set(BUILD_SHARED_LIBS ON)

set(isotopology_origin "$ORIGIN")
if(APPLE)
  set(isotopology_origin "@loader_path")
endif()
# From the plugin's folder, the filters' library is three levels up.
set(CMAKE_INSTALL_RPATH "${isotopology_origin}" "${isotopology_origin}/../../..")
set(isotopology_warnings -Wall -Wextra)
if(MSVC)
  set(isotopology_warnings /W3 /utf-8 /bigobj)
  add_compile_definitions(NOMINMAX _USE_MATH_DEFINES)
else()
  # A fused multiply and add rounds differently, and only some processors have one.
  add_compile_options(-ffp-contract=off)
endif()

add_subdirectory(Core)

# VTK's CMake adds the folder of each descriptor as a subdirectory, which the root cannot be. So the
# descriptors at the root are scanned through the links to them in Filters/ and Plugin/.
if(NOT layer STREQUAL "Core")
  vtk_module_scan(
    MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    REQUEST_MODULES IsoTopology::Filters
    PROVIDES_MODULES modules
    HIDE_MODULES_FROM_CACHE ON)
  vtk_module_build(
    MODULES ${modules}
    PACKAGE IsoTopologyModules
    INSTALL_EXPORT IsoTopology
    HEADERS_DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/isotopology"
    CMAKE_DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/IsoTopology")
endif()

if(layer STREQUAL "Plugin")
  paraview_plugin_scan(
    PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
    PROVIDES_PLUGINS plugins
    ENABLE_BY_DEFAULT ON
    HIDE_PLUGINS_FROM_CACHE ON)
  paraview_plugin_build(
    PLUGINS ${plugins}
    LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}"
    INSTALL_HEADERS OFF)
endif()

if(ISOTOPOLOGY_PYTHON_PACKAGE AND pybind11_FOUND)
  add_subdirectory(Python)
endif()

if(NOT SKBUILD)
  include(CMake/Package.cmake)
endif()

if(ISOTOPOLOGY_TESTS OR ISOTOPOLOGY_BENCHMARK)
  enable_testing()
  add_subdirectory(Testing)
endif()
