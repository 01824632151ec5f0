#include "read/columns/sample.hpp"

#include "network/names.hpp"
#include "read/text/dialect.hpp"
#include "read/text/numbers.hpp"
#include "read/text/times.hpp"

#include <algorithm>

namespace linkplex::detail {

TableSample sample_table(RowReader rows, std::size_t width, std::vector<std::string> header) {
    TableSample sample{"", std::move(header), std::vector<std::vector<std::string>>(width)};
    constexpr std::size_t stretches = 50;
    // A wide table gets fewer rows, so that a short file cannot make a large sample.
    const std::size_t stretch_rows = width <= wide_table ? max_sampled_rows / stretches : 1;
    const std::string_view body = rows.unread();
    double bytes_sampled = 1;
    for (std::size_t stretch = 0; stretch < (width <= wide_table ? stretches : 2); ++stretch) {
        const std::size_t end = body.find_first_of("\r\n", body.size() / stretches * stretch);
        if (stretch > 0 && end < body.size() && body.data() + end > rows.position()) {
            rows.move_to(body.data() + end, 1);
        }
        const char *start = rows.position();
        for (std::size_t row = 0; row < stretch_rows && peek(rows); ++row) {
            const bool repeat = std::ranges::equal(rows.cells(), sample.header);
            for (std::size_t i = 0; i < width && !repeat; ++i) {
                sample.columns[i].emplace_back(rows[i]);
            }
        }
        bytes_sampled += static_cast<double>(rows.position() - start);
    }
    sample.all_rows = static_cast<double>(sample.row_count() * body.size()) / bytes_sampled;
    return sample;
}

std::string TableSample::name_of(std::size_t column) const {
    const std::string own = column < header.size() ? header[column] : "";
    const auto same = [&](const std::string &other) { return lowercase(other) == lowercase(own); };
    const bool usable =
        !own.empty() && !plain_number(own) && printable(own) == own &&
        own.find(',') == std::string::npos && header.size() <= wide_table &&
        std::ranges::find_if(header, same) == header.begin() + static_cast<std::ptrdiff_t>(column);
    return usable ? own : std::to_string(column + 1);
}

ColumnProfile::ColumnProfile(const std::vector<std::string> &cells) {
    const auto may_be_name = [](const std::string &cell) {
        return is_missing(cell) && !is_missing_text(cell);
    };
    const bool has_text = std::ranges::any_of(cells, may_be_name) &&
                          std::ranges::any_of(cells, [](const std::string &cell) {
                              return !is_missing(cell) && !is_date(cell) && !parse_number(cell);
                          });
    for (const std::string &cell : cells) {
        if (has_text ? is_missing_text(cell) : is_missing(cell)) {
            missing_share += 1 / static_cast<double>(cells.size());
            continue;
        }
        values.emplace_back(cell);
        if (kind == Kind::text || is_date(cell)) {
            kind = std::max(kind, Kind::date);
        } else if (const auto number = parse_number(cell)) {
            kind = std::max(kind, *number == std::trunc(*number) ? Kind::whole : Kind::real);
            ascending = ascending && *number >= high;
            has_zero = has_zero || *number == 0;
            low = std::min(low, *number);
            high = std::max(high, *number);
        } else {
            kind = Kind::text;
        }
    }
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
}

double ColumnProfile::shared_with(const ColumnProfile &other) const {
    return static_cast<double>(std::ranges::count_if(
        values, [&](auto value) { return std::ranges::binary_search(other.values, value); }));
}

} // namespace linkplex::detail
