// Reading files and pipes. Paths are UTF-8 on every system, and "-" is standard input.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>

#include "system/system.hpp"

namespace linkplex::detail {

std::optional<FileIdentity> identity_of(const std::string &path);

struct StoredFile {
    FileIdentity identity;
    std::size_t size;
};

/// Its message is the system's reason.
struct Unreadable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class InputFile {
public:
    explicit InputFile(const std::string &path);
    ~InputFile();
    InputFile(const InputFile &) = delete;
    InputFile &operator=(const InputFile &) = delete;

    /// None for a pipe or a device.
    [[nodiscard]] std::optional<StoredFile> stored() const;
    /// Returns the number of bytes, which is 0 at the end. The wait for them can be interrupted.
    [[nodiscard]] std::size_t read_some(std::span<char> room) const;

private:
#ifdef _WIN32
    void *handle_;
#else
    int handle_;
#endif
};

using CFile = std::unique_ptr<std::FILE, int (*)(std::FILE *)>;

/// For igraph's readers, which take nothing else. The text must outlive it.
CFile c_file_of(std::span<char> text);

} // namespace linkplex::detail
