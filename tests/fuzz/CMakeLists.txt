# The preset libcxx instruments the library for it.
add_executable(fuzz_parser parsers.cpp)
target_link_libraries(fuzz_parser PRIVATE linkplex_objects)
target_link_options(fuzz_parser PRIVATE -fsanitize=fuzzer)
# Debian builds libFuzzer against GCC's library, whichever the program uses.
target_link_libraries(fuzz_parser PRIVATE -l:libstdc++.so.6)
