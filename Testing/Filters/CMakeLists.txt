file(GLOB sources CONFIGURE_DEPENDS Test*.cxx)
add_executable(FilterTests ${sources})
target_link_libraries(FilterTests PRIVATE TestSupport IsoTopology::Filters GTest::gtest_main)
add_test(NAME Filters COMMAND FilterTests --gtest_brief=1)

# test_packages.py builds the examples as a user would. This gives the linter their flags.
file(GLOB examples "${PROJECT_SOURCE_DIR}/Examples/Application/*.cxx")
add_library(Examples OBJECT EXCLUDE_FROM_ALL ${examples})
target_link_libraries(Examples PRIVATE IsoTopology::Filters IsoTopology::Core VTK::IOXML)
