# Compiler settings for everything that this project builds. None reaches its users.
option(LINKPLEX_WARNINGS_AS_ERRORS "Treat warnings as errors, under the compilers that we check"
       OFF)
option(LINKPLEX_CCACHE "Compile through ccache if it is found" OFF)

if(MSVC)
  message(FATAL_ERROR "linkplex needs GCC or Clang; on Windows, use MinGW-w64")
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow)
# A compiler with warnings that nobody has seen yet must not stop a user's first build.
string(REGEX MATCH "^[0-9]+" COMPILER_MAJOR ${CMAKE_CXX_COMPILER_VERSION})
if(LINKPLEX_WARNINGS_AS_ERRORS AND "${CMAKE_CXX_COMPILER_ID} ${COMPILER_MAJOR}" MATCHES
                                   "^(GNU 12|Clang 19)$")
  add_compile_options(-Werror)
endif()

# Paths count from the checkout, so that all checkouts share one cache.
find_program(CCACHE_PROGRAM ccache NO_CMAKE_FIND_ROOT_PATH)
if(LINKPLEX_CCACHE AND CCACHE_PROGRAM)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
                                  ${CCACHE_PROGRAM})
endif()

# Fused multiply-adds would make the last digits depend on the processor.
add_compile_options(-ffp-contract=off)

# GCC 12 warns wrongly about "literal" + std::string (GCC bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)
endif()

# Where sources are compiled in batches, each folder is one, so that a change compiles only its own.
# Parsing the standard headers is half the work, so a small folder joins the one above it.
function(linkplex_batch_by_folder)
  foreach(source ${ARGN})
    get_filename_component(folder ${source} DIRECTORY)
    file(RELATIVE_PATH batch ${CMAKE_CURRENT_SOURCE_DIR}/src ${folder})
    file(GLOB neighbours ${folder}/*.cpp)
    list(LENGTH neighbours count)
    if(count LESS 10)
      string(REGEX REPLACE "/[^/]*$" "" batch ${batch})
    endif()
    string(REPLACE / _ batch ${batch})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${batch})
  endforeach()
endfunction()
