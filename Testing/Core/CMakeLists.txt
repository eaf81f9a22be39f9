file(GLOB sources CONFIGURE_DEPENDS Test*.cxx)
if(CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
  list(APPEND sources PlainThreads.cxx)
endif()
add_executable(CoreTests ${sources})
target_link_libraries(CoreTests PRIVATE TestSupport IsoTopology::Core GTest::gtest_main)
add_test(NAME Core COMMAND CoreTests --gtest_brief=1)

# Only Clang can link the fuzzer, so it is built on request.
add_executable(FuzzIndex EXCLUDE_FROM_ALL FuzzIndex.cxx)
target_link_libraries(FuzzIndex PRIVATE IsoTopology::Core -fsanitize=fuzzer)
