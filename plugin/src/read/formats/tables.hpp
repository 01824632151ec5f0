// What the formats that are tables share.
#pragma once

#include "read/formats/formats.hpp"
#include "read/inference/inference.hpp"

namespace linkplex::detail {

/// With what the file's description, or else the options, say of its columns.
TableSpec table_spec(const Source &source, Roles usual = {}, bool fixed = false);

/// Whether a muxViz config in the file's folder lists it as a layer.
bool is_muxviz_layer(const Source &source);

} // namespace linkplex::detail
