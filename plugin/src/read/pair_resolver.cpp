#include "read/pair_resolver.hpp"

#include "network/groups.hpp"
#include "options/spelling.hpp"
#include "runtime/formulas.hpp"

namespace linkplex::detail {
namespace {

auto find_written(const PairList &list, const auto &index, std::string_view cell,
                  auto... expected) {
    const auto name = list.guarded ? unguarded(cell) : std::nullopt;
    const auto found = name ? index.find(*name, expected...) : std::nullopt;
    return found ? found : index.find(cell, expected...);
}

} // namespace

PairResolver::PairResolver(const Network &network)
    : network_(network), index_(NodeIndex::of(network)), layers_(network.layers, "layer") {}

std::optional<Pair> PairResolver::find(const PairList &list, const NamedPair &named,
                                       Layer target) const {
    const auto [source_set, target_set] = nodes_.sets_joined_by(target);
    const auto u = find_written(list, nodes_, in_group(named, named.source), source_set);
    const auto v = find_written(list, nodes_, in_group(named, named.target), target_set);
    for (const std::string &name : {in_group(named, named.source), in_group(named, named.target)}) {
        if (nodes_.is_in_several_groups(name)) {
            fail_in(list.origin, named.line, nodes_.unknown(name));
        }
    }
    if (!u || !v) {
        return std::nullopt;
    }
    if (*u == *v) {
        fail_in(list.origin, named.line, "the pair joins ", shown(named.source),
                " to itself; give two different nodes");
    }
    if (network_.group_of(*u) != network_.group_of(*v)) {
        fail_in(list.origin, named.line, "the pair joins two groups, which no link can");
    }
    return network_.snapshot.nodes_of({*u, *v});
}

std::string PairResolver::in_group(const NamedPair &named, const std::string &name) const {
    return named.group.empty() || !network_.snapshot.shape().has_groups()
               ? name
               : id_in_group(named.group, name);
}

Pair PairResolver::at(const PairList &list, const NamedPair &named, Layer target) const {
    if (const auto pair = find(list, named, target)) {
        return *pair;
    }
    fail_in(list.origin, named.line,
            nodes_.unknown(in_group(named, find_written(list, nodes_, in_group(named, named.source))
                                               ? named.target
                                               : named.source)),
            ", or give ", spelled("skip_unknown"));
}

std::vector<std::vector<std::size_t>>
PairResolver::rows_by_target(const PairList &list, const std::vector<Layer> &targets) const {
    std::vector<std::vector<std::size_t>> rows(network_.layers.size());
    std::size_t elsewhere = 0;
    for (std::size_t i = 0; i < list.pairs.size(); ++i) {
        const std::string &name = list.pairs[i].layer;
        const auto layer = find_written(list, layers_, name);
        bool used = false;
        for (const Layer target : targets) {
            if (name.empty() || layer == target) {
                rows[target].push_back(i);
                used = true;
            }
        }
        elsewhere += used ? 0 : 1;
    }
    if (elsewhere > 0 && elsewhere == list.pairs.size()) {
        fail_in(list.origin, 0,
                "expected rows for a target layer, found only rows for others such as ",
                shown(list.pairs[0].layer), "; choose that target, or remove the layer column");
    }
    if (elsewhere > 0) {
        note(place(list.origin), ": left out ", counted(elsewhere, "row"), " for other layers");
    }
    return rows;
}

std::vector<Pair> PairResolver::all_at(const PairList &list, std::span<const std::size_t> rows,
                                       Layer target, bool skips_unknown) const {
    std::vector<Pair> pairs;
    for (const std::size_t row : rows) {
        if (!skips_unknown || find(list, list.pairs[row], target)) {
            pairs.push_back(at(list, list.pairs[row], target));
        }
    }
    if (pairs.size() < rows.size()) {
        note("skipped ", counted(rows.size() - pairs.size(), "pair"), " with an unknown node");
    }
    return pairs;
}

bool PairResolver::is_for(const PairList &list, const NamedPair &named, Layer layer) const {
    return named.layer.empty() || find_written(list, layers_, named.layer) == layer;
}

} // namespace linkplex::detail
