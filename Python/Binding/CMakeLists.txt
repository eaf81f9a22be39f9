file(GLOB sources CONFIGURE_DEPENDS *.cxx)
Python3_add_library(_core MODULE WITH_SOABI ${sources})
isotopology_unite_by_folder(_core)
target_include_directories(_core PRIVATE ..)
target_compile_options(_core PRIVATE ${isotopology_warnings})
target_link_libraries(_core PRIVATE IsoTopology::Core pybind11::headers)
# The generator expression keeps a generator of several configurations from adding a folder.
set_target_properties(_core PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/${site}/isotopology>"
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON)

if(NOT SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION "${site}/isotopology" COMPONENT Python)
  return()
endif()

# A wheel carries the libraries that a system may lack, beside the module.
install(TARGETS _core LIBRARY DESTINATION isotopology COMPONENT Python)
install(CODE "set(module \"$<TARGET_FILE:_core>\")" COMPONENT Python)
get_filename_component(zstd_folder "${ZSTD_LIBRARY}" DIRECTORY)
install(CODE "set(folders \"$<TARGET_FILE_DIR:TBB::tbb>;${zstd_folder};${zstd_folder}/../bin\")"
  COMPONENT Python)
install(CODE [[
  file(GET_RUNTIME_DEPENDENCIES MODULES "${module}" DIRECTORIES ${folders}
    RESOLVED_DEPENDENCIES_VAR needed PRE_INCLUDE_REGEXES "tbb|zstd" PRE_EXCLUDE_REGEXES ".")
  foreach(library IN LISTS needed)
    get_filename_component(name "${library}" NAME)
    get_filename_component(real "${library}" REALPATH)
    file(INSTALL "${real}" DESTINATION "${CMAKE_INSTALL_PREFIX}/isotopology" RENAME "${name}" TYPE FILE)
  endforeach()
]] COMPONENT Python)
