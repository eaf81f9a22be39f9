cmake_minimum_required(VERSION 3.18)
project(CountNodes LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(IsoTopology REQUIRED)
add_executable(CountNodes CountNodes.cxx)
target_link_libraries(CountNodes PRIVATE IsoTopology::Filters VTK::IOXML)
