#include "read/observed.hpp"

#include "network/changes.hpp"
#include "network/gaps.hpp"
#include "network/groups.hpp"
#include "options/spelling.hpp"
#include "read/files.hpp"
#include "read/node_list.hpp"
#include "read/pair_resolver.hpp"
#include "runtime/formulas.hpp"

#include <set>

namespace linkplex::detail {
namespace {

std::vector<std::string> names_of_respondents(const ReadOptions &options, const Network &network,
                                              const NodeIndex &index) {
    std::vector<std::string> names = options.respondents_named.value_or(std::vector<std::string>());
    if (options.respondents.empty()) {
        return names;
    }
    const std::vector<NamedNode> rows =
        read_node_list(Files(options.encoding).load(options.respondents), network);
    for (const auto &[cell, line] : rows) {
        const std::string name =
            index.find(cell) ? cell : std::string(unguarded(cell).value_or(cell));
        if (line != rows[0].line || index.find(name) || index.is_in_several_groups(name) ||
            plain_number(name)) {
            names.push_back(name);
        } else {
            note(place(options.respondents, line), ": took ", shown(name),
                 " as a header, because it names no node");
        }
    }
    return names;
}

/// By NodeId. One who named nobody and was named by nobody joins the network, where that needs no
/// guess.
std::vector<bool> find_respondents(const ReadOptions &options, Network &network) {
    const NodeIndex index(network);
    const Shape &shape = network.snapshot.shape();
    std::vector<bool> responded(network.nodes.size());
    std::set<std::string> absent;
    for (const std::string &name : names_of_respondents(options, network, index)) {
        if (const auto id = index.find(name, index.sets_joined_by(0)[0])) {
            responded[*id] = true;
        } else if (index.is_in_several_groups(name)) {
            fail(spelled("respondents"), ": ", index.unknown(name));
        } else if (!name.empty()) {
            absent.insert(name);
        }
    }
    if (std::ranges::count(responded, true) == 0) {
        fail("none of the respondents is in the network",
             absent.empty() ? "; name some" : ": " + index.unknown(*absent.begin()));
    }
    std::vector<Newcomer> joining;
    for (const std::string &name : absent) {
        if (shape.type_names.empty() && (!shape.has_groups() || group_named_in(shape, name))) {
            joining.push_back({name});
        }
    }
    if (!absent.empty()) {
        note("no link names ", counted(absent.size(), "respondent"), ", such as ",
             shown(*absent.begin()), "; ", joining.size(), " of them joined the network");
    }
    const bool had_newcomers = network.was_given_newcomers;
    add_newcomers(network, joining);
    network.was_given_newcomers = had_newcomers;
    responded.resize(network.nodes.size(), true);
    return responded;
}

void mark_non_respondents(const ReadOptions &options, Network &network) {
    std::vector<bool> unknown = find_respondents(options, network);
    unknown.flip();
    const Snapshot &snapshot = network.snapshot;
    const auto count = static_cast<std::size_t>(std::ranges::count(unknown, true));
    note(counted(count, "node"), " of ", unknown.size(),
         " did not respond; the links from them are unknown");
    std::size_t links = 0;
    for (Node node = 0; node < snapshot.node_count(); ++node) {
        for (const auto [arm, degree] : snapshot.node_arms(node)) {
            const bool is_outgoing = snapshot.arms().directed(snapshot.arms().layer(arm)) &&
                                     !snapshot.arms().incoming(arm);
            links += is_outgoing && unknown[snapshot.id_of(node)] ? degree : 0;
        }
    }
    if (links > 0) {
        note("kept ", counted(links, "link"), " from nodes that did not respond");
    }
    network.snapshot.change_shape([&](Shape &shape) {
        shape.gaps.resize(snapshot.layer_count());
        for (Gaps &gaps : std::span(shape.gaps).first(count > 0 ? shape.gaps.size() : 0)) {
            gaps.unknown_rows.resize(unknown.size());
            std::transform(unknown.begin(), unknown.end(), gaps.unknown_rows.begin(),
                           gaps.unknown_rows.begin(), std::logical_or());
        }
    });
}

void mark_non_links(const PairList &list, Network &network) {
    std::vector<LayerRows> rows(network.layers.size());
    std::size_t unused = 0;
    {
        const PairResolver resolver(network);
        for (const NamedPair &named : list.pairs) {
            bool is_used = false;
            for (Layer layer = 0; layer < rows.size() && named.is_link != true; ++layer) {
                const bool is_for_it =
                    resolver.is_for(list, named, layer) && !resolver.is_loop(named, layer);
                if (const auto pair =
                        is_for_it ? resolver.find(list, named, layer) : std::nullopt) {
                    rows[layer].add(network.snapshot.ids_of(*pair), {.kind = RowKind::non_link});
                    is_used = true;
                }
            }
            unused += is_used ? 0 : 1;
        }
    }
    if (unused > 0) {
        note(place(list.origin), ": left out ", counted(unused, "row"),
             " with an unknown node or layer, or the label 1");
    }
    add_gaps(rows, network.snapshot);
    // The index of names refers to the shape that was replaced.
    network.kept = {};
}

} // namespace

void read_observed(const ReadOptions &options, Network &network) {
    if (!options.non_links.empty()) {
        mark_non_links(read_pair_list(Files(options.encoding).load(options.non_links), {}),
                       network);
    }
    if (const std::vector<std::string> &words = options.non_links_named; !words.empty()) {
        if (words.size() % 3 != 0) {
            fail("each named non-link needs a source, a target and a layer");
        }
        PairList list{"the non-links", {}};
        for (std::size_t i = 0; i < words.size(); i += 3) {
            list.pairs.push_back({words[i], words[i + 1], words[i + 2], false, i / 3 + 1});
        }
        mark_non_links(list, network);
    }
    if (!options.respondents.empty() || options.respondents_named) {
        mark_non_respondents(options, network);
    }
}

} // namespace linkplex::detail
