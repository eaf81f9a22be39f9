find_package(benchmark REQUIRED)
find_package(MPI REQUIRED COMPONENTS CXX)

# ParaView ships VTK-m's contour tree as headers, so it is compiled here with our own optimisation.
find_path(VTKM_INCLUDE vtkm/filter/scalar_topology/worklet/ContourTreeUniformAugmented.h
  PATHS "${ParaView_PREFIX_PATH}/include" /usr/include
  PATH_SUFFIXES "paraview-${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}/vtkvtkm/vtk-m" REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_executable(Benchmark ${sources})
isotopology_unite_by_folder(Benchmark)
target_compile_definitions(Benchmark PRIVATE
  FEATURE_PEERS="${CMAKE_CURRENT_SOURCE_DIR}/feature_peers.py")
target_include_directories(Benchmark SYSTEM PRIVATE "${VTKM_INCLUDE}")
target_link_libraries(Benchmark PRIVATE IsoTopology::Filters IsoTopology::Core TestSupport
  benchmark::benchmark VTK::IOXML VTK::FiltersCore VTK::FiltersGeneral VTK::ImagingCore
  VTK::ParallelMPI VTK::vtkm MPI::MPI_CXX)

# One workload, linked to the core's allocator, and to oneTBB's in two ways.
foreach(allocator ours tbb tbb-advised)
  add_executable(Allocator-${allocator} Allocators/Workload.cxx)
  target_link_libraries(Allocator-${allocator} PRIVATE IsoTopology::Core)
  if(NOT allocator STREQUAL "ours")
    target_sources(Allocator-${allocator} PRIVATE Allocators/ScalableMemory.cxx)
    target_link_libraries(Allocator-${allocator} PRIVATE TBB::tbbmalloc)
  endif()
  add_dependencies(Benchmark Allocator-${allocator})
endforeach()
target_compile_definitions(Allocator-tbb-advised PRIVATE ADVISE_HUGE_PAGES)
