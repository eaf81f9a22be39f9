# Without xvfb-run, the tests use the display that there is, or ParaView 6 draws without one.
find_program(XVFB_RUN xvfb-run)
if(XVFB_RUN)
  set(display "${XVFB_RUN}" -a -s "-screen 0 1600x1000x24 -noreset")
endif()

file(GLOB tests CONFIGURE_DEPENDS test_*.py ../GUI/test_*.py ../Ranks/test_*.py)
foreach(test IN LISTS tests)
  get_filename_component(name "${test}" NAME_WE)
  add_test(NAME "${name}"
    COMMAND ${display}
      "${Python3_EXECUTABLE}" -B -m pytest -q -rs -p no:cacheprovider "${test}")
  set_tests_properties("${name}" PROPERTIES TIMEOUT 900 ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/${ISOTOPOLOGY_PYTHON_SITE}:${CMAKE_CURRENT_SOURCE_DIR}")
endforeach()
set_tests_properties(test_real_data PROPERTIES SKIP_REGULAR_EXPRESSION "ISOTOPOLOGY_DATA names no")
# Long tests start first, so that no core is idle at the end.
set_tests_properties(test_real_data test_commands test_walk test_examples PROPERTIES COST 100)
# These use all cores themselves.
set_tests_properties(test_ranks test_packages PROPERTIES RUN_SERIAL ON TIMEOUT 1500)
