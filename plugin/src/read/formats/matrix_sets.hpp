// Which sides of several matrices are the same set of nodes.
#pragma once

#include "read/formats/numbered.hpp"

namespace linkplex::detail {

struct MatrixOutline {
    /// Its sets, if it names them, are used or replaced.
    FileDescription *file;
    std::array<MatrixSide, 2> sides;
};

/// Leaves the sets empty where all matrices have the same rows and the same columns. Fails where
/// neither names nor labels tell.
void name_matrix_sets(std::span<const MatrixOutline> matrices);

/// The same for those of the files that are matrices.
void name_sets_of_matrix_files(std::span<const Source> sources);

} // namespace linkplex::detail
