#include "commands/pair_rows.hpp"

#include "runtime/parallel.hpp"

namespace linkplex::detail {

PairRows::PairRows(const Network &network, std::vector<Column> before,
                   const std::vector<Column> &after)
    : network_(network), table_{std::move(before)} {
    using enum Column::Kind;
    std::vector<Column> &columns = table_.columns;
    columns.insert(columns.end(), {{"source", text}, {"target", text}});
    columns.insert(columns.end(), after.begin(), after.end());
    if (network.shares_ids) {
        columns.insert(columns.end(), {{"source_set", text}, {"target_set", text}});
    }
    if (network.snapshot.shape().has_groups()) {
        columns.push_back({"group", text});
    }
}

void PairRows::add(std::vector<Cell> before, IdPair pair, std::vector<Cell> after) {
    check_interruption();
    before.insert(before.end(), {network_.nodes[pair.u], network_.nodes[pair.v]});
    std::ranges::move(after, std::back_inserter(before));
    if (network_.shares_ids) {
        before.insert(before.end(), {set_of(network_, pair.u), set_of(network_, pair.v)});
    }
    before.emplace_back(network_.group_of(pair.u));
    table_.add_row(std::move(before));
}

std::string set_of(const Network &network, NodeId id) {
    const Shape &shape = network.snapshot.shape();
    return shape.type_names.empty() ? "" : shape.type_names[shape.type_of_id[id]];
}

Table rows_of(const Table &table, std::span<const std::size_t> rows) {
    Table picked = table.without_rows();
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const Column &column = table.columns[i];
        for (const std::size_t row : rows) {
            column.kind == Column::Kind::text
                ? picked.columns[i].texts.push_back(column.texts[row])
                : picked.columns[i].numbers.push_back(column.numbers[row]);
        }
    }
    return picked;
}

} // namespace linkplex::detail
