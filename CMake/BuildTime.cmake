# What makes a whole build quicker.

# For code that takes no noticeable time to run, but twice as long to compile at -O3.
set(isotopology_light_optimization
  "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>")

# With sanitizers, optimizing the filters and their tests takes far longer than those tests run.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  set(isotopology_unoptimized_if_sanitized -O0)
endif()

# With ISOTOPOLOGY_UNITY on, a target's sources are compiled as one unit for each folder. Most of the
# time of the compiler and of clang-tidy goes into the headers, which are then read once. A name that
# is local to a file must therefore be unique within its folder.
function(isotopology_unite_by_folder target)
  get_target_property(sources "${target}" SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cxx$")
  # These bring in names that clash with those of the core.
  list(FILTER sources EXCLUDE REGEX "VtkmTree|AvailableMemory|TestApi|TestBeyond|TestSame|TestHomology")
  # The benchmark and the test for races link other objects in place of these.
  list(FILTER sources EXCLUDE REGEX "Base/(Memory|Parallel)\\.cxx$")
  foreach(source IN LISTS sources)
    get_filename_component(path "${source}" ABSOLUTE)
    get_filename_component(folder "${path}" DIRECTORY)
    get_filename_component(group "${folder}" NAME)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  set_target_properties("${target}" PROPERTIES
    UNITY_BUILD "${ISOTOPOLOGY_UNITY}" UNITY_BUILD_MODE GROUP)
endfunction()

# VTK generates a file for each class that it wraps, and each reads the same headers.
function(isotopology_unite_wrappers)
  foreach(target IN LISTS ARGN)
    if(TARGET "${target}")
      set_target_properties("${target}" PROPERTIES
        UNITY_BUILD "${ISOTOPOLOGY_UNITY}" UNITY_BUILD_BATCH_SIZE 0)
      set_property(TARGET "${target}" APPEND PROPERTY
        COMPILE_OPTIONS "${isotopology_light_optimization}")
    endif()
  endforeach()
endfunction()
