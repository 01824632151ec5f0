#include "read/attributes/attributes.hpp"

#include "network/changes.hpp"
#include "platform/paths.hpp"
#include "read/attributes/column_kinds.hpp"
#include "read/attributes/matching.hpp"
#include "read/text/numbers.hpp"
#include "runtime/parallel.hpp"
#include "runtime/unicode.hpp"

#include <filesystem>

namespace linkplex::detail {
namespace {

/// All long tables together are one attribute.
constexpr const char *features_name = "features";
constexpr std::size_t columns_noted = 20;

/// The cells of all tables, by the name of their column.
class GatheredCells {
public:
    void add(const MatchedTable &matched) {
        const std::vector<CellColumn> &columns = matched.table.columns;
        if (is_long(columns)) {
            add_long(matched, columns[0], columns.size() > 1 ? &columns[1] : nullptr);
            return;
        }
        for (const CellColumn &column : columns) {
            NodeCells &own = named(column.name);
            for (std::size_t row = 0; row < column.cells.size(); ++row) {
                add_cell(matched.nodes[row], column.cells[row], own);
            }
        }
    }

    std::vector<TakenColumn> take(const std::string &date_order) && {
        std::vector<TakenColumn> taken(columns_.size());
        parallel_for(taken.size(), 1, [&](std::size_t i) {
            taken[i] = take_column(std::exchange(columns_[i], {}), date_order);
        });
        taken = with_vectors(std::move(taken));
        if (!features_.cells.empty()) {
            taken.push_back(take_features(features_, std::move(values_)));
        }
        return taken;
    }

private:
    static bool is_long(std::span<const CellColumn> columns) {
        const auto is_among = [&](std::size_t i, std::initializer_list<std::string_view> names) {
            return std::ranges::count(names, lowercase(columns[i].name)) > 0;
        };
        return is_among(0, {"feature", "word", "tag", "term", "keyword", "attribute"}) &&
               (columns.size() == 1 ||
                (columns.size() == 2 && is_among(1, {"value", "count", "weight"})));
    }

    static void add_cell(int node, std::string_view cell, NodeCells &column) {
        if (!is_missing_text(cell)) {
            column.nodes.push_back(node);
            column.cells.push_back(cell);
        }
    }

    NodeCells &named(const std::string &name) {
        const auto [place, is_new] = places_.try_emplace(lowercase(name), columns_.size());
        return is_new ? columns_.emplace_back(NodeCells{name}) : columns_[place->second];
    }

    /// If some value is no number, the table is a wide one on its side.
    void add_long(const MatchedTable &matched, const CellColumn &features,
                  const CellColumn *values) {
        const auto is_text = [](std::string_view cell) {
            return cell != "1" && !is_missing(cell) && !parse_number(cell);
        };
        const bool is_wide = values != nullptr && std::ranges::any_of(values->cells, is_text);
        for (std::size_t row = 0; row < features.cells.size(); ++row) {
            const std::string_view value = values != nullptr ? values->cells[row] : "1";
            if (features.cells[row].empty()) {
                continue;
            }
            if (is_wide) {
                add_cell(matched.nodes[row], value, named(std::string(features.cells[row])));
            } else {
                features_.nodes.push_back(matched.nodes[row]);
                features_.cells.push_back(features.cells[row]);
                values_.push_back(value == "1" ? 1 : parse_number(value).value_or(NAN));
            }
        }
    }

    std::map<std::string, std::size_t> places_;
    std::vector<NodeCells> columns_;
    NodeCells features_{features_name};
    std::vector<double> values_;
};

bool matches_enough(const MatchedTable &own) {
    return 20 * own.known_nodes > std::min(own.known_nodes + own.new_nodes, own.possible_nodes);
}

/// A table of newcomers alone is fine beside one with the same columns for the others.
void check_matches(const MatchedTable &own, std::span<const MatchedTable> all) {
    if (own.nodes.empty()) {
        fail_in(own.table.origin, 0, "it lists no node; give one row for each");
    }
    const auto vouches = [&](const MatchedTable &other) {
        return matches_enough(other) &&
               std::ranges::find_first_of(other.table.columns, own.table.columns,
                                          [](auto &a, auto &b) {
                                              return lowercase(a.name) == lowercase(b.name);
                                          }) != other.table.columns.end();
    };
    if (std::ranges::none_of(all, vouches)) {
        fail_in(own.table.origin, 0, "only ", own.known_nodes, " of its ",
                counted(own.known_nodes + own.new_nodes, "node"),
                " are in the network: it has ids such as ", shown(own.examples[0]),
                ", and the links such as ", shown(own.examples[1]),
                "; give the header 'node' to the column with the links' ids",
                all.size() > 1 ? ", or give a table of newcomers the columns of another" : "");
    }
    note("attributes: ", printable(as_path(own.table.origin).filename().string()), " matches ",
         own.known_nodes, " of ", counted(own.possible_nodes, "node"),
         own.table.set.empty() ? "" : " in " + shown(own.table.set),
         own.known_nodes < own.possible_nodes
             ? concat(" (not ", shown(own.examples[1]),
                      own.known_nodes + 1 < own.possible_nodes ? " and others)" : ")")
             : "",
         own.new_nodes > 0 ? concat(", and adds ", own.new_nodes, " without links, such as ",
                                    shown(own.examples[0]))
                           : "");
}

std::vector<NodeAttribute> noted_attributes(std::vector<TakenColumn> &&columns) {
    std::vector<NodeAttribute> attributes;
    std::vector<std::string> taken;
    for (auto &[attribute, how] : columns) {
        if (attribute.node.empty()) {
            note("attributes: left out ", shown(attribute.name), ", because ", how);
        } else {
            taken.push_back(concat(shown(attribute.name), " as ", how));
            attributes.push_back(std::move(attribute));
        }
    }
    std::string text;
    for (const std::string &own : std::span(taken).first(std::min(taken.size(), columns_noted))) {
        text += (text.empty() ? "" : "; ") + own;
    }
    if (!text.empty()) {
        note("attributes: took ", text,
             taken.size() > columns_noted ? concat("; and ", taken.size() - columns_noted, " more")
                                          : "");
    }
    return attributes;
}

} // namespace

void read_attributes(std::span<const NodeTable> with_links, const ReadOptions &options,
                     Network &network) {
    const auto has_columns = [](const NodeTable &own) {
        return own.describes_nodes && !own.attributes.columns.empty();
    };
    if (options.attributes.empty() && options.attribute_cells.empty() &&
        std::ranges::none_of(with_links, has_columns)) {
        return;
    }
    const NodeIndex index(network);
    NodeMatcher matcher(network, index);
    std::vector<MatchedTable> tables;
    for (const NodeTable &table : with_links) {
        if (has_columns(table) && !table.ids.empty()) {
            tables.push_back(matcher.match(cells_of(table)));
        }
    }
    for (const std::string &path : options.attributes) {
        tables.push_back(matcher.match(read_cell_table(path, options.encoding, index)));
    }
    for (std::span rest(options.attribute_cells); !rest.empty();) {
        tables.push_back(matcher.match(take_cell_table(rest, concat("table ", tables.size() + 1))));
    }
    const std::vector<Newcomer> newcomers = matcher.settle_newcomers(tables);
    GatheredCells cells;
    for (const MatchedTable &table : tables) {
        check_matches(table, tables);
        cells.add(table);
    }
    add_newcomers(network, newcomers);
    add_attributes(noted_attributes(std::move(cells).take(options.date_order)), network.nodes.all(),
                   network.attributes);
}

} // namespace linkplex::detail
