set(LINKPLEX_DATA
    ""
    CACHE PATH "The folder of public data sets; without it, the tests on them are skipped")

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

file(GLOB LIBRARY_TESTS CONFIGURE_DEPENDS library/*.cpp)
add_executable(linkplex_tests ${LIBRARY_TESTS})
target_link_libraries(linkplex_tests PRIVATE linkplex_objects PkgConfig::CRITERION)
target_compile_definitions(linkplex_tests PRIVATE LINKPLEX_SOURCES="${PROJECT_SOURCE_DIR}")
# Criterion's macros are not ISO C++, and expand to more code than is worth optimising.
target_compile_options(linkplex_tests PRIVATE -O1 -Wno-pedantic -Wno-shadow -Wno-conversion)
set_target_properties(linkplex_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 8)
add_test(NAME library COMMAND linkplex_tests --filter "!(slow)/*")
add_test(NAME slow_library COMMAND linkplex_tests --filter "slow/*")
set_tests_properties(slow_library PROPERTIES LABELS slow)

if(LINKPLEX_BUILD_EXAMPLES)
  add_test(NAME example_layers COMMAND example_layers)
  add_test(NAME example_predict COMMAND example_predict
                                        ${PROJECT_SOURCE_DIR}/examples/data/village.csv calls)
  add_test(NAME example_report COMMAND example_report example_report.html)
  add_test(
    NAME example_newcomer
    COMMAND example_newcomer biology.csv biology_nodes.csv
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/examples/data)
  set_tests_properties(example_newcomer PROPERTIES PASS_REGULAR_EXPRESSION "same system .lung")
  set_tests_properties(example_report PROPERTIES PASS_REGULAR_EXPRESSION "Ann - Cy")
  set_tests_properties(example_layers PROPERTIES PASS_REGULAR_EXPRESSION "= 0.374599")
  set_tests_properties(example_predict PROPERTIES PASS_REGULAR_EXPRESSION "Finch - Rose")
endif()

if(LINKPLEX_BUILD_CLI)
  file(GLOB COMMAND_TESTS CONFIGURE_DEPENDS command/test_*.py)
  foreach(path ${COMMAND_TESTS})
    get_filename_component(module ${path} NAME_WE)
    string(REPLACE test_ "" name ${module})
    add_test(
      NAME ${name}
      COMMAND Python3::Interpreter -B run.py ${module}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/command)
    set_tests_properties(
      ${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
                         "LINKPLEX=$<TARGET_FILE:linkplex_cli>;LINKPLEX_DATA=${LINKPLEX_DATA}")
  endforeach()
  # The longest tests start first.
  set_tests_properties(library attributes chance manual PROPERTIES COST 100)
  set_tests_properties(slow_figures PROPERTIES LABELS slow)
  set_tests_properties(threads_agree PROPERTIES LABELS sanitized)
endif()
