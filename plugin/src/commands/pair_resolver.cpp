#include "commands/pair_resolver.hpp"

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
    const auto u = find_written(list, nodes_, named.source, source_set);
    const auto v = find_written(list, nodes_, named.target, target_set);
    if (!u || !v) {
        return std::nullopt;
    }
    if (*u == *v) {
        fail_in(list.origin, named.line, "the pair joins ", shown(named.source),
                " to itself; give two different nodes");
    }
    return network_.snapshot.nodes_of({*u, *v});
}

Pair PairResolver::at(const PairList &list, const NamedPair &named, Layer target) const {
    if (const auto pair = find(list, named, target)) {
        return *pair;
    }
    fail_in(list.origin, named.line,
            nodes_.unknown(find_written(list, nodes_, named.source) ? named.target : named.source),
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

bool PairResolver::is_for(const PairList &list, const NamedPair &named, Layer layer) const {
    return named.layer.empty() || find_written(list, layers_, named.layer) == layer;
}

} // namespace linkplex::detail
