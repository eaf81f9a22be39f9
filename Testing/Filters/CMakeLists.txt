file(GLOB sources CONFIGURE_DEPENDS Test*.cxx)
add_executable(FilterTests ${sources})
target_link_libraries(FilterTests PRIVATE TestSupport IsoTopology::Filters GTest::gtest_main)
add_test(NAME Filters COMMAND FilterTests --gtest_brief=1)
