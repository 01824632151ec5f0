// Finds what a table's columns hold, by a list of rules. It guesses only where they leave no doubt,
// and says what it took; otherwise it stops, and offers readings.
#pragma once

#include "read/columns/column_option.hpp"

namespace linkplex::detail {

struct TableSpec {
    ColumnOption option{};
    /// Whether the table is the whole network, and so is expected to name its layers.
    bool alone = true;
    /// What a table of this kind holds if it has no header, unless the data speaks against it.
    Roles usual{};
    /// Whether the format leaves no doubt about `usual`.
    bool fixed = false;
};

Reading infer_reading(const TableSample &sample, const TableSpec &spec);

/// For a table whose column `key` lists the nodes of other files. Empty if it holds links too.
Reading reading_as_nodes(const TableSample &sample, std::size_t key);

/// The options for the readings that fit if the user says nothing, each with what it would give.
std::string offered_readings(const TableSample &sample, TableSpec spec);

} // namespace linkplex::detail
