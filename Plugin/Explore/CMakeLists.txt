vtk_module_add_module(IsoTopology::Explore
  CLASSES vtkPVClickInformation vtkPVDiagramView vtkSMExploration vtkSMResultPicker
  SOURCES ClientLibrary.cxx ExplorationViews.cxx Hits.cxx PickKeeper.cxx Proxies.cxx Result.cxx
    ResultMarks.cxx ResultSheet.cxx Words.cxx
  PRIVATE_HEADERS Hits.h PickKeeper.h Proxies.h Result.h ResultMarks.h ResultSheet.h Words.h)
vtk_module_compile_options(IsoTopology::Explore PRIVATE ${isotopology_warnings}
  ${isotopology_light_optimization})
vtk_module_definitions(IsoTopology::Explore PRIVATE
  "CLIENT_LIBRARY=\"IsoTopologyClient${CMAKE_SHARED_MODULE_SUFFIX}\"")
vtk_module_link(IsoTopology::Explore PRIVATE ${CMAKE_DL_LIBS})
vtk_module_include(IsoTopology::Explore PRIVATE "${PROJECT_SOURCE_DIR}/Core")
isotopology_unite_by_folder(Explore)
