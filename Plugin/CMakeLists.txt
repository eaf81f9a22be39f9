# Properties that several filters share stand once in Parts/, and a filter's XML names a part as
# @Part@. They are pasted in rather than inherited, since ParaView's help omits inherited ones.
file(GLOB parts CONFIGURE_DEPENDS Parts/*.xml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${parts})
foreach(part IN LISTS parts)
  get_filename_component(name "${part}" NAME_WE)
  file(READ "${part}" "${name}")
endforeach()

file(GLOB templates CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.xml)
foreach(template IN LISTS templates)
  configure_file("${template}" "Proxies/${template}" @ONLY)
  list(APPEND proxies "${CMAKE_CURRENT_BINARY_DIR}/Proxies/${template}")
endforeach()

paraview_add_plugin(IsoTopology
  VERSION "${PROJECT_VERSION}"
  MODULES IsoTopology::Filters IsoTopology::Panels IsoTopology::Explore
  MODULE_FILES
    "${CMAKE_CURRENT_SOURCE_DIR}/Panels/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/Explore/vtk.module"
  SERVER_MANAGER_XML ${proxies} Explore/DiagramView.xml
  DOCUMENTATION_DEPENDENCIES ${proxies}
  INITIALIZERS
    vtkSMFirstDisplay::Install vtkSMExploration::Install vtkSMExploration::LoadClientLibrary
  EXTRA_INCLUDES vtkSMFirstDisplay.h vtkSMExploration.h)
isotopology_unite_wrappers(IsoTopologyFiltersCS IsoTopologyPanelsCS IsoTopologyExploreCS)

if(PARAVIEW_USE_QT)
  add_subdirectory(Client)
endif()
