cmake_minimum_required(VERSION 3.21)

project(
  linkplex
  VERSION ${SKBUILD_PROJECT_VERSION}
  LANGUAGES CXX)

option(LINKPLEX_USE_INSTALLED "Link an installed linkplex instead of building it" OFF)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOMINSIZE src/core.cpp src/session.cpp)
install(TARGETS _core LIBRARY DESTINATION linkplex)
set_target_properties(_core PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

if(MINGW)
  # Python does not look for MinGW's DLLs on the PATH.
  target_link_options(_core PRIVATE -static)
endif()

if(LINKPLEX_USE_INSTALLED)
  find_package(linkplex REQUIRED)
else()
  include(GNUInstallDirs)
  include(cmake/compiler.cmake)
  include(cmake/linkplex-igraph.cmake)
  if(NOT TARGET linkplex::igraph)
    message(FATAL_ERROR "${LINKPLEX_IGRAPH_MISSING}")
  endif()
  set(CMAKE_UNITY_BUILD ON)

  add_subdirectory(plugin)
endif()
target_link_libraries(_core PRIVATE linkplex::linkplex)
