#include "write/table_text.hpp"
#include "runtime/digits.hpp"
#include "runtime/formulas.hpp"
#include "runtime/parallel.hpp"
#include "runtime/unicode.hpp"
#include "write/json_string.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace linkplex::detail {
namespace {

/// Quotes a cell that our own reader, or another, would otherwise split, trim or skip.
std::string quoted_if_needed(const std::string &cell, std::string_view specials) {
    const auto is_edge = [&](std::string_view edge) {
        return cell.starts_with(edge) || cell.ends_with(edge);
    };
    if (cell.find_first_of(specials) == std::string::npos && !cell.starts_with('#') &&
        !cell.starts_with('%') && !is_edge(" ") && !is_edge("\u00A0") && !is_edge("\uFEFF")) {
        return cell;
    }
    std::string text = "\"";
    for (const char letter : cell) {
        text.append(letter == '"' ? 2 : 1, letter);
    }
    return text + '"';
}

std::string exact_cell(const Column &column, std::size_t row, const char *missing) {
    const double number = column.numbers[row];
    if (!std::isfinite(number)) {
        return missing;
    }
    return column.kind == Column::Kind::count ? digits_of(number, std::chars_format::fixed)
                                              : exact_digits(number);
}

std::string as_separated(const Table &table, const WriteOptions &options) {
    const char separator = options.format == OutputFormat::tsv ? '\t' : ',';
    const auto text_cell = [&](const std::string &name) {
        const std::string guarded = !options.raw && reads_as_formula(name) ? "'" + name : name;
        return quoted_if_needed(options.for_terminal ? printable(guarded) : guarded, ",;\t\"\r\n");
    };
    std::string csv;
    for (const Column &column : table.columns) {
        csv += text_cell(column.name) + separator;
    }
    csv.back() = '\n';
    csv.resize(options.rows_came_before ? 0 : csv.size());
    for (std::size_t row = 0; row < table.row_count(); ++row) {
        check_interruption();
        for (const Column &column : table.columns) {
            csv += column.kind == Column::Kind::text ? text_cell(column.texts[row])
                                                     : exact_cell(column, row, "");
            csv += separator;
        }
        csv.back() = '\n';
    }
    return csv;
}

std::string as_json(const Table &table, const WriteOptions &options) {
    std::string json = options.rows_came_before ? "" : "[";
    for (std::size_t row = 0; row < table.row_count(); ++row) {
        check_interruption();
        json += row == 0 && !options.rows_came_before ? "\n  {" : ",\n  {";
        for (const Column &column : table.columns) {
            json += (&column == table.columns.data() ? "" : ", ") + json_string(column.name) + ": ";
            json += column.kind == Column::Kind::text ? json_string(column.texts[row])
                                                      : exact_cell(column, row, "null");
        }
        json += '}';
    }
    return options.rows_come_after ? json : json + "\n]\n";
}

/// The header, then the cells.
std::vector<std::string> aligned_cells(const Column &column) {
    std::vector<std::string> cells{printable(column.name)};
    for (const std::string &text : column.texts) {
        cells.push_back(text.empty() ? "-" : quoted_if_needed(printable(text), " \""));
    }
    std::ranges::move(rounded_numbers(column), std::back_inserter(cells));
    return cells;
}

constexpr std::string_view column_gap = "  ";

/// One very long name must not push all other rows apart.
std::size_t width_of(const std::vector<std::string> &cells) {
    std::size_t width = 0;
    for (const std::string &cell : cells) {
        width = std::max(width, std::min<std::size_t>(display_width(cell), 80));
    }
    return width;
}

std::string as_aligned(const Table &table, const WriteOptions &options) {
    std::vector<std::string> lines(table.row_count() + 1);
    for (const Column &column : table.columns) {
        if (column.detail) {
            continue;
        }
        const std::vector<std::string> cells = aligned_cells(column);
        const std::size_t width = width_of(cells);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            check_interruption();
            const std::string padding(width - std::min(width, display_width(cells[i])), ' ');
            lines[i] += column.kind == Column::Kind::text ? cells[i] + padding : padding + cells[i];
            lines[i] += column_gap;
        }
    }
    std::string text;
    for (const std::string &line : std::span(lines).subspan(options.rows_came_before ? 1 : 0)) {
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return table.footer.empty() ? text : text + '\n' + table.footer + '\n';
}

} // namespace

std::string format_table(const Table &table, const WriteOptions &options) {
    if (options.format == OutputFormat::table) {
        return as_aligned(table, options);
    }
    return options.format == OutputFormat::json ? as_json(table, options)
                                                : as_separated(table, options);
}

std::vector<std::string> narrow_table(Table &table, std::size_t width,
                                      std::span<const std::string_view> dispensable) {
    const auto fits = [&] {
        std::size_t total = 0;
        for (const Column &column : table.columns) {
            total += column.detail ? 0 : width_of(aligned_cells(column)) + column_gap.size();
        }
        return total <= width + column_gap.size();
    };
    std::vector<std::string> hidden;
    for (const std::string_view name : dispensable) {
        Column &column = *std::ranges::find(table.columns, name, &Column::name);
        if (!column.detail && !fits()) {
            column.detail = true;
            hidden.push_back(column.name);
        }
    }
    return hidden;
}

std::vector<std::string> rounded_numbers(const Column &column) {
    std::vector<std::string> cells;
    double largest = 0;
    for (const double number : column.numbers) {
        largest = std::max(largest, std::abs(number));
    }
    // Katz scores are too small for four decimals.
    const bool tiny = largest > 0 && largest < 0.01 && column.name == "score";
    for (const double number : column.numbers) {
        if (std::isnan(number)) {
            cells.emplace_back("-");
        } else {
            cells.push_back(tiny
                                ? digits_of(number, std::chars_format::scientific, 3)
                                : fixed_digits(number, column.kind == Column::Kind::count ? 0 : 4));
        }
    }
    return cells;
}

std::string exact_digits(double number) {
    return digits_of(number);
}

std::string fixed_digits(double number, int decimals) {
    return digits_of(number, std::chars_format::fixed, decimals);
}

} // namespace linkplex::detail
