# shellcheck shell=bash
# What the checks of the releases share. They need the git history.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034 # the scripts that source this file read it
mapfile -t releases <"$root/tests/release/releases.txt"

# Prints the folder that holds the sources of a release.
sources_of() {
    local folder=$root/build/released/$1
    mkdir -p "$root/build/released"
    # Checks that run side by side must not see half a folder.
    (
        flock 9
        [ -d "$folder" ] || git -C "$root" archive --prefix "$1/" "$1" | tar -x -C "$root/build/released"
    ) 9>"$folder.lock"
    echo "$folder"
}

# Builds the library and the command. Usage: build_plainly SOURCES BUILD FLAGS
build_plainly() {
    cmake -S "$1" -B "$2" -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF -DCMAKE_CXX_FLAGS="$3" \
        -DLINKPLEX_BUILD_EXAMPLES=OFF -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=60 \
        -DCMAKE_CXX_COMPILER_LAUNCHER=ccache >/dev/null
    cmake --build "$2" -j "$(nproc)" >/dev/null
}

# Usage: code_in LANGUAGE PAGE
code_in() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$2"; }

# Compiles a program against one build, and runs it among the sources of a release.
# Usage: output_of COMMIT SOURCES BUILD PROGRAM [ARGUMENT...]
output_of() {
    local igraph
    read -ra igraph < <(pkg-config --cflags --libs igraph)
    local program
    program=$3/released-$1-$(basename "$4" .cpp)
    CCACHE_BASEDIR=$root ccache g++ -std=c++20 -c "$4" -I"$2/plugin/include" "${igraph[@]}" -o "$program.o"
    g++ "$program.o" -L"$3/plugin" -Wl,-rpath,"$3/plugin" -llinkplex "${igraph[@]}" -o "$program"
    (cd "$(sources_of "$1")" && "$program" "${@:5}")
}

# What the programs of a release print that involves no fitting.
# Usage: program_outputs COMMIT SOURCES BUILD
program_outputs() {
    output_of "$@" "$(sources_of "$1")/examples/cpp/layers.cpp"
    output_of "$@" "$root/tests/release/$1.cpp"
}

# The names of the functions that a build exports, without their arguments, which may grow.
functions_in() {
    nm --dynamic --defined-only "$1/plugin/liblinkplex.so" | sed -n 's/.* T //p' | c++filt --no-params |
        sed -n 's/\[abi:.*//; /^linkplex::/p' | LC_ALL=C sort -u
}

# Usage: [RECORD=yes] run_commands COMMIT BUILD
run_commands() {
    RELEASED=$(sources_of "$1") LINKPLEX=$2/linkplex PYTHONPATH=$root/tests/command:$root/tests/release \
        python3 -B "$root/tests/command/run.py" released_commands
}
