find_package(CLI11 2.1 REQUIRED)

file(GLOB SOURCES CONFIGURE_DEPENDS *.cpp)
add_executable(linkplex_cli ${SOURCES})
target_link_libraries(linkplex_cli PRIVATE linkplex_objects CLI11::CLI11)
set_target_properties(linkplex_cli PROPERTIES OUTPUT_NAME linkplex INSTALL_RPATH_USE_LINK_PATH ON)

# Parsing flags takes no time to run, but much to optimise.
target_compile_options(linkplex_cli PRIVATE -O1)
