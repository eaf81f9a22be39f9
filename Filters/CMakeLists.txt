file(GLOB headers CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" vtk*.h)
file(GLOB sources CONFIGURE_DEPENDS vtk*.cxx */*.cxx)
vtk_module_add_module(IsoTopology::Filters HEADERS ${headers} SOURCES ${sources})
isotopology_unite_by_folder(Filters)
vtk_module_link(IsoTopology::Filters PRIVATE "$<BUILD_INTERFACE:IsoTopology::Core>")
if(ISOTOPOLOGY_MPI AND TARGET VTK::ParallelDIY AND TARGET VTK::ParallelMPI)
  vtk_module_link(IsoTopology::Filters PRIVATE "$<BUILD_INTERFACE:VTK::ParallelDIY>")
  set_source_files_properties(Parallel/DiyTransport.cxx PROPERTIES COMPILE_DEFINITIONS ISOTOPOLOGY_MPI
    COMPILE_OPTIONS "${isotopology_light_optimization}")
endif()
vtk_module_compile_features(IsoTopology::Filters PUBLIC cxx_std_17)
vtk_module_compile_options(IsoTopology::Filters PRIVATE ${isotopology_warnings}
  ${isotopology_unoptimized_if_sanitized})
vtk_module_set_properties(IsoTopology::Filters
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON)
