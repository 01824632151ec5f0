#include "network/network.hpp"

#include "network/gaps.hpp"
#include "network/groups.hpp"
#include "network/indexing.hpp"
#include "network/modes.hpp"
#include "network/sides.hpp"
#include "options/spelling.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

void drop_zero_weights(LinkTable &table) {
    std::size_t zeros = 0;
    for (LayerRows &rows : table.rows) {
        if (const auto own = std::ranges::count(rows.weights, 0)) {
            zeros += static_cast<std::size_t>(own);
            rows = rows.filtered([&](std::size_t row) { return rows.weights[row] != 0; });
        }
    }
    if (zeros > 0) {
        note("dropped ", counted(zeros, "row"), " of weight 0");
    }
}

void check_weights(const LinkTable &table, bool weighted) {
    std::size_t unusable = 0;
    std::size_t negative = 0;
    std::size_t given = 0;
    for (const LayerRows &rows : table.rows) {
        for (const double weight : rows.weights) {
            negative += weight < 0 ? 1 : 0;
            unusable += weight < 0 || weight > 1e290 ? 1 : 0;
            given += weight != 1 ? 1 : 0;
        }
    }
    if (weighted && unusable > 0) {
        fail(counted(unusable, "row"), " with a negative or infinite weight cannot be used by ",
             spelled("weighted"),
             "; remove them, or give them a layer of their own with the role signed_weight in ",
             spelled("columns"));
    }
    if (weighted && given == 0 && !table.cleaned) {
        note("no row has a weight other than 1, so only repeated rows make a link stronger; ",
             spelled("columns", "weight=HEADER"), " names a column of weights");
    }
    if (!weighted && given > 0) {
        note("ignored the weight of ", counted(given, "link"), "; ", spelled("weighted"),
             " uses it");
    }
    if (!weighted && negative > 0) {
        note("took ", counted(negative, "row"),
             " of negative weight as ordinary links; the role signed_weight in ",
             spelled("columns"), " gives them a layer of their own");
    }
}

bool is_given_both_ways(const LayerRows &rows) {
    // Nearly every directed layer shows a one-way link at once, and is spared the sort.
    for (const IdPair link :
         std::span(rows.ends).first(std::min<std::size_t>(rows.ends.size(), 8))) {
        if (std::ranges::find(rows.ends, IdPair{link.v, link.u}) == rows.ends.end()) {
            return false;
        }
    }
    Buffer<IdPair> links = rows.ends;
    std::sort(links.begin(), links.end());
    return !links.empty() && std::ranges::all_of(links, [&](IdPair link) {
        return std::binary_search(links.begin(), links.end(), IdPair{link.v, link.u});
    });
}

Arms choose_arms(const LinkTable &table, bool directed) {
    Arms arms;
    std::vector<std::string> mutual;
    std::size_t ignored = 0;
    for (std::size_t layer = 0; layer < table.rows.size(); ++layer) {
        const LayerRows &rows = table.rows[layer];
        const bool wanted = directed && rows.direction != Direction::undirected;
        const bool both_ways = wanted && !table.cleaned && is_given_both_ways(rows);
        if (both_ways) {
            mutual.push_back(table.layers[layer]);
        }
        ignored += !directed && rows.direction == Direction::directed ? rows.ends.size() : 0;
        if (arms.size() >= max_arms) {
            fail("the network has too many directed layers; the limit is ", max_arms / 2);
        }
        arms.add_layer(wanted && !both_ways);
    }
    if (ignored > 0) {
        note("ignored the direction of ", counted(ignored, "link"), "; ", spelled("directed"),
             " uses it");
    }
    if (!mutual.empty()) {
        note("every link is given both ways in ", listed(mutual, 6),
             ", which therefore stay undirected");
    } else if (directed && !arms.any_directed()) {
        note("every layer is undirected, by its format or by ", spelled("undirected_layers"));
    }
    return arms;
}

void note_dropped(const Dropped &dropped, const Shape &shape) {
    std::size_t loops = 0;
    for (const auto &nodes : dropped.looped_nodes) {
        loops += nodes.size();
    }
    if (loops > 0) {
        note("dropped ", counted(loops, "self-loop"));
    }
    if (dropped.repeats > 0) {
        note(shape.weighted ? "added up the weights of " : "dropped ",
             counted(dropped.repeats, "repeated link"));
    }
    if (dropped.reverses > 0) {
        note("merged ", counted(dropped.reverses, "link"), " given in both directions",
             shape.arms.any_directed() ? "" : "; " + spelled("directed") + " tells them apart");
    }
}

void select_layers(LinkTable &table, const std::vector<std::string> &selected) {
    const NameIndex index(table.layers, "layer");
    std::vector<std::uint32_t> positions;
    for (const auto &name : selected) {
        const std::uint32_t position = index.at(name);
        if (std::find(positions.begin(), positions.end(), position) != positions.end()) {
            fail("layer ", shown(name), " is selected twice; name each layer once");
        }
        positions.push_back(position);
    }
    table.pick_layers(positions);
}

} // namespace

Network clean(LinkTable table, const ReadOptions &options, std::vector<NodeTable> *node_tables) {
    const NetworkKind &kind = options.kind;
    if (table.rows.empty()) {
        fail("the network has no layers; give at least one");
    }
    drop_zero_weights(table);
    FoundSets found_sets = settle_node_types(table, kind);
    settle_groups(table);
    if (!kind.directed && !kind.undirected_layers.empty()) {
        note(spelled("undirected_layers"), " changes nothing without ", spelled("directed"));
    }
    for (const std::string &name : kind.undirected_layers) {
        table.rows[NameIndex(table.layers, "layer").at(name)].direction = Direction::undirected;
    }
    std::vector<std::string> offered;
    if (!options.layers.empty()) {
        offered = table.layers.all();
        offered.insert(offered.end(), table.layers.ids().begin(), table.layers.ids().end());
        select_layers(table, options.layers);
    }
    settle_row_kinds(table, options.unknown);
    const std::vector<LayerRows> gap_rows = take_gap_rows(table);
    check_weights(table, kind.weighted);
    if (table.links_between_layers > 0) {
        note("dropped ", counted(table.links_between_layers, "link"), " between layers");
    }
    Shape shape{choose_arms(table, kind.directed), kind.weighted};
    shape.now = table.now;
    number_node_types(table, shape);
    number_groups(table, shape);
    std::vector<bool> seems_two_mode(table.rows.size());
    for (std::size_t layer = 0;
         table.node_types.empty() && !kind.one_mode && layer < table.rows.size(); ++layer) {
        seems_two_mode[layer] = looks_two_mode({&table.rows[layer], 1});
    }
    auto [snapshot, dropped] =
        index_rows(table.nodes.size(), std::move(table.rows), std::move(shape));
    note_dropped(dropped, snapshot.shape());
    add_gaps(gap_rows, snapshot);
    if (gap_rows.empty() && !options.unknown.empty()) {
        note(spelled("unknown"), " was ignored: no matrix, tie or weight has such a value");
    }
    if (node_tables != nullptr) {
        *node_tables = std::move(table.node_tables);
    }
    return {std::move(table.nodes),
            std::move(table.layers),
            std::move(snapshot),
            std::move(dropped),
            table.dated,
            std::move(table.unreadable_times),
            std::move(seems_two_mode),
            {},
            std::move(offered),
            options,
            table.shares_ids,

            std::move(found_sets)};
}

LinkLists link_lists(const Snapshot &snapshot) {
    const Shape &shape = snapshot.shape();
    const auto runs_backwards = [&](IdPair link, Arm arm) {
        const Layer layer = shape.arms.layer(arm);
        if (shape.arms.directed(layer)) {
            return shape.arms.incoming(arm);
        }
        if (shape.type_of_id.empty() || shape.type_of_id[link.u] == shape.type_of_id[link.v]) {
            return link.v < link.u;
        }
        return std::ranges::count(shape.joined[layer], TypePair{shape.type_of_id[link.u],
                                                                shape.type_of_id[link.v]}) == 0;
    };
    LinkLists lists(snapshot.layer_count());
    snapshot.for_each_link([&](Pair pair, Arc arc) {
        const IdPair link = snapshot.ids_of(pair);
        snapshot.for_each_arm(arc, [&](Arm arm, double) {
            lists[shape.arms.layer(arm)].push_back(
                runs_backwards(link, arm) ? IdPair{link.v, link.u} : link);
        });
    });
    parallel_for(lists.size(), 1,
                 [&](std::size_t i) { std::sort(lists[i].begin(), lists[i].end()); });
    return lists;
}

Layer layer_named(const Network &network, std::string_view name) {
    const NameIndex index(network.layers, "layer");
    if (!index.find(name) && std::ranges::count(network.layers_offered, name) > 0) {
        fail("layer ", shown(name), " was left out by ", spelled("layers"),
             "; add it there, or choose from ", listed(network.layers.all()));
    }
    return static_cast<Layer>(index.at(name));
}

} // namespace linkplex::detail
