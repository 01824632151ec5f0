// Remembers the files that one public call has read, so that no result replaces one of them.
#pragma once

#include <sys/stat.h>

#include <string>
#include <vector>

namespace linkplex::detail {

struct FileRead {
    std::string path;
    dev_t device;
    ino_t inode;
};

inline std::vector<FileRead> &files_read() {
    thread_local std::vector<FileRead> files;
    return files;
}

} // namespace linkplex::detail
