// Names that a spreadsheet would take for formulas.
#pragma once

#include <optional>
#include <string_view>

namespace linkplex::detail {

/// Apostrophes are looked past, so that guarding can be undone without doubt.
inline bool reads_as_formula(std::string_view name) {
    const std::size_t first = name.find_first_not_of("' ");
    const bool negative_number = name.starts_with('-') && name.size() > 1 &&
                                 name.find_first_not_of("0123456789", 1) == std::string_view::npos;
    return first != std::string_view::npos && !negative_number &&
           std::string_view("=+-@\t\r").find(name[first]) != std::string_view::npos;
}

/// The name behind the apostrophe that CSV output puts before a formula, if `cell` is such a one.
inline std::optional<std::string_view> unguarded(std::string_view cell) {
    return cell.starts_with('\'') && reads_as_formula(cell.substr(1))
               ? std::optional(cell.substr(1))
               : std::nullopt;
}

} // namespace linkplex::detail
