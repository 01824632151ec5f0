#include "network/gaps.hpp"

#include "runtime/message.hpp"

#include <map>

namespace linkplex::detail {
namespace {

void settle_kinds(LayerRows &rows, std::span<const double> codes, bool cleaned) {
    if (!cleaned && std::ranges::count(rows.kinds, RowKind::unknown) == std::ssize(rows.kinds)) {
        rows.kinds.clear();
    }
    for (std::size_t row = 0; !codes.empty() && row < rows.ends.size(); ++row) {
        if (const LinkValues own = rows.values(row);
            own.kind == RowKind::link && std::ranges::count(codes, own.weight) > 0) {
            rows.kinds.resize(rows.ends.size(), RowKind::link);
            rows.kinds[row] = RowKind::unknown;
        }
    }
}

void sort_distinct(std::vector<IdPair> &pairs) {
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
}

void mark_row(NodeId id, const Snapshot &network, Gaps &gaps) {
    gaps.unknown_rows.resize(network.node_count());
    gaps.unknown_rows[id] = true;
}

/// Where all pairs from a node are unknown, that is its row. Half a symmetric matrix has no rows.
void gather_rows(const Snapshot &network, bool ends_have_roles, Gaps &gaps) {
    const Shape &shape = network.shape();
    const auto kind_of = [&](NodeId id) {
        return std::pair(shape.has_groups() ? shape.group_of_id[id] : 0,
                         shape.type_names.empty() ? 0 : shape.type_of_id[id]);
    };
    std::map<std::pair<std::uint32_t, int>, std::size_t> nodes_of_kind;
    for (NodeId id(0); id < network.node_count(); ++id) {
        ++nodes_of_kind[kind_of(id)];
    }
    std::vector<std::size_t> unknown(network.node_count());
    for (const auto [u, v] : gaps.unknown_pairs) {
        const bool is_own_kind = kind_of(u) == kind_of(v);
        if (++unknown[u] + (is_own_kind ? 1 : 0) == nodes_of_kind[kind_of(v)] &&
            (ends_have_roles || !is_own_kind)) {
            mark_row(u, network, gaps);
        }
    }
    std::erase_if(gaps.unknown_pairs, [&](IdPair pair) { return gaps.row_is_unknown(pair.u); });
}

struct GapCounts {
    std::size_t rows = 0;
    std::size_t pairs = 0;
    std::size_t non_links = 0;
    std::size_t contradicted = 0;
};

void add_layer_gaps(const LayerRows &rows, const Snapshot &network, Layer layer, Gaps &gaps,
                    GapCounts &counts) {
    for (std::size_t row = 0; row < rows.ends.size(); ++row) {
        const IdPair pair = rows.ends[row];
        if (rows.kinds[row] == RowKind::unknown_row) {
            mark_row(pair.u, network, gaps);
        } else if (pair.u != pair.v) {
            (rows.kinds[row] == RowKind::unknown ? gaps.unknown_pairs : gaps.non_links)
                .push_back(pair);
        }
    }
    sort_distinct(gaps.unknown_pairs);
    sort_distinct(gaps.non_links);
    if (!gaps.unknown_pairs.empty()) {
        gather_rows(network, rows.direction != Direction::undirected, gaps);
    }
    const auto is_link = [&](IdPair pair) {
        const auto arc = network.find_arc(network.nodes_of(pair));
        return arc && network.has_arm(*arc, network.arms().out(layer));
    };
    counts.contradicted += std::erase_if(gaps.non_links, is_link);
    std::erase_if(gaps.unknown_pairs, [&](IdPair pair) {
        return is_link(pair) ||
               std::binary_search(gaps.non_links.begin(), gaps.non_links.end(), pair);
    });
    counts.rows += static_cast<std::size_t>(std::ranges::count(gaps.unknown_rows, true));
    counts.pairs += gaps.unknown_pairs.size();
    counts.non_links += gaps.non_links.size();
}

} // namespace

void settle_row_kinds(LinkTable &table, std::span<const double> codes) {
    for (LayerRows &rows : table.rows) {
        settle_kinds(rows, codes, table.cleaned);
    }
}

std::vector<LayerRows> take_gap_rows(LinkTable &table) {
    std::vector<LayerRows> taken;
    for (std::size_t layer = 0; layer < table.rows.size(); ++layer) {
        LayerRows &rows = table.rows[layer];
        if (!rows.kinds.empty()) {
            const auto is_link = [&](std::size_t row) { return rows.kinds[row] == RowKind::link; };
            taken.resize(table.rows.size());
            taken[layer] = rows.filtered(std::not_fn(is_link));
            rows = rows.filtered(is_link);
        }
    }
    return taken;
}

void add_gaps(std::span<const LayerRows> by_layer, Snapshot &network) {
    if (by_layer.empty()) {
        return;
    }
    GapCounts counts;
    network.change_shape([&](Shape &shape) {
        shape.gaps.resize(by_layer.size());
        for (std::size_t layer = 0; layer < by_layer.size(); ++layer) {
            if (!by_layer[layer].ends.empty()) {
                add_layer_gaps(by_layer[layer], network, static_cast<Layer>(layer),
                               shape.gaps[layer], counts);
            }
        }
    });
    if (counts.rows + counts.pairs > 0) {
        note("took ", counts.rows > 0 ? counted(counts.rows, "whole row") : "",
             counts.rows * counts.pairs > 0 ? " and " : "",
             counts.pairs > 0 ? counted(counts.pairs, "pair") : "",
             " as unknown, and so neither as links nor as non-links");
    }
    if (counts.non_links > 0) {
        note("took ", counted(counts.non_links, "pair"),
             " as known non-links, which are never suggested");
    }
    if (counts.contradicted > 0) {
        note("kept ", counted(counts.contradicted, "link"),
             " that another row gives as a non-link");
    }
}

void put_gap_rows(const Shape &shape, LinkTable &table) {
    for (std::size_t layer = 0; layer < shape.gaps.size(); ++layer) {
        const Gaps &gaps = shape.gaps[layer];
        LayerRows &rows = table.rows[layer];
        for (NodeId id(0); id < gaps.unknown_rows.size(); ++id) {
            if (gaps.unknown_rows[id]) {
                rows.add({id, id}, {.kind = RowKind::unknown_row});
            }
        }
        for (const IdPair pair : gaps.unknown_pairs) {
            rows.add(pair, {.kind = RowKind::unknown});
        }
        for (const IdPair pair : gaps.non_links) {
            rows.add(pair, {.kind = RowKind::non_link});
        }
    }
}

} // namespace linkplex::detail
