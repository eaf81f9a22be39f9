add_compile_options(${isotopology_warnings})

# Oracles and generators. They link nothing of the product.
file(GLOB support CONFIGURE_DEPENDS Support/*.cxx)
add_library(TestSupport STATIC ${support})
isotopology_unite_by_folder(TestSupport)
target_include_directories(TestSupport PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  # Brute force is slow enough as it is. The tests link it last, so that of the templates that it
  # shares with the product, the checked copies are kept.
  target_compile_options(TestSupport PRIVATE -fno-sanitize=all)
endif()

# Before the tests, whose options it must not inherit.
if(ISOTOPOLOGY_BENCHMARK)
  add_subdirectory(Benchmark)
endif()

if(ISOTOPOLOGY_TESTS)
  find_package(GTest REQUIRED)
  add_compile_options("${isotopology_light_optimization}")
  add_subdirectory(Core)
  if(NOT layer STREQUAL "Core")
    add_subdirectory(Filters)
  endif()
  if(layer STREQUAL "Plugin")
    add_subdirectory(Python)
  endif()
endif()
