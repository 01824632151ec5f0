// Compressed files and archives, unpacked in memory.
#pragma once

#include "runtime/buffer.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace linkplex::detail {

struct Member {
    std::string name;
    Buffer<char> bytes;
};

/// By the first bytes: gzip, bzip2, xz or zstd.
bool is_compressed(std::string_view start);
/// By the first bytes: zip or tar.
bool is_archive(std::string_view start);

/// Leaves alone what is not compressed.
void decompress(const std::string &path, Buffer<char> &bytes);

/// The regular files of an archive.
std::vector<Member> members_of(const std::string &path, std::string_view packed);

/// Refuses what has grown past 32 MiB plus 100 times its packed size; lists of links grow 3 to 10
/// times.
void check_growth(const std::string &path, std::size_t packed, std::size_t unpacked);

/// Refuses a file whose format needs an optional library that this build lacks.
[[noreturn]] void refuse_without(const std::string &path, const char *library, const char *package,
                                 const char *instead);

} // namespace linkplex::detail
