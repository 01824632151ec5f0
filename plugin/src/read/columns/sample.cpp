#include "read/columns/sample.hpp"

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
    for (std::size_t stretch = 0; stretch < (width <= wide_table ? stretches : 2); ++stretch) {
        const std::size_t end = body.find_first_of("\r\n", body.size() / stretches * stretch);
        if (stretch > 0 && end < body.size() && body.data() + end > rows.position()) {
            rows.move_to(body.data() + end, 1);
        }
        for (std::size_t row = 0; row < stretch_rows && peek(rows); ++row) {
            const bool repeat = std::ranges::equal(rows.cells(), sample.header);
            for (std::size_t i = 0; i < width && !repeat; ++i) {
                sample.columns[i].emplace_back(rows[i]);
            }
        }
    }
    return sample;
}

ColumnProfile::ColumnProfile(const std::vector<std::string> &cells) {
    for (const std::string &cell : cells) {
        if (is_missing(cell)) {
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
