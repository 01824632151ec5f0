#include "read/text/dialect.hpp"

#include <algorithm>
#include <tuple>

namespace linkplex::detail {
namespace {

/// Rarer in names first.
constexpr std::array<char, 4> separators{'\t', ';', ',', blanks};
constexpr std::size_t max_title_rows = 20;
constexpr std::size_t sampled_rows = 100;

/// A reader after Excel's "sep=;" line, if the text starts with one.
std::optional<RowReader> after_separator_line(const Text &text) {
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

std::optional<RowReader> find_header(const Text &text, const HeaderTest &test) {
    std::vector<HeaderCandidate> found;
    if (const auto declared = after_separator_line(text)) {
        collect_headers(*declared, test, found);
    } else {
        for (const char separator : separators) {
            collect_headers(RowReader(text, separator), test, found);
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

RowReader open_bare_table(const Text &text) {
    if (const auto declared = after_separator_line(text)) {
        return *declared;
    }
    return {text, guess_separator(RowReader(text, blanks))};
}

void require_row(RowReader &rows) {
    if (!rows.next()) {
        fail_in(rows.text().path(), 0,
                "the file is empty, or has no rows but a header and comments; ",
                "give one row for each link");
    }
}

} // namespace linkplex::detail
