# Programs written against release 1.0. Application/ is that release's example, and is never edited;
# test_packages.py also builds all of it against an installation.
add_compile_options(-Wno-deprecated-declarations)

add_executable(ReleasedListPeaks Application/ListPeaks.cxx)
target_link_libraries(ReleasedListPeaks PRIVATE IsoTopology::Core)
add_test(NAME ReleasedListPeaks COMMAND ReleasedListPeaks)
set_tests_properties(ReleasedListPeaks PROPERTIES TIMEOUT 60 PASS_REGULAR_EXPRESSION
  "^peak at point 6, persistence 9\npeak at point 8, persistence 4\n")

add_executable(FormerNames FormerNames.cxx)
target_link_libraries(FormerNames PRIVATE IsoTopology::Core GTest::gtest_main Boost::headers
  tsl::robin_map)
add_test(NAME FormerNames COMMAND FormerNames --gtest_brief=1)
set_tests_properties(FormerNames PROPERTIES TIMEOUT 60)
