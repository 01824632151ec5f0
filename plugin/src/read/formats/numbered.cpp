#include "read/formats/numbered.hpp"

#include "options/spelling.hpp"
#include "read/text/numbers.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace linkplex::detail {
namespace {

bool is_symmetric(std::vector<NumberedLink> cells) {
    std::vector<NumberedLink> mirrored = cells;
    for (NumberedLink &cell : mirrored) {
        std::swap(cell.row, cell.column);
    }
    const auto in_order = [](NumberedLink cell) {
        return std::tuple(cell.row, cell.column, std::isnan(cell.weight) ? 0 : cell.weight);
    };
    std::ranges::sort(cells, {}, in_order);
    std::ranges::sort(mirrored, {}, in_order);
    return std::ranges::equal(cells, mirrored, {}, in_order, in_order);
}

/// Whether the labels are only what R and pandas put where there are none: V1, V2 or 0, 1.
bool are_placeholders(const std::vector<std::string> &labels) {
    const std::size_t first = !labels.empty() && labels[0] == "0" ? 0 : 1;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const std::string number = std::to_string(first + i);
        if (labels[i] != number && labels[i] != 'V' + number && labels[i] != 'X' + number) {
            return false;
        }
    }
    return true;
}

/// The row of each column, if rows and columns are the same nodes.
std::optional<std::vector<std::uint32_t>> rows_of_columns(const Matrices &matrices) {
    const auto &rows = matrices.rows.labels;
    const auto &columns = matrices.columns.labels;
    if (matrices.two_mode || matrices.rows.size != matrices.columns.size) {
        return std::nullopt;
    }
    std::vector<std::uint32_t> positions(matrices.rows.size);
    std::iota(positions.begin(), positions.end(), 0);
    if (rows.empty() || columns.empty() || rows == columns) {
        return positions;
    }
    std::map<std::string_view, std::uint32_t> unmatched;
    for (std::uint32_t i = 0; i < rows.size(); ++i) {
        unmatched.try_emplace(rows[i], i);
    }
    std::vector<std::uint32_t> by_label;
    for (const std::string &label : columns) {
        if (const auto found = unmatched.extract(label)) {
            by_label.push_back(found.mapped());
        }
    }
    if (by_label.size() == positions.size()) {
        return by_label;
    }
    // R's read.csv() respells headers: "Ann Lee" becomes Ann.Lee, and 7 becomes X7.
    const auto respelt = [](const std::string &row, const std::string &column) {
        return row == column || 'X' + row == column ||
               (!keyword(row).empty() && !is_number(row) && keyword(row) == keyword(column));
    };
    const bool same = std::ranges::equal(rows, columns, respelt) || are_placeholders(columns) ||
                      are_placeholders(rows);
    return same ? std::optional(positions) : std::nullopt;
}

std::vector<ListedNode> nodes_of_two_modes(const Matrices &matrices, std::size_t first_number) {
    std::vector<std::string> rows = matrices.rows.labels;
    std::ranges::sort(rows);
    const bool shared = std::ranges::any_of(matrices.columns.labels, [&](const std::string &label) {
        return std::ranges::binary_search(rows, label);
    });
    std::vector<ListedNode> nodes;
    for (const auto &[side, type] :
         {std::pair(&matrices.rows, "row"), {&matrices.columns, "column"}}) {
        for (std::size_t i = 0; i < side->size; ++i) {
            const bool labelled = i < side->labels.size();
            const std::string label = labelled ? side->labels[i] : std::to_string(first_number + i);
            nodes.push_back({"", labelled && !shared ? label : type + (' ' + label), type});
        }
    }
    return nodes;
}

/// In a matrix that has no zero, as a pivot table, NA is how it says no.
void drop_missing_if_no_zero(const Matrices &matrices, bool has_diagonal, NumberedLayer &layer) {
    const auto cells = std::ranges::count_if(
        layer.arcs, [&](NumberedLink cell) { return !has_diagonal || cell.row != cell.column; });
    if (std::cmp_equal(cells,
                       matrices.rows.size * (matrices.columns.size - (has_diagonal ? 1 : 0)))) {
        std::erase_if(layer.arcs, [](NumberedLink cell) { return std::isnan(cell.weight); });
    }
}

/// Surveys fill the row or the column of someone who was away with a code, which would link them to
/// all.
void refuse_codes(const Source &source, const Matrices &matrices, const NumberedLayer &layer) {
    constexpr std::size_t fewest_nodes = 5;
    const ReadOptions &options = source.options;
    const std::size_t rows = matrices.rows.size;
    const std::size_t columns = matrices.columns.size;
    if (options.kind.weighted || std::min(rows, columns) < fewest_nodes ||
        2 * layer.arcs.size() >= (rows + 4) * columns) {
        return;
    }
    // By whether it is a row, its position and the value.
    std::map<std::tuple<bool, std::uint32_t, double>, std::size_t> cells_alike;
    std::set<double> codes(options.unknown.begin(), options.unknown.end());
    for (const auto &[row, column, weight, time] : layer.arcs) {
        if (weight != 1 && !std::isnan(weight) &&
            (5 * ++cells_alike[{true, row, weight}] >= 4 * columns ||
             5 * ++cells_alike[{false, column, weight}] >= 4 * rows)) {
            codes.insert(weight);
        }
    }
    if (codes.size() > std::set(options.unknown.begin(), options.unknown.end()).size()) {
        std::string list;
        for (const double code : codes) {
            list += concat(list.empty() ? "" : ",", code);
        }
        fail_in(source.text.path(), 0,
                "a row or a column of the matrix has one odd value throughout; if that means "
                "unknown, give ",
                spelled("unknown", list), ", and if those are links, give ", spelled("weighted"));
    }
}

/// Those of the rows and then those of the columns, by their labels or numbers, in the file's sets.
std::vector<NodeId> nodes_in_named_sets(const Source &source, const Matrices &matrices,
                                        LinkTableBuilder &builder) {
    std::vector<NodeId> nodes;
    for (const auto &[side, set] : {std::pair(&matrices.rows, source.file.sets.source),
                                    {&matrices.columns, source.file.sets.target}}) {
        NodeTable &listed = builder.node_tables().emplace_back(
            NodeTable{.set = set, .ids = side->labels, .describes_nodes = false});
        for (std::size_t i = 0; i < side->size; ++i) {
            listed.ids.resize(
                std::max(listed.ids.size(), i + 1),
                std::to_string(i + static_cast<std::size_t>(source.counts_from.value_or(1))));
            nodes.push_back(builder.node(listed.ids[i]));
        }
    }
    return nodes;
}

} // namespace

void NumberedLayer::add_cell(std::size_t row, std::size_t column, std::string_view cell,
                             const Text &text, std::size_t line) {
    is_matrix = true;
    if (cell == "0" || cell == "-" || cell == "." || cell.empty()) {
        return;
    }
    if (const double weight = weight_in(text.path(), line, cell); weight != 0) {
        arcs.push_back(
            {static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(column), weight});
    }
}

void add_numbered_layer(const Source &source, NumberedLayer layer, const std::vector<NodeId> &nodes,
                        LinkTableBuilder &builder) {
    const bool symmetric = layer.is_matrix && is_symmetric(layer.arcs);
    if (symmetric) {
        std::ranges::copy_if(std::exchange(layer.arcs, {}), std::back_inserter(layer.edges),
                             [](NumberedLink cell) { return cell.row <= cell.column; });
    }
    const Layer id = builder.declare_layer(layer.name);
    const bool directed = !layer.arcs.empty();
    builder.state_direction(id, directed ? Direction::directed : Direction::undirected);
    builder.rows()[id].unordered = !directed && !layer.is_matrix;
    // Among arcs an edge runs both ways, and so does half a matrix whose columns are other nodes.
    const bool both_ways = directed || (layer.is_matrix && source.options.kind.two_mode);
    const auto values_of = [&](double weight, double time) {
        return layer.is_matrix || layer.may_be_unknown ? LinkValues::of_cell(weight, time)
                                                       : LinkValues{weight, time};
    };
    for (const auto &[row, column, weight, time] : layer.arcs) {
        builder.add_link(id, {nodes[row], nodes[column]}, values_of(weight, time));
    }
    for (const auto &[row, column, weight, time] : layer.edges) {
        builder.add_link(id, {nodes[row], nodes[column]}, values_of(weight, time));
        if (both_ways && row != column) {
            builder.add_link(id, {nodes[column], nodes[row]}, values_of(weight, time));
        }
    }
}

void add_matrices(const Source &source, Matrices matrices, LinkTableBuilder &builder) {
    const EndSets &sets = source.file.sets;
    matrices.two_mode = matrices.two_mode || sets.source != sets.target;
    const auto rows = rows_of_columns(matrices);
    std::vector<ListedNode> listed =
        rows ? std::vector<ListedNode>(rows->size())
             : nodes_of_two_modes(matrices,
                                  static_cast<std::size_t>(source.counts_from.value_or(1)));
    if (rows) {
        const bool by_columns =
            matrices.rows.labels.empty() ||
            (are_placeholders(matrices.rows.labels) && !are_placeholders(matrices.columns.labels));
        const auto &labels = (by_columns ? matrices.columns : matrices.rows).labels;
        for (std::size_t i = 0; i < labels.size(); ++i) {
            listed[i].label = labels[i];
        }
    } else if (!matrices.two_mode && !source.counts_from && sets.source.empty()) {
        note(place(source.text.path()), ": read the ", counted(matrices.rows.size, "row"), " and ",
             counted(matrices.columns.size, "column"),
             " of the matrix as two sets of nodes; if they are one, give both the same labels");
    }
    const std::vector<NodeId> nodes = sets.source.empty()
                                          ? add_listed_nodes(source, listed, builder)
                                          : nodes_in_named_sets(source, matrices, builder);
    for (NumberedLayer &layer : matrices.layers) {
        drop_missing_if_no_zero(matrices, rows.has_value(), layer);
        refuse_codes(source, matrices, layer);
        layer.may_be_unknown = layer.is_matrix;
        if (!rows) {
            layer.edges.insert(layer.edges.end(), layer.arcs.begin(), layer.arcs.end());
            layer.arcs.clear();
            layer.is_matrix = false;
        }
        for (auto *links : {&layer.arcs, &layer.edges}) {
            for (NumberedLink &link : *links) {
                link.column = rows ? (*rows)[link.column]
                                   : static_cast<std::uint32_t>(matrices.rows.size) + link.column;
            }
        }
        add_numbered_layer(source, std::move(layer), nodes, builder);
    }
}

std::uint32_t position_in(const Text &text, std::size_t line, std::string_view cell,
                          std::size_t count) {
    const double number = parse_number(cell).value_or(0);
    if (number < 1 || number > static_cast<double>(count) || number != std::trunc(number)) {
        fail_in(text.path(), line, "expected a node's number from 1 to ", count, ", found ",
                cell.empty() ? "none; the file may be truncated"
                             : shown(cell) + "; correct it, or the count in the header");
    }
    return static_cast<std::uint32_t>(number) - 1;
}

} // namespace linkplex::detail
