# Defines the target linkplex::igraph, for this project and for users of its installed package.
#
# It goes through pkg-config, because Debian's igraph::igraph target lists libraries that
# libigraph-dev does not install. CMAKE_PREFIX_PATH or PKG_CONFIG_PATH selects another igraph.
set(LINKPLEX_IGRAPH_MISSING
    "linkplex needs igraph 0.10 or later and pkg-config (Debian: libigraph-dev pkg-config)")

if(NOT TARGET linkplex::igraph)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(LINKPLEX_IGRAPH QUIET IMPORTED_TARGET GLOBAL igraph>=0.10)
  endif()
  if(LINKPLEX_IGRAPH_FOUND)
    add_library(linkplex::igraph INTERFACE IMPORTED GLOBAL)
    target_link_libraries(linkplex::igraph INTERFACE PkgConfig::LINKPLEX_IGRAPH)
  endif()
endif()
