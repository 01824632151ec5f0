// Writes a result whole, or not at all.
#pragma once

#include <string>
#include <string_view>

namespace linkplex::detail {

/// Fails now, rather than after the work, if `path` clearly cannot be written.
void check_writable(const std::string &path);

/// Replaces a file only once its successor is complete. "-" is standard output; devices and pipes
/// are written directly. Any failure to write throws.
void write_output(const std::string &path, std::string_view contents);

} // namespace linkplex::detail
