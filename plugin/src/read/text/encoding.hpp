#pragma once

#include "runtime/buffer.hpp"

#include <string>
#include <string_view>

namespace linkplex::detail {

/// Fails on a run of NUL bytes that no encoding of text has.
void refuse_binary(const std::string &path, std::string_view start);

/// Converts in place, and drops a byte-order mark. An empty `encoding` is taken from the mark, the
/// zero bytes of UTF-16 or an XML declaration; else it is UTF-8, or Windows-1252 with a note.
void decode_to_utf8(const std::string &path, std::string encoding, Buffer<char> &bytes);

} // namespace linkplex::detail
