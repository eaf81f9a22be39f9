add_executable(FilterTests TestPipeline.cxx)
target_link_libraries(FilterTests PRIVATE TestSupport IsoTopology::Filters GTest::gtest_main)
add_test(NAME Filters COMMAND FilterTests --gtest_brief=1)
