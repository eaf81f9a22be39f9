# The part of the plugin that needs Qt. vtkSMExploration::LoadClientLibrary loads it.
set(folder "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}/IsoTopology/Client")
add_library(IsoTopologyClient MODULE Commands.cxx ExploreToolBar.cxx Follower.cxx Start.cxx
  Status.cxx TableMarks.cxx ViewClicks.cxx pqIsoTopologyWidgets.cxx pqNumberEditor.cxx pqNumbersWidget.cxx)
target_compile_definitions(IsoTopologyClient PRIVATE QT_NO_KEYWORDS)
target_compile_options(IsoTopologyClient PRIVATE ${isotopology_warnings}
  ${isotopology_light_optimization})
target_link_libraries(IsoTopologyClient PRIVATE
  IsoTopology::Explore IsoTopology::Panels ParaView::pqComponents)
set_target_properties(IsoTopologyClient PROPERTIES
  AUTOMOC ON
  PREFIX ""
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${folder}"
  INSTALL_RPATH "${isotopology_origin}/..;${isotopology_origin}/../../../..")
isotopology_unite_by_folder(IsoTopologyClient)
install(TARGETS IsoTopologyClient LIBRARY DESTINATION "${folder}")
add_dependencies(IsoTopology IsoTopologyClient)
