# Uses an installed IsoTopology, or with -DISOTOPOLOGY_GIT=URL fetches and builds it.
cmake_minimum_required(VERSION 3.18)
project(IsoTopologyApplication LANGUAGES C CXX)

if(ISOTOPOLOGY_GIT)
  include(FetchContent)
  FetchContent_Declare(IsoTopology GIT_REPOSITORY "${ISOTOPOLOGY_GIT}" GIT_TAG HEAD)
  FetchContent_MakeAvailable(IsoTopology)

  # IsoTopology has taken ParaView's VTK if there is one. To choose another, find it before.
  isotopology_mend_paraview()
  find_package(ParaView QUIET)
  if(NOT ParaView_FOUND)
    find_package(VTK QUIET)
  endif()
else()
  find_package(IsoTopology REQUIRED)
endif()

add_executable(ListPeaks ListPeaks.cxx)
target_link_libraries(ListPeaks PRIVATE IsoTopology::Core)

if(TARGET IsoTopology::Filters)
  add_executable(CountNodes CountNodes.cxx)
  target_link_libraries(CountNodes PRIVATE IsoTopology::Filters VTK::IOXML)
endif()
