#pragma once

#include "runtime/buffer.hpp"

#include <string>
#include <string_view>

namespace linkplex::detail {

inline bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B");
}

/// Unpacks all members. Refuses a stream as soon as it has grown past 32 MiB plus 100 times the
/// bytes that it has used; lists of links grow 3 to 10 times.
Buffer<char> gunzip(const std::string &path, std::string_view packed);

} // namespace linkplex::detail
