// Links as plain data, for programs that hold no igraph graphs.
#pragma once

namespace linkplex {

/// What the input says of a layer.
enum class Direction { unstated, undirected, directed };

} // namespace linkplex
