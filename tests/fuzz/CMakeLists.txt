# One program for each parser of ours. The fuzz preset instruments the library for them.
set(PARSERS
    text
    table
    comunelab
    mpx
    muxviz
    infomap
    ncol
    lgl
    adjlist
    sif
    pajek
    dl
    matrix
    mtx
    networkx
    json
    gml
    graphml
    gexf
    any
    workbook
    description
    columns
    times
    types
    attributes
    labels
    pairs)
foreach(parser ${PARSERS})
  add_executable(fuzz_${parser} parsers.cpp)
  target_compile_definitions(fuzz_${parser} PRIVATE PARSER="${parser}")
  target_link_libraries(fuzz_${parser} PRIVATE linkplex_objects)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
endforeach()
target_compile_definitions(linkplex_objects PRIVATE FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
