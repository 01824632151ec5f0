// An adjacency or two-mode matrix as a table, with or without labels.
#include "read/columns/nouns.hpp"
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

/// What the first rows of a possible matrix hold.
struct MatrixSurvey {
    std::size_t rows = 0;
    std::size_t named_as_columns = 0;
    std::size_t zeros = 0;
    std::size_t ones = 0;
    bool zero_diagonal = true;
    bool named_rows = false;
};

constexpr std::size_t max_surveyed_rows = 100;

/// None if a row does not fit the frame.
std::optional<MatrixSurvey> survey_matrix(MatrixFrame frame) {
    const std::set<std::string_view> columns(frame.column_labels.begin(),
                                             frame.column_labels.end());
    const auto is_blank = [](std::string_view cell) {
        return is_zero(cell) && label_named(cell) != true;
    };
    const std::size_t first = frame.has_row_labels ? 1 : 0;
    std::set<std::string> seen;
    MatrixSurvey survey;
    for (RowReader &row = frame.rows; survey.rows < max_surveyed_rows && peek(row); ++survey.rows) {
        const auto cells = row.cells().subspan(first);
        const bool known = frame.has_row_labels && columns.contains(row[0]);
        // A bad cell in a row that is named as a column is for the reader to report.
        if (row.written_size() < first + frame.width || cells.size() > frame.width ||
            (!known && !std::ranges::all_of(cells, is_matrix_cell)) ||
            (frame.has_row_labels && !seen.emplace(row[0]).second)) {
            return std::nullopt;
        }
        survey.named_as_columns += known ? 1 : 0;
        survey.zeros += frame.width - cells.size() +
                        static_cast<std::size_t>(std::ranges::count_if(cells, is_blank));
        survey.ones +=
            static_cast<std::size_t>(std::ranges::count(cells, std::optional(true), label_named));
        survey.zero_diagonal = survey.zero_diagonal && is_blank(row[first + survey.rows]);
        survey.named_rows = frame.has_row_labels && !columns.empty() && !is_number(row[0]);
    }
    return survey;
}

/// A list of links has numbers too, so a matrix must show what no such list does.
bool looks_like_matrix(const Source &source) {
    if (!source.options.columns.empty() || !source.file.columns.empty()) {
        return false;
    }
    const MatrixFrame frame = frame_of(source.text);
    const std::size_t width = frame.width;
    const std::vector<Meaning> meanings = meanings_of(frame.column_labels);
    const auto survey = width < 2 || names_ends(meanings, Meaning::Strength::certain)
                            ? std::nullopt
                            : survey_matrix(frame);
    if (!survey) {
        return false;
    }
    const bool square = survey->rows == std::min(width, max_surveyed_rows);
    const bool same_labels = square && survey->named_as_columns == survey->rows;
    if (same_labels && survey->zero_diagonal) {
        return true;
    }
    const std::size_t cells = survey->rows * width;
    const bool bits = survey->zeros + survey->ones == cells;
    const bool sparse = 4 * survey->zeros >= cells && width > (survey->named_rows ? 2 : 5);
    const bool named_ends =
        names_ends(meanings, Meaning::Strength::likely) && (width < 4 || (!bits && !same_labels));
    // In friend1, friend2 and so on, the cells are nodes.
    const auto names_partner = [](const std::string &label) {
        return noun_of(label).kind == Noun::Kind::relative;
    };
    if (!bits && !same_labels && std::ranges::count_if(frame.column_labels, names_partner) > 1) {
        return false;
    }
    return survey->rows > 1 && !named_ends && (width > 2 || survey->named_rows) &&
           (bits || sparse || same_labels || (square && survey->zero_diagonal));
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

} // namespace

std::array<MatrixSide, 2> sides_of_matrix(const Text &text) {
    auto [rows, labels, has_row_labels, width] = frame_of(text);
    MatrixSide side;
    for (; rows.next(); ++side.size) {
        side.labels.resize(has_row_labels ? side.size + 1 : 0, std::string(rows[0]));
    }
    return {std::move(side), {width, std::move(labels)}};
}

Format matrix_format() {
    return {.read = read_matrix, .detect = looks_like_matrix, .detected_by = Format::Sign::shape};
}

} // namespace linkplex::detail
