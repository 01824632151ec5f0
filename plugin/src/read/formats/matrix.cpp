// An adjacency or two-mode matrix as a table, with or without labels.
#include "read/formats/numbered.hpp"
#include "read/text/numbers.hpp"

#include <algorithm>
#include <set>

namespace linkplex::detail {
namespace {

bool is_matrix_cell(std::string_view cell) {
    return is_missing(cell) || cell == "-" || cell == "." || is_number(cell) || label_named(cell);
}

/// Where the labels of a matrix are.
struct MatrixFrame {
    /// Before the first row of cells.
    RowReader rows;
    std::vector<std::string> column_labels{};
    bool has_row_labels = false;
    std::size_t width = 0;
};

MatrixFrame frame_of(const Text &text) {
    MatrixFrame frame{open_bare_table(text)};
    RowReader first = frame.rows;
    if (!peek(first)) {
        return frame;
    }
    RowReader second = first;
    const bool has_second = peek(second);
    // R's write.table() leaves the corner out, and others leave it empty or put a title there.
    const bool no_corner = has_second && second.written_size() == first.written_size() + 1;
    const bool corner =
        !no_corner && (first[0].empty() || (has_second && !is_matrix_cell(second[0])) ||
                       (!is_matrix_cell(first[0]) && second[0] == first[1]));
    frame.has_row_labels = no_corner || corner;
    const auto cells = first.cells().subspan(corner && first.size() > 0 ? 1 : 0);
    const auto is_bit = [](std::string_view cell) { return cell == "0" || cell == "1"; };
    const bool numbered =
        cells.size() > 2 && std::set(cells.begin(), cells.end()).size() == cells.size() &&
        (corner || (is_bit(cells[0]) &&
                    plain_number(cells.back()) == cells.size() - (cells[0] == "0" ? 1 : 0) &&
                    second[0] != cells[1]));
    if (no_corner || first[0].empty() || numbered || !std::ranges::all_of(cells, is_matrix_cell)) {
        frame.column_labels.assign(cells.begin(), cells.end());
        frame.rows = first;
    }
    frame.width =
        frame.column_labels.empty() ? first.written_size() - (corner ? 1 : 0) : cells.size();
    return frame;
}

} // namespace

bool looks_like_matrix(const Text &text) {
    auto [rows, labels, has_row_labels, width] = frame_of(text);
    const std::vector<Meaning> meanings = meanings_of(labels);
    if (width < 2 || names_ends(meanings, Meaning::Strength::certain)) {
        return false;
    }
    const std::set<std::string_view> columns(labels.begin(), labels.end());
    std::set<std::string> seen;
    std::size_t count = 0;
    std::size_t named_as_columns = 0;
    std::size_t zeros = 0;
    std::size_t ones = 0;
    bool zero_diagonal = true;
    for (; count <= std::min<std::size_t>(width + 20, 100) && peek(rows); ++count) {
        const auto cells = rows.cells().subspan(has_row_labels ? 1 : 0);
        if (rows.written_size() < width + (has_row_labels ? 1 : 0) || cells.size() > width ||
            !std::ranges::all_of(cells, is_matrix_cell) ||
            (has_row_labels && !seen.emplace(rows[0]).second)) {
            return false;
        }
        const auto is_blank = [](std::string_view cell) {
            return is_zero(cell) && label_named(cell) != true;
        };
        named_as_columns += has_row_labels ? columns.count(rows[0]) : 0;
        zeros +=
            width - cells.size() + static_cast<std::size_t>(std::ranges::count_if(cells, is_blank));
        ones +=
            static_cast<std::size_t>(std::ranges::count(cells, std::optional(true), label_named));
        zero_diagonal = zero_diagonal && (count >= cells.size() || is_blank(cells[count]));
    }
    // A list of links has numbers too, so a matrix must show what no such list does.
    const bool square = count == width || (count > 100 && width >= count);
    const bool named_rows =
        has_row_labels && !labels.empty() && count > 0 && !is_number(*seen.begin());
    if (square && named_as_columns == count && zero_diagonal) {
        return true;
    }
    if (names_ends(meanings, Meaning::Strength::likely) && width < 4) {
        return false;
    }
    const bool sparse = 4 * zeros >= count * width;
    return count > 1 && (width > 2 || named_rows) &&
           (zeros + ones == count * width ||
            (square && (zero_diagonal || (named_as_columns == count))) ||
            ((named_rows || width > 5) && width > 2 && sparse));
}

void read_matrix(const Source &source, LinkTableBuilder &builder) {
    auto [rows, labels, has_row_labels, width] = frame_of(source.text);
    const std::size_t first = has_row_labels ? 1 : 0;
    Matrices matrices{{}, {width, std::move(labels)}, {{source.layer_name}}};
    for (; rows.next(); ++matrices.rows.size) {
        if (rows.size() > first + width || rows.written_size() < first + width ||
            (has_row_labels && rows[0].empty())) {
            rows.fail_short(concat(has_row_labels ? "a label and " : "", counted(width, "cell")));
        }
        if (has_row_labels) {
            matrices.rows.labels.emplace_back(rows[0]);
        }
        for (std::size_t i = first; i < rows.size(); ++i) {
            matrices.layers[0].add_cell(matrices.rows.size, i - first, rows[i], source.text,
                                        rows.line());
        }
    }
    add_matrices(source, std::move(matrices), builder);
}

} // namespace linkplex::detail
