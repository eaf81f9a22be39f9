add_library(PlainThreads OBJECT EXCLUDE_FROM_ALL PlainThreads.cxx)
target_link_libraries(PlainThreads PRIVATE IsoTopology::Core)

if(CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
  # The other tests' inputs are a single chunk.
  add_executable(CoreTests TestBranches.cxx TestIndexStore.cxx TestParallel.cxx TestTrees.cxx)
  target_link_libraries(CoreTests PRIVATE PlainThreads)
  set(filter "*Thread*:*TwoBuilders*")
else()
  file(GLOB sources CONFIGURE_DEPENDS Test*.cxx)
  add_executable(CoreTests ${sources})
  set(filter "*")
endif()
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  set_source_files_properties(TestMemory.cxx PROPERTIES COMPILE_DEFINITIONS ISOTOPO_SANITIZED)
endif()
isotopology_unite_by_folder(CoreTests)
target_link_libraries(CoreTests PRIVATE IsoTopology::Core TestSupport GTest::gtest_main)
foreach(shard 0 1)
  add_test(NAME Core${shard} COMMAND CoreTests --gtest_brief=1 "--gtest_filter=${filter}")
  set_tests_properties(Core${shard} PROPERTIES TIMEOUT 600
    ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${shard}")
endforeach()

# Only Clang can link the fuzzer, so it is built on request.
add_executable(FuzzIndex EXCLUDE_FROM_ALL FuzzIndex.cxx)
target_link_libraries(FuzzIndex PRIVATE IsoTopology::Core -fsanitize=fuzzer)
