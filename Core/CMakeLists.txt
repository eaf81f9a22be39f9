file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_library(IsoTopologyCore STATIC ${sources})
add_library(IsoTopology::Core ALIAS IsoTopologyCore)
isotopology_unite_by_folder(IsoTopologyCore)
set_target_properties(IsoTopologyCore PROPERTIES
  EXPORT_NAME Core
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(IsoTopologyCore PUBLIC cxx_std_17)
target_compile_options(IsoTopologyCore PRIVATE ${isotopology_warnings})
target_include_directories(IsoTopologyCore PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_include_directories(IsoTopologyCore SYSTEM PRIVATE "${XXHASH_INCLUDE_DIR}" "${ZSTD_INCLUDE_DIR}")
target_link_libraries(IsoTopologyCore PRIVATE TBB::tbb "${ZSTD_LIBRARY}"
  "$<BUILD_INTERFACE:Boost::headers>" "$<BUILD_INTERFACE:tsl::robin_map>")

if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  set_source_files_properties(Base/Memory.cxx PROPERTIES COMPILE_DEFINITIONS ISOTOPO_SANITIZED)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # A false alarm inside Boost's rationals.
  set_source_files_properties(Decimation/Predicates.cxx PROPERTIES
    COMPILE_OPTIONS -Wno-maybe-uninitialized)
endif()

install(TARGETS IsoTopologyCore EXPORT IsoTopology)
install(DIRECTORY isotopo DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
