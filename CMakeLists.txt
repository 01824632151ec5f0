cmake_minimum_required(VERSION 3.21)

# The version is set in R's DESCRIPTION, the one file that cannot take it from elsewhere.
file(STRINGS bindings/r/DESCRIPTION VERSION_LINE REGEX "^Version: ")
string(REPLACE "Version: " "" VERSION_NUMBER ${VERSION_LINE})
set_property(
  DIRECTORY
  APPEND
  PROPERTY CMAKE_CONFIGURE_DEPENDS bindings/r/DESCRIPTION)

project(
  linkplex
  VERSION ${VERSION_NUMBER}
  DESCRIPTION "Link prediction in multiplex networks, for igraph"
  LANGUAGES CXX)

option(BUILD_SHARED_LIBS "Build shared libraries" ${PROJECT_IS_TOP_LEVEL})
option(LINKPLEX_BUILD_CLI "Build the linkplex command" ${PROJECT_IS_TOP_LEVEL})
option(LINKPLEX_BUILD_EXAMPLES "Build the C++ examples" ${PROJECT_IS_TOP_LEVEL})
option(LINKPLEX_BUILD_BENCHMARKS "Build the benchmark programs" OFF)
option(LINKPLEX_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(LINKPLEX_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/linkplex-igraph.cmake)
if(NOT TARGET linkplex::igraph)
  message(FATAL_ERROR "${LINKPLEX_IGRAPH_MISSING}")
endif()

add_subdirectory(plugin)
if(LINKPLEX_BUILD_CLI)
  add_subdirectory(bindings/cli)
endif()
if(LINKPLEX_BUILD_EXAMPLES)
  add_subdirectory(examples/cpp)
endif()
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(LINKPLEX_BUILD_BENCHMARKS)
  add_subdirectory(tests/benchmark)
endif()
if(LINKPLEX_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
if(LINKPLEX_INSTALL)
  include(cmake/install.cmake)
endif()
