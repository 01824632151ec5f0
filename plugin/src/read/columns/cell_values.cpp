#include "read/columns/cell_values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace linkplex::detail {

double weight_in(const RowReader &row, std::string_view cell) {
    if (cell.empty() || cell == "1" || cell == "1.0") {
        return 1;
    }
    std::string word = lowercase(cell);
    if (word == "na" || word == "nan" || word == "n/a") {
        return 1;
    }
    std::erase_if(word, [](char c) {
        return std::string_view(" '\u00A0\u202F").find(c) != std::string_view::npos;
    });
    if (word != "inf" && !is_number(word)) {
        row.fail("expected a number as the weight, found ", shown(cell),
                 "; correct it, or say what the columns hold with --columns");
    }
    // The last mark is the decimal one, and any others group digits.
    const std::size_t mark = word.find_last_of(".,");
    std::string plain;
    for (std::size_t i = word.starts_with('+') ? 1 : 0; i < word.size(); ++i) {
        if (i == mark || (word[i] != '.' && word[i] != ',')) {
            plain += i == mark ? '.' : word[i];
        }
    }
    double weight = HUGE_VAL;
    std::from_chars(plain.data(), plain.data() + plain.size(), weight);
    return weight;
}

} // namespace linkplex::detail
