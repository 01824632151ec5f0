// Finds the node set of each end, from the headers and the ids of all tables together.
#pragma once

#include "network/link_table_builder.hpp"
#include "read/description.hpp"

namespace linkplex::detail {

/// A file, and the layers that it gave links to.
struct LoadedFile {
    FileDescription *file;
    std::vector<Layer> layers;
    std::size_t first_node_table = 0;
};

/// Names the sets in the columns of the files whose sets are open, unless there is only one. Fails
/// where the ids alone suggest two.
void infer_sets(std::span<const LoadedFile> files, LinkTableBuilder &builder);

} // namespace linkplex::detail
