// JSON as far as our tables need it: an array of flat records. It is ours, not a library's, so that
// the R package builds with igraph alone.
#pragma once

#include "read/text/text.hpp"

#include <functional>
#include <map>

namespace linkplex::detail {

/// With its quotes. No control character is left unescaped.
std::string json_string(std::string_view text);

bool looks_like_json(const Text &text);

/// Values are kept as text.
using JsonRecord = std::map<std::string, std::string>;

/// Calls `visit(record, line)` for each record.
void read_json_records(const Text &text,
                       const std::function<void(JsonRecord &, std::size_t)> &visit);

} // namespace linkplex::detail
