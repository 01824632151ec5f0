#include "read/columns/headers.hpp"

#include "network/names.hpp"
#include "read/columns/nouns.hpp"
#include "read/text/numbers.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

std::vector<std::string> copied_cells(const RowReader &row) {
    return {row.cells().begin(), row.cells().end()};
}

/// What the values of a column have in common: all numbers are alike, and so are V1 and V7.
std::string shape_of(std::string_view cell) {
    return is_number(cell) ? "0" : lowercase(stem_of(cell));
}

enum class FirstRow { link, doubtful, header };

/// A header's cells do not come again. They are also known words, or words above numbers.
FirstRow judge_first_row(const RowReader &first) {
    const TableSample below = sample_table(first, first.size(), copied_cells(first));
    const std::vector<Meaning> meanings = meanings_of(below.header);
    const bool all_words = std::ranges::none_of(first.cells(), is_number);
    std::size_t signs = 0;
    std::size_t fewest_values = below.row_count();
    bool all_unlike = true;
    for (std::size_t i = 0; i < std::min(first.size(), wide_table); ++i) {
        const ColumnProfile column(below.columns[i]);
        const std::string shape = shape_of(first[i]);
        const bool alike =
            std::ranges::any_of(column.values, [&](auto cell) { return shape_of(cell) == shape; });
        const auto again = [&](std::string_view cell) {
            return !is_number(cell) && std::ranges::binary_search(column.values, cell);
        };
        if (std::ranges::any_of(first.cells(), again)) {
            return FirstRow::link;
        }
        const bool word_above_numbers = all_words && !is_missing(first[i]) &&
                                        below.row_count() > 1 && !column.values.empty() &&
                                        column.kind != ColumnProfile::Kind::text;
        const bool telling = word_above_numbers ||
                             (meanings[i].is_certain() && !first[i].empty() && first.size() > 2);
        signs += alike ? 0U
                       : (telling ? 2U : 0U) +
                             (meanings[i].strength != Meaning::Strength::unknown ? 1U : 0U);
        all_unlike = all_unlike && !alike;
        fewest_values = std::min(fewest_values, column.values.size());
    }
    // Without such signs, a row stands out only among rows whose cells do come again.
    const bool stands_out = all_words && all_unlike && fewest_values < below.row_count();
    const bool unmistakable = stands_out && first.size() > 2 &&
                              below.row_count() >= std::max<std::size_t>(8, 3 * fewest_values);
    if ((signs >= 2 && (below.row_count() > 0 || (signs > 2 && all_words))) || unmistakable) {
        return FirstRow::header;
    }
    return stands_out ? FirstRow::doubtful : FirstRow::link;
}

std::optional<RowReader> find_link_header(const Text &text, const ColumnOption &option,
                                          std::optional<char> separator) {
    const auto has_named_columns = [&](const RowReader &row) -> std::size_t {
        return option.matches(copied_cells(row)) ? 1 : 0;
    };
    const auto named =
        option.empty() ? std::nullopt : find_header(text, has_named_columns, separator);
    return named
               ? named
               : find_header(
                     text,
                     [](const RowReader &row) -> std::size_t {
                         const std::vector<Meaning> meanings = meanings_of(copied_cells(row));
                         if (names_ends(meanings, Meaning::Strength::certain)) {
                             return static_cast<std::size_t>(std::ranges::count_if(
                                 meanings, [](Meaning one) { return one.role != Role::ignored; }));
                         }
                         return names_ends(meanings, Meaning::Strength::likely) &&
                                        judge_first_row(row) == FirstRow::header
                                    ? 1
                                    : 0;
                     },
                     separator);
}

/// R's write.table() starts each row with its name, which has no header. Row names are distinct,
/// and are quoted or count up. Rows that only end in a separator have no cell more.
bool has_row_names(RowReader rows) {
    const std::size_t width = rows.size() + 1;
    std::vector<std::string> names;
    std::uint64_t previous = 0;
    bool fills_width = false;
    for (; names.size() < max_sampled_rows && peek(rows);
         previous = plain_number(rows[0]).value_or(0)) {
        if (rows.written_size() != width ||
            (!rows.is_quoted(0) && plain_number(rows[0]) != previous + 1)) {
            return false;
        }
        names.emplace_back(rows[0]);
        fills_width = fills_width || rows.size() == width;
    }
    return fills_width && ColumnProfile(names).values.size() == names.size();
}

struct TableStart {
    /// Before the first row of data.
    RowReader rows;
    TableSample sample;
};

/// Whether a user would be surprised to hear that the row was taken as a header.
bool is_plainly_header(const RowReader &row) {
    const std::vector<Meaning> meanings = meanings_of(copied_cells(row));
    const auto ids = std::ranges::count(row.cells(), Noun::Form::id,
                                        [](auto cell) { return noun_of(cell).form; });
    const auto known = std::ranges::count_if(
        meanings, [](Meaning one) { return one.strength != Meaning::Strength::unknown; });
    return names_ends(meanings, Meaning::Strength::certain) || ids > 0 ||
           (row.size() > 2 && known > 1);
}

TableStart find_table_start(const Text &text, const TableSpec &spec, const FileDescription &file) {
    const auto found = file.has_header == false
                           ? std::nullopt
                           : find_link_header(text, spec.option, file.separator);
    const RowReader top = found ? *found : open_bare_table(text, file.separator);
    RowReader first = top;
    if (!found) {
        require_row(first);
    }
    const std::string where = place(text.path(), first.line());
    const bool is_known = found || file.has_header.has_value();
    const FirstRow kind =
        is_known ? (found || file.has_header == true ? FirstRow::header : FirstRow::link)
                 : judge_first_row(first);
    const bool sure =
        file.has_header.has_value() || (found && !spec.option.empty()) || is_plainly_header(first);
    if (kind == FirstRow::header && !sure) {
        note(where, ": took ", first.shown_row(),
             " as a header; if it is a link, put a header above it");
    } else if (kind == FirstRow::doubtful) {
        note(where, ": took ", first.shown_row(),
             " as a link, though its cells do not come again; if it is a header, start it with #");
    }
    auto header = kind == FirstRow::header ? copied_cells(first) : std::vector<std::string>();
    if (!header.empty() && has_row_names(first)) {
        note(where, ": the header is one cell short, so took the first column as row names");
        header.insert(header.begin(), "");
    }
    const RowReader &rows = header.empty() ? top : first;
    TableSample sample = sample_table(rows, header.empty() ? first.size() : header.size(), header);
    sample.place = where;
    return {rows, std::move(sample)};
}

} // namespace

LinkRows open_link_table(const Text &text, const TableSpec &spec, FileDescription &file) {
    const auto [rows, sample] = find_table_start(text, spec, file);
    TableSpec own = spec;
    // That is how MovieLens and the data sets that follow it are written.
    if (rows.separator() == double_colon && !spec.option.labelled() && !spec.fixed) {
        own.usual = {Role::source, Role::target, Role::weight, Role::time};
        own.fixed = sample.columns.size() == 4 && ColumnProfile(sample.columns[3]).holds_moments();
    }
    file.separator = rows.separator();
    file.has_header = !sample.header.empty();
    file.columns = infer_reading(sample, own);
    Columns columns(roles_in(file.columns));
    const std::size_t weight =
        std::min(columns.position(Role::weight), columns.position(Role::signed_weight));
    if (weight < sample.columns.size() && !text.is_sheet()) {
        columns.decimal_mark =
            decimal_mark_in(sample.columns[weight], rows.separator(), sample.place);
    }
    return {rows, columns, sample.header};
}

void refuse_linkless_columns(const Text &text, const TableSpec &spec, const FileDescription &file) {
    fail_in(text.path(), 0, "with ", spec.option.as_given(), " no row links two nodes; give ",
            offered_readings(find_table_start(text, spec, file).sample, spec));
}

} // namespace linkplex::detail
