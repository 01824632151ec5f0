#pragma once

#include "runtime/buffer.hpp"

#include <string>
#include <string_view>

namespace linkplex::detail {

inline bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B");
}

/// Unpacks all members, and refuses the stream as soon as it has grown past the limit.
Buffer<char> gunzip(const std::string &path, std::string_view packed);

} // namespace linkplex::detail
