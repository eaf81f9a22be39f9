file(GLOB sources CONFIGURE_DEPENDS Test*.cxx)
add_executable(CoreTests ${sources})
target_link_libraries(CoreTests PRIVATE TestSupport IsoTopology::Core GTest::gtest_main)
add_test(NAME Core COMMAND CoreTests --gtest_brief=1)

add_library(PlainThreads OBJECT EXCLUDE_FROM_ALL PlainThreads.cxx)
target_link_libraries(PlainThreads PRIVATE IsoTopology::Core)
if(CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
  target_link_libraries(CoreTests PRIVATE PlainThreads)
endif()

# Only Clang can link the fuzzer, so it is built on request.
add_executable(FuzzIndex EXCLUDE_FROM_ALL FuzzIndex.cxx)
target_link_libraries(FuzzIndex PRIVATE IsoTopology::Core -fsanitize=fuzzer)
