find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
set(PRIVATE_DEPENDENCIES Threads::Threads ZLIB::ZLIB)
if(NOT WIN32)
  find_package(Iconv REQUIRED)
  list(APPEND PRIVATE_DEPENDENCIES Iconv::Iconv)
  if(NOT Iconv_IS_BUILT_IN)
    set(LINKPLEX_ICONV_FLAG
        -liconv
        PARENT_SCOPE)
  endif()
endif()

# Headers alone, so users of the library do not need it.
pkg_check_modules(NLOHMANN_JSON QUIET nlohmann_json>=3.9)
if(NOT NLOHMANN_JSON_FOUND)
  message(FATAL_ERROR "linkplex needs nlohmann-json 3.9 or later (Debian: nlohmann-json3-dev)")
endif()

# Without one of these, the files that need it are refused with a message that names it.
foreach(library libarchive pugixml serd-0)
  string(REGEX REPLACE "-0$" "" name ${library})
  string(TOUPPER ${name} name)
  option(LINKPLEX_WITH_${name} "Use ${library} if it is found" ON)
  if(LINKPLEX_WITH_${name})
    pkg_check_modules(${name} QUIET ${library})
  endif()
  if(LINKPLEX_WITH_${name} AND ${name}_FOUND)
    list(APPEND PRIVATE_DEPENDENCIES ${${name}_LINK_LIBRARIES})
    list(APPEND OPTIONAL_DEFINITIONS LINKPLEX_HAS_${name})
    list(APPEND OPTIONAL_INCLUDES ${${name}_INCLUDE_DIRS})
    list(APPEND OPTIONAL_FLAGS ${${name}_LDFLAGS})
  else()
    message(STATUS "linkplex is built without ${library}")
  endif()
endforeach()
list(JOIN OPTIONAL_FLAGS " " OPTIONAL_FLAGS)
set(LINKPLEX_OPTIONAL_FLAGS
    ${OPTIONAL_FLAGS}
    PARENT_SCOPE)

# Every source under src/ is part of the library; the R package builds the same set.
file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS src/*.cpp)
linkplex_batch_by_folder(${SOURCES})
# windows.h takes many common names, so what includes it is compiled alone.
file(GLOB WINDOWS_SOURCES src/*/windows/*.cpp)
set_source_files_properties(${WINDOWS_SOURCES} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The command line and the tests link these objects, and so may use names that users cannot.
add_library(linkplex_objects OBJECT ${SOURCES})
target_include_directories(linkplex_objects PUBLIC include src)
target_include_directories(linkplex_objects SYSTEM PUBLIC ${NLOHMANN_JSON_INCLUDE_DIRS}
                                                          ${OPTIONAL_INCLUDES})
target_link_libraries(linkplex_objects PUBLIC linkplex::igraph ${PRIVATE_DEPENDENCIES})
target_compile_definitions(linkplex_objects PRIVATE LINKPLEX_VERSION="${PROJECT_VERSION}"
                                                    ${OPTIONAL_DEFINITIONS})
set_target_properties(
  linkplex_objects
  PROPERTIES UNITY_BUILD_MODE GROUP
             POSITION_INDEPENDENT_CODE ON
             CXX_VISIBILITY_PRESET hidden
             VISIBILITY_INLINES_HIDDEN ON)

add_library(linkplex $<TARGET_OBJECTS:linkplex_objects>)
add_library(linkplex::linkplex ALIAS linkplex)
target_include_directories(linkplex PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(
  linkplex
  PUBLIC linkplex::igraph
  PRIVATE ${PRIVATE_DEPENDENCIES})
target_compile_features(linkplex PUBLIC cxx_std_20)

# Option structs may grow in a minor version, which keeps source but not binary compatibility.
# tests/release/check-abi proves that releases which share a soname share their binary interface.
set_target_properties(
  linkplex
  PROPERTIES VERSION ${PROJECT_VERSION}
             SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
             INSTALL_RPATH_USE_LINK_PATH ON)
