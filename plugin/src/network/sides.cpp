#include "network/sides.hpp"

#include "network/shape.hpp"
#include "options/spelling.hpp"
#include "runtime/message.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t least_spare_links = 20;

/// The number of nodes, if none is both a source and a target; else 0.
std::size_t nodes_if_one_sided(std::span<const LayerRows> layers) {
    enum Side : std::uint8_t { unseen, as_source, as_target };
    std::vector<Side> sides;
    std::size_t nodes = 0;
    const auto keeps_to = [&](NodeId id, Side side) {
        sides.resize(std::max<std::size_t>(sides.size(), id + 1));
        const Side before = std::exchange(sides[id], side);
        nodes += before == unseen ? 1 : 0;
        return before == unseen || before == side;
    };
    for (const LayerRows &rows : layers) {
        for (const auto [u, v] : rows.ends) {
            if (!keeps_to(u, as_source) || !keeps_to(v, as_target)) {
                return 0;
            }
        }
    }
    return nodes;
}

/// Among the first `most` rows of each layer.
std::size_t distinct_links(std::span<const LayerRows> layers, std::size_t most) {
    std::size_t distinct = 0;
    for (const LayerRows &rows : layers) {
        const auto leading = std::span(rows.ends).first(std::min(most, rows.ends.size()));
        std::vector<IdPair> links(leading.begin(), leading.end());
        std::sort(links.begin(), links.end());
        distinct +=
            static_cast<std::size_t>(std::unique(links.begin(), links.end()) - links.begin());
    }
    return distinct;
}

class Groups {
public:
    explicit Groups(std::size_t size) : parent_(size) {
        std::iota(parent_.begin(), parent_.end(), 0);
    }

    /// The smallest member of the item's group.
    std::size_t of(std::size_t item) {
        for (; parent_[item] != item; item = parent_[item]) {
            parent_[item] = parent_[parent_[item]];
        }
        return item;
    }
    void join(std::size_t a, std::size_t b) {
        const auto [first, second] = std::minmax({of(a), of(b)});
        parent_[second] = first;
    }

private:
    std::vector<std::size_t> parent_;
};

/// The ends of layers that share nodes. End 2 l is the source of layer l, and 2 l + 1 its target.
struct EndGroup {
    std::size_t nodes = 0;
    std::size_t link_ends = 0;
    bool meets_another = false;

    /// Whether its links come back to its own nodes far more often than chance would have it.
    [[nodiscard]] bool stands_apart(std::size_t all_nodes) const {
        const auto returns = static_cast<double>(link_ends - nodes);
        return nodes > 1 && returns >= 3 &&
               (2 * nodes > all_nodes ||
                returns * std::log(static_cast<double>(all_nodes) / static_cast<double>(nodes)) >=
                    5);
    }
};

std::map<std::size_t, EndGroup> group_ends(const LinkTable &table, Groups &groups) {
    std::vector<std::size_t> first_end(table.nodes.size(), SIZE_MAX);
    const auto meet = [&](NodeId id, std::size_t end) {
        first_end[id] = std::min(first_end[id], end);
        groups.join(first_end[id], end);
    };
    for (std::size_t layer = 0; layer < table.rows.size(); ++layer) {
        for (const auto [u, v] : table.rows[layer].ends) {
            meet(u, 2 * layer);
        }
        for (const auto [u, v] : table.rows[layer].ends) {
            meet(v, 2 * layer + 1);
        }
    }
    std::map<std::size_t, EndGroup> found;
    for (const std::size_t end : first_end) {
        if (end != SIZE_MAX) {
            ++found[groups.of(end)].nodes;
        }
    }
    for (std::size_t end = 0; end < 2 * table.rows.size(); ++end) {
        if (const std::size_t links = table.rows[end / 2].ends.size(); links > 0) {
            found[groups.of(end)].link_ends += links;
            found[groups.of(end)].meets_another |= groups.of(end) != groups.of(end ^ 1U);
        }
    }
    return found;
}

/// By the prefix that all its ids have, as in Gene::7, or else by a layer such as drug_protein.
std::string name_of_end(const LinkTable &table, std::size_t end) {
    const Buffer<IdPair> &links = table.rows[end / 2].ends;
    const auto prefix_of = [&](IdPair link) {
        const std::string_view id = table.nodes.ids()[end % 2 == 0 ? link.u : link.v];
        return id.substr(0, id.find(':') == std::string_view::npos ? 0 : id.find(':'));
    };
    const std::string_view prefix = prefix_of(links[0]);
    if (!prefix.empty() && !prefix.starts_with("http") &&
        std::ranges::count(links, prefix, prefix_of) == std::ssize(links)) {
        return std::string(prefix);
    }
    const EndSets sets = sets_in_name(table.layers[end / 2]);
    return end % 2 == 0 ? sets.source : sets.target;
}

/// By node, whether it is on the side of the targets. In each component the first link decides.
std::vector<bool> sides_by_structure(const LinkTable &table) {
    // Item 2 n stands for "n is a source", and 2 n + 1 for "n is a target".
    Groups together(2 * table.nodes.size());
    for (const LayerRows &rows : table.rows) {
        for (const auto [u, v] : rows.ends) {
            together.join(2 * u, 2 * v + 1);
            together.join(2 * u + 1, 2 * v);
            if (together.of(2 * u) == together.of(2 * u + 1)) {
                fail(spelled("two_mode"),
                     " needs two sides, but the undirected graph has a cycle of ",
                     "odd length through ", shown(table.nodes[u]), "; leave it out, or give ",
                     spelled("node_types"));
            }
        }
    }
    std::vector<bool> holds(2 * table.nodes.size());
    for (const LayerRows &rows : table.rows) {
        for (const auto [u, v] : rows.ends) {
            holds[together.of(2 * u)] = !holds[together.of(2 * u + 1)];
        }
    }
    std::vector<bool> is_target(table.nodes.size());
    for (std::size_t node = 0; node < is_target.size(); ++node) {
        is_target[node] = holds[together.of(2 * node + 1)];
    }
    return is_target;
}

/// Empty unless there are two types, and every link joins them. The later name is the targets'.
std::vector<bool> sides_by_type(const LinkTable &table) {
    const std::vector<std::string> &types = table.node_types;
    const std::set<std::string_view> names(types.begin(), types.end());
    const auto joins_both = [&](const LayerRows &rows) {
        return std::ranges::all_of(rows.ends,
                                   [&](IdPair link) { return types[link.u] != types[link.v]; });
    };
    std::vector<bool> is_target;
    if (names.size() == 2 && std::ranges::all_of(table.rows, joins_both)) {
        for (const std::string &type : types) {
            is_target.push_back(type == *names.rbegin());
        }
    }
    return is_target;
}

} // namespace

EndSets sets_in_name(std::string_view layer) {
    std::vector<std::string> words(1);
    for (const char letter : layer) {
        if (letter == '_' || letter == '-') {
            words.emplace_back();
        } else {
            words.back() += letter;
        }
    }
    const auto is_noun = [](const std::string &word) {
        return word.size() > 1 && word.find_first_of("0123456789 ") == std::string::npos &&
               std::string_view(" in at of to by on with for from is has ")
                       .find(' ' + word + ' ') == std::string_view::npos;
    };
    return words.size() > 1 && std::ranges::all_of(words, is_noun)
               ? EndSets{words[words.size() - 2], words.back()}
               : EndSets();
}

bool looks_two_mode(std::span<const LayerRows> layers) {
    const std::size_t nodes = nodes_if_one_sided(layers);
    const std::size_t enough = nodes + least_spare_links;
    return nodes > 0 && (distinct_links(layers, 2 * enough) >= enough ||
                         distinct_links(layers, SIZE_MAX) >= enough);
}

bool find_sets_by_layer(LinkTable &table) {
    const auto is_one_sided = [](const LayerRows &rows) {
        return nodes_if_one_sided({&rows, 1}) > 0;
    };
    if (table.rows.size() < 2 || std::ranges::none_of(table.rows, is_one_sided)) {
        return false;
    }
    Groups groups(2 * table.rows.size());
    const auto found = group_ends(table, groups);
    const bool all_apart = std::ranges::all_of(found, [&](const auto &entry) {
        return entry.second.meets_another && entry.second.stands_apart(table.nodes.size());
    });
    std::size_t returns = 0;
    std::size_t most_returns = 0;
    for (const auto &[first, group] : found) {
        returns += group.link_ends - group.nodes;
        most_returns = std::max(most_returns, group.link_ends - group.nodes);
    }
    if (!all_apart || returns - most_returns < least_spare_links || found.size() > max_node_types ||
        found.size() < (nodes_if_one_sided(table.rows) > 0 ? 3U : 2U)) {
        return false;
    }
    std::map<std::size_t, std::string> names;
    for (const auto &[first, group] : found) {
        const std::string own = name_of_end(table, first);
        const bool is_taken =
            std::ranges::any_of(names, [&](auto &other) { return other.second == own; });
        names[first] = own.empty() || is_taken
                           ? table.layers[first / 2] + (first % 2 == 0 ? " source" : " target")
                           : own;
    }
    const auto name = [&](std::size_t end) { return names.at(groups.of(end)); };
    for (std::size_t layer = 0; layer < table.rows.size(); ++layer) {
        if (!table.rows[layer].ends.empty()) {
            table.rows[layer].sets = {name(2 * layer), name(2 * layer + 1)};
        }
    }
    return true;
}

void orient_two_sides(LinkTable &table) {
    if (!std::ranges::all_of(table.rows,
                             [](auto &rows) { return rows.unordered || rows.ends.empty(); }) ||
        nodes_if_one_sided(table.rows) > 0) {
        return;
    }
    std::vector<bool> is_target = sides_by_type(table);
    is_target = is_target.empty() ? sides_by_structure(table) : is_target;
    for (LayerRows &rows : table.rows) {
        for (IdPair &link : rows.ends) {
            link = is_target[link.u] ? IdPair{link.v, link.u} : link;
        }
    }
}

} // namespace linkplex::detail
