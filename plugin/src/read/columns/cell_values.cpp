#include "read/columns/cell_values.hpp"

#include "options/spelling.hpp"
#include "read/text/numbers.hpp"

#include <cmath>

namespace linkplex::detail {

double weight_in(const RowReader &row, std::string_view cell) {
    if (cell == "1" || is_missing(cell)) {
        return 1;
    }
    if (const auto number = parse_number(cell)) {
        return *number;
    }
    if (lowercase(cell) != "inf") {
        row.fail("expected a number as the weight, found ", shown(cell),
                 "; correct it, or say what the columns hold with ", spelled("columns"));
    }
    return HUGE_VAL;
}

} // namespace linkplex::detail
