file(GLOB sources CONFIGURE_DEPENDS Test*.cxx)
add_executable(FilterTests ${sources})
isotopology_unite_by_folder(FilterTests)
target_compile_options(FilterTests PRIVATE ${isotopology_unoptimized_if_sanitized})
target_link_libraries(FilterTests PRIVATE IsoTopology::Filters GTest::gtest_main
  VTK::FiltersGeneral VTK::FiltersGeometry VTK::ImagingCore VTK::ImagingGeneral TestSupport)
foreach(shard 0 1)
  add_test(NAME Filters${shard} COMMAND FilterTests --gtest_brief=1)
  set_tests_properties(Filters${shard} PROPERTIES TIMEOUT 600
    ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${shard}")
endforeach()

# test_packages.py builds these as a user would. This gives the linter their flags.
file(GLOB examples "${PROJECT_SOURCE_DIR}/Examples/Application/*.cxx" ../Packages/*.cxx)
add_library(Examples OBJECT EXCLUDE_FROM_ALL ${examples})
target_link_libraries(Examples PRIVATE TestSupport IsoTopology::Filters IsoTopology::Core VTK::IOXML)
set_source_files_properties(TestStoredIndexes.cxx PROPERTIES
  COMPILE_DEFINITIONS ISOTOPOLOGY_BASELINES="${PROJECT_SOURCE_DIR}/Testing/Baseline")
