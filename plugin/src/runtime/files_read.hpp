// Remembers the files that one public call has read, so that no result replaces one of them.
#pragma once

#include "system/system.hpp"

#include <string>
#include <vector>

namespace linkplex::detail {

struct FileRead {
    std::string path;
    FileIdentity identity;
};

inline std::vector<FileRead> &files_read() {
    thread_local std::vector<FileRead> files;
    return files;
}

} // namespace linkplex::detail
