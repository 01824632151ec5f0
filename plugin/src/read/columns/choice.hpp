// Chooses the roles of a table's columns, and tells the user how it chose or why it cannot.
#pragma once

#include "read/columns/column_option.hpp"

namespace linkplex::detail {

struct TableSpec {
    /// What the user gave, as ColumnOption takes it.
    std::vector<std::string> columns{};
    /// Whether it is a list of pairs, where a label tells links from non-links.
    bool labelled = false;
    /// Whether the table is the whole network, and so is expected to name its layers.
    bool alone = true;
    /// What a table of this kind holds if it has no header, unless the data speaks against it.
    Roles usual{};
    /// Whether the format leaves no doubt about `usual`.
    bool fixed = false;

    [[nodiscard]] ColumnOption option() const {
        return {columns, labelled ? "pair_columns" : "columns", labelled};
    }
};

Roles choose_roles(const TableSample &sample, const TableSpec &spec);

/// The options for the layouts that fit, best first.
std::string suggested_columns(const TableSample &sample, const TableSpec &spec);

} // namespace linkplex::detail
