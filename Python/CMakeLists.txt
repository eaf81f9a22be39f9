# The package finds the plugin relative to itself, in the build tree as in an installation.
set(destination lib/python3/dist-packages/isotopology)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/isotopology" isotopology/*.py)
foreach(module IN LISTS modules)
  configure_file("isotopology/${module}" "${PROJECT_BINARY_DIR}/${destination}/${module}" COPYONLY)
  install(FILES "isotopology/${module}" DESTINATION "${destination}")
endforeach()
