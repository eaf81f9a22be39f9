file(GLOB sources CONFIGURE_DEPENDS Test*.cxx)
add_executable(FilterTests ${sources})
target_link_libraries(FilterTests PRIVATE TestSupport IsoTopology::Filters GTest::gtest_main)
add_test(NAME Filters COMMAND FilterTests --gtest_brief=1)

add_executable(CountNodes "${PROJECT_SOURCE_DIR}/Examples/Application/CountNodes.cxx")
target_link_libraries(CountNodes PRIVATE IsoTopology::Filters VTK::IOXML)
add_test(NAME Example COMMAND CountNodes "${PROJECT_SOURCE_DIR}/Data/blobs.vti" Density)
set_tests_properties(Example PROPERTIES PASS_REGULAR_EXPRESSION "^46 nodes")
