// Matrix Market files, which SciPy, R's Matrix package and the SuiteSparse collection write.
#include "read/formats/numbered.hpp"

namespace linkplex::detail {
namespace {

/// The cells of an array go down the columns, and a symmetric one has only its lower half.
void read_array_cells(RowReader &rows, bool half, bool skew, Matrices &matrices) {
    for (std::size_t column = 0; column < matrices.columns.size; ++column) {
        for (std::size_t row = half ? column + (skew ? 1 : 0) : 0; row < matrices.rows.size;
             ++row) {
            if (!rows.next() || rows.size() != 1) {
                rows.fail_short("one value for each cell of the matrix");
            }
            matrices.layers[0].add_cell(row, column, rows[0], rows.text(), rows.line());
        }
    }
}

void read_coordinates(RowReader &rows, bool pattern, Matrices &matrices) {
    const auto count = plain_number(rows[2]);
    if (!count) {
        rows.fail_short("the numbers of rows, columns and entries");
    }
    for (std::uint64_t entry = 0; entry < *count; ++entry) {
        if (!rows.next()) {
            rows.fail("expected ", *count, " entries, found ", entry,
                      "; the file may be truncated");
        }
        if (rows.size() > 3 || rows.size() < (pattern ? 2U : 3U)) {
            rows.fail_short(pattern ? "row column" : "row column value");
        }
        matrices.layers[0].add_cell(
            position_in(rows.text(), rows.line(), rows[0], matrices.rows.size),
            position_in(rows.text(), rows.line(), rows[1], matrices.columns.size),
            rows.size() == 3 ? rows[2] : "1", rows.text(), rows.line());
    }
}

bool looks_like_matrix_market(const Source &source) {
    const Text &text = source.text;
    return text.contents().starts_with('%') &&
           keyword(text.contents().substr(0, 20)).starts_with("matrixmarket");
}

void read_matrix_market(const Source &source, LinkTableBuilder &builder) {
    RowReader rows(source.text, blanks);
    RowReader first = rows;
    first.next_line();
    std::string banner = lowercase(first.comment());
    // Some collections cut the banner short, or leave it out.
    if (banner.find(" matrix") == std::string::npos) {
        RowReader entry = rows;
        banner = entry.next() && entry.size() == 3 && entry.next()
                     ? concat("matrixmarket coordinate", entry.size() == 2 ? " pattern" : "")
                     : banner;
    }
    const auto says = [&](const char *word) { return banner.find(word) != std::string::npos; };
    if (!says("matrixmarket") || says("complex") || says("coordinate") == says("array")) {
        first.fail("expected %%MatrixMarket and a real, integer or pattern matrix as coordinates "
                   "or an array, found ",
                   first.shown_row());
    }
    require_row(rows);
    Matrices matrices;
    matrices.rows.size = declared_nodes(source.text, rows.line(), rows[0]);
    matrices.columns.size = declared_nodes(source.text, rows.line(), rows[1],
                                           rows[0] == rows[1] ? 0 : matrices.rows.size);
    matrices.layers.push_back({source.layer_name});
    const bool half = says("symmetric") || says("hermitian");
    if (says("array")) {
        read_array_cells(rows, half, says("skew"), matrices);
    } else {
        read_coordinates(rows, says("pattern"), matrices);
    }
    if (rows.next()) {
        rows.fail("expected the end of the matrix, found ", rows.shown_row(),
                  "; correct the counts in the header");
    }
    if (half) {
        matrices.layers[0].edges = std::exchange(matrices.layers[0].arcs, {});
    }
    add_matrices(source, std::move(matrices), builder);
}

} // namespace

Format mtx_format() {
    return {.read = read_matrix_market, .endings = {".mtx"}, .detect = looks_like_matrix_market};
}

} // namespace linkplex::detail
