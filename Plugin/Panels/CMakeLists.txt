file(GLOB headers CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" vtk*.h)
file(GLOB sources CONFIGURE_DEPENDS *.cxx)
vtk_module_add_module(IsoTopology::Panels HEADERS ${headers} SOURCES ${sources})
vtk_module_include(IsoTopology::Panels PRIVATE "${PROJECT_SOURCE_DIR}/Core")
isotopology_unite_by_folder(Panels)
vtk_module_compile_options(IsoTopology::Panels PRIVATE ${isotopology_warnings}
  ${isotopology_light_optimization})
