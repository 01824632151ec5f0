#include "read/text/dialect.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace linkplex::detail {
namespace {

/// Rarer in names first.
constexpr std::array<char, 4> separators{'\t', ';', ',', blanks};
/// These stand within names as often as between them.
constexpr std::array<char, 2> rare_separators{'|', double_colon};
constexpr std::size_t max_title_rows = 20;
constexpr std::size_t sampled_rows = 100;

/// A reader after Excel's "sep=;" line, if the text starts with one.
std::optional<RowReader> after_separator_line(const Text &text) {
    if (text.is_sheet()) {
        return RowReader(text, '\t');
    }
    std::string_view line = text.contents().substr(0, text.contents().find_first_of("\r\n"));
    line.remove_prefix(line.starts_with('"') ? 1 : 0);
    if (line.size() < 5 || lowercase(line.substr(0, 4)) != "sep=" || (line[4] & 0x80) != 0 ||
        line[4] == '"') {
        return std::nullopt;
    }
    RowReader rows(text, blanks);
    rows.next();
    rows.set_separator(line[4]);
    return rows;
}

struct HeaderCandidate {
    RowReader rows;
    std::size_t title_rows;
    /// Fits the row below; the share and the number of known names; not a comment.
    std::tuple<bool, double, std::size_t, bool> merit;
};

void collect_headers(RowReader rows, const HeaderTest &test, std::vector<HeaderCandidate> &found) {
    std::vector<std::size_t> widths_above;
    while (widths_above.size() <= max_title_rows && peek(rows, &RowReader::next_line)) {
        const bool commented = !rows.comment().empty();
        if (commented) {
            rows.split_comment();
        }
        if (const std::size_t known = test(rows); known > 0) {
            RowReader below = rows;
            const bool fits = !peek(below) || (below.size() <= rows.written_size() &&
                                               below.written_size() >= rows.size());
            // Rows as wide as this one above it mean that it is data, however it reads.
            const bool amid_data =
                std::ranges::count(widths_above, rows.size()) > (known > 1 ? 4 : 1);
            // "# from 2010 to 2012" is a remark, and "1 Name" is a node.
            const bool plain_words = std::ranges::none_of(rows.cells(), is_number);
            const bool convincing =
                commented ? fits && widths_above.empty() && plain_words &&
                                (rows.separator() != blanks || 2 * known > rows.size())
                          : known > 1 || plain_words;
            if (!amid_data && convincing) {
                const double share = static_cast<double>(known) / static_cast<double>(rows.size());
                found.push_back({rows, widths_above.size(), {fits, share, known, !commented}});
            }
        }
        if (!commented) {
            widths_above.push_back(rows.size());
        }
    }
}

struct Sample {
    std::size_t rows = 0;
    std::size_t split_rows = 0;
    bool all_numbers = true;
    /// Each row has three or more cells, and commas only in a number at its end.
    bool all_weighted = true;
};

Sample sample_rows(RowReader rows, char separator) {
    rows.set_separator(separator);
    Sample sample;
    for (; sample.rows < sampled_rows && peek(rows); ++sample.rows) {
        const auto cells = rows.cells();
        sample.split_rows += cells.size() > 1 ? 1U : 0U;
        const auto number = [](auto cell) {
            return is_number(cell) && !cell.ends_with(',') && !cell.starts_with(',');
        };
        const auto bare = [](auto cell) {
            return cell.find_first_of(",;") == std::string_view::npos;
        };
        sample.all_numbers = sample.all_numbers && std::ranges::all_of(cells, number);
        sample.all_weighted = sample.all_weighted && cells.size() > 2 && number(cells.back()) &&
                              std::ranges::count(cells.back(), ',') < 2 &&
                              std::ranges::all_of(cells.first(cells.size() - 1), bare);
    }
    return sample;
}

char usual_separator(const RowReader &start) {
    // Plain numbers between blanks come first: their commas are decimal, and their tabs mere
    // blanks.
    const Sample spaced = sample_rows(start, blanks);
    if (spaced.all_numbers && 2 * spaced.split_rows > spaced.rows) {
        return blanks;
    }
    for (const char separator : separators) {
        const Sample sample = sample_rows(start, separator);
        if (separator == ',' && spaced.all_weighted) {
            continue;
        }
        if (sample.split_rows > 0 && 2 * sample.split_rows >= sample.rows) {
            return separator;
        }
    }
    return blanks;
}

/// The columns of the first rows, if all split into the same number of cells, and more than one.
std::vector<std::set<std::string>> even_columns(RowReader rows, char separator) {
    rows.set_separator(separator);
    std::vector<std::set<std::string>> columns;
    for (std::size_t row = 0; row < sampled_rows && peek(rows); ++row) {
        if (rows.written_size() < 2 || (row > 0 && rows.written_size() != columns.size())) {
            return {};
        }
        columns.resize(rows.written_size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            columns[i].emplace(rows[i]);
        }
    }
    return columns;
}

/// Whether the mark parts the cells, as in `Ann Lee|likes|Bo Kim`, and is not within the names, as
/// in `Gene::1 Gene::2`.
bool parts_cells(const RowReader &start, char mark, char usual) {
    const auto by_mark = even_columns(start, mark);
    const auto by_usual = even_columns(start, usual);
    if (by_mark.empty() || by_usual.empty()) {
        return !by_mark.empty() && usual != '\t';
    }
    const auto has_mark = [&](const std::set<std::string> &column) {
        return std::ranges::any_of(column, [&](const std::string &cell) {
            return cell.find(mark == double_colon ? "::" : std::string(1, mark)) !=
                   std::string::npos;
        });
    };
    const bool marks_both_ends =
        has_mark(by_usual.front()) && std::ranges::count_if(by_usual, has_mark) > 1;
    const bool marks_one_outer_cell = std::ranges::count_if(by_usual, has_mark) == 1 &&
                                      (has_mark(by_usual.front()) || has_mark(by_usual.back()));
    return usual == blanks && !marks_both_ends && (!marks_one_outer_cell || by_mark.size() > 3);
}

} // namespace

bool peek(RowReader &rows, bool (RowReader::*advance)()) {
    try {
        return (rows.*advance)();
    } catch (const Error &error) {
        if (error.code() != IGRAPH_PARSEERROR) {
            throw;
        }
        return false;
    }
}

std::size_t column_named(std::span<const std::string_view> header,
                         std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        const auto at = std::ranges::find_if(header, [&](std::string_view cell) {
            return keyword(cell) == name && cell.find_first_of(",;\t") == std::string_view::npos;
        });
        if (at != header.end()) {
            return static_cast<std::size_t>(at - header.begin());
        }
    }
    return no_column;
}

std::optional<RowReader> find_header(const Text &text, const HeaderTest &test,
                                     std::optional<char> separator) {
    std::vector<HeaderCandidate> found;
    if (const auto declared = after_separator_line(text)) {
        collect_headers(*declared, test, found);
    } else if (separator) {
        collect_headers(RowReader(text, *separator), test, found);
    } else {
        for (const auto tried :
             {std::span<const char>(separators), std::span<const char>(rare_separators)}) {
            for (const char own : tried) {
                collect_headers(RowReader(text, own), test, found);
            }
        }
    }
    if (found.empty()) {
        return std::nullopt;
    }
    const auto best = std::max_element(
        found.begin(), found.end(), [](const auto &a, const auto &b) { return a.merit < b.merit; });
    if (best->title_rows > 0) {
        note(place(text.path()), ": took the ", counted(best->title_rows, "row"),
             " above the header as a title");
    }
    return best->rows;
}

char guess_separator(const RowReader &start) {
    // Among numbers tabs may be mere blanks, but not where they keep the place of empty cells.
    const auto by_tabs = even_columns(start, '\t');
    const auto has_gaps = [](const std::set<std::string> &column) { return column.contains(""); };
    const auto has_values = [&](const std::set<std::string> &column) {
        return column.size() > (has_gaps(column) ? 1 : 0);
    };
    if (std::ranges::any_of(by_tabs, has_gaps) && std::ranges::all_of(by_tabs, has_values)) {
        return '\t';
    }
    const char usual = usual_separator(start);
    const auto *rare = std::ranges::find_if(
        rare_separators, [&](char mark) { return parts_cells(start, mark, usual); });
    return rare == rare_separators.end() ? usual : *rare;
}

RowReader open_bare_table(const Text &text, std::optional<char> separator) {
    if (const auto declared = after_separator_line(text)) {
        return *declared;
    }
    return {text, separator ? *separator : guess_separator(RowReader(text, blanks))};
}

void require_row(RowReader &rows) {
    if (!rows.next()) {
        fail_in(rows.text().path(), 0,
                "the file is empty, or has no rows but a header and comments; ",
                "give one row for each link");
    }
}

} // namespace linkplex::detail
