# The core and its tests as one program, for Utilities/other_systems.sh. A cross compiler has no
# libraries, so Zstandard and GoogleTest are built from Debian's sources, and plain threads stand in
# for oneTBB. HEADERS has the libraries that are only headers.
cmake_minimum_required(VERSION 3.18)
project(OtherSystems C CXX)
set(CMAKE_CXX_STANDARD 17)
set(ISOTOPOLOGY_UNITY ON)
include(../../CMake/BuildTime.cmake)

file(GLOB_RECURSE sources ../../Core/*.cxx)
list(FILTER sources EXCLUDE REGEX "Base/Parallel")
file(GLOB tests ../Core/Test*.cxx ../Support/*.cxx)
# These two ask Linux for its pages, and qemu would answer in its place.
list(FILTER tests EXCLUDE REGEX "TestMemory|TestLargeIds")
file(GLOB zstd "${ZSTD}/common/*.c" "${ZSTD}/compress/*.c" "${ZSTD}/decompress/*.c")
set(gtest /usr/src/googletest/googletest)

add_library(Libraries OBJECT ${zstd} "${gtest}/src/gtest-all.cc" "${gtest}/src/gtest_main.cc")
target_include_directories(Libraries PUBLIC "${ZSTD}" "${gtest}" "${gtest}/include")
target_compile_definitions(Libraries PRIVATE ZSTD_DISABLE_ASM)

add_executable(CoreTests ${sources} ${tests})
isotopology_unite_by_folder(CoreTests)
target_sources(CoreTests PRIVATE ../Core/PlainThreads.cxx)
if(CMAKE_CROSSCOMPILING)
  set_source_files_properties(../Core/PlainThreads.cxx PROPERTIES COMPILE_DEFINITIONS ISOTOPO_EMULATED)
endif()
target_include_directories(CoreTests PRIVATE ../../Core .. "${HEADERS}")
target_compile_options(CoreTests PRIVATE -O1 -ffp-contract=off)
target_link_libraries(CoreTests PRIVATE Libraries -pthread)
set_target_properties(CoreTests PROPERTIES SUFFIX .exe)
