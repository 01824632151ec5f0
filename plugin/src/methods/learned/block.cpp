#include "methods/learned/block.hpp"

#include "options/spelling.hpp"
#include "problem/splits.hpp"
#include "score/least_keys.hpp"

namespace linkplex::detail {
namespace {

template <class Map>
const auto &part_of_layout(const Map &parts, const std::string &name) {
    const auto found = parts.find(name);
    if (found == parts.end()) {
        fail("the model is damaged: it lacks ", shown(name), "; fit it again");
    }
    return found->second;
}

Attributes attributes_for(const FeatureLayout &layout, const Problem &problem) {
    Attributes attributes;
    for (const auto &[name, kind] : layout.attributes) {
        const auto &own = attributes.emplace_back(attribute_named(problem.attributes, name));
        if (!own || own->kind != kind) {
            fail("the model needs the attribute ", shown(name), " (", name_of(kind),
                 "), which the network ",
                 own ? concat("has as another kind (", name_of(own->kind), ")") : "lacks",
                 "; give ", spelled("attributes"), " as when it was fitted");
        }
    }
    return attributes;
}

} // namespace

FeatureContext::FeatureContext(const Problem &problem, FeatureLayout of_model)
    : network(problem.training()), space(problem.all_pairs()),
      unknown_rows(space, problem.rule_for_rows), node_names(problem.network.nodes),
      layer_names(problem.network.layers), target(problem.target), ordered(space.ordered()),
      directed(network.arms().directed(target)),
      sees_own_links(!hides(problem.options, Hidden::pairs)), layout(std::move(of_model)),
      dated(problem.network.dated), attributes(attributes_for(layout, problem)),
      flags(network.arc_count()) {
    const Arms &arms = network.arms();
    std::vector<std::uint8_t> of_arm(arms.size(), in_any);
    of_arm[arms.out(target)] |= target_out;
    of_arm[arms.in(target)] |= target_in;
    for (const Arm arm : arm_list("degrees")) {
        if (const Layer layer = arms.layer(arm);
            layer != target && !arms.incoming(arm) && flagged_layers.size() < most_flagged_layers) {
            of_arm[arms.in(layer)] = of_arm[arm] |= layer_flag(flagged_layers.size());
            flagged_layers.push_back(layer);
        }
    }
    parallel_for(flags.size(), 65536, [&](std::size_t arc) {
        flags[arc] = 0;
        network.for_each_arm(static_cast<Arc>(arc),
                             [&](Arm arm, double) { flags[arc] |= of_arm[arm]; });
    });
}

const std::vector<Arm> &FeatureContext::arm_list(const std::string &name) const {
    return part_of_layout(layout.arm_lists, name);
}

std::size_t FeatureContext::number(const std::string &name, std::size_t most) const {
    return static_cast<std::size_t>(
        std::clamp(part_of_layout(layout.numbers, name), 0.0, static_cast<double>(most)));
}

std::vector<std::uint32_t> FeatureContext::degrees(std::uint8_t wanted) const {
    std::vector<std::uint32_t> counts(network.node_count());
    parallel_for(counts.size(), 4096, [&](std::size_t index) {
        const auto node = static_cast<Node>(index);
        counts[node] = static_cast<std::uint32_t>(std::count_if(
            flags.begin() + network.first_arc(node), flags.begin() + network.end_arc(node),
            [&](std::uint8_t own) { return (own & wanted) != 0; }));
    });
    return counts;
}

const NearbyTables &FeatureContext::nearby_tables() const {
    return kept.once<NearbyTables>([&] { return std::make_shared<NearbyTables>(space); });
}

std::vector<Node> Nominations::first_open(std::span<const Node> nodes) const {
    std::vector<Node> open;
    for (auto v = nodes.begin(); v != nodes.end() && open.size() < count_; ++v) {
        if (is_open(*v)) {
            open.push_back(*v);
        }
    }
    return open;
}

void Nominations::take_first(std::span<const Node> nodes) {
    std::ranges::copy(first_open(nodes), std::back_inserter(all));
}

void Nominations::take_best(std::vector<std::uint64_t> &keys) {
    std::erase_if(keys, [&](std::uint64_t key) { return !is_open(item_in(key)); });
    keep_least(keys, count_);
    std::ranges::transform(keys, std::back_inserter(all), item_in);
}

Slot FeatureContext::add(Feature feature) {
    features.push_back(std::move(feature));
    return static_cast<Slot>(features.size() - 1);
}

Slot FeatureContext::add_sides(const Feature &feature) {
    if (!layout.serves_all_layers) {
        return add_ends(feature);
    }
    for (const char *side : {"wide", "narrow"}) {
        Feature own = feature;
        own.key = concat(side, "/", own.key);
        own.name = concat(side, " end's ", own.name);
        add(std::move(own));
    }
    return static_cast<Slot>(features.size() - 2);
}

Slot FeatureContext::add_ends(const Feature &feature, const char *smaller, const char *larger) {
    const auto add_end = [&](const char *key, const char *name) {
        Feature own = feature;
        own.key = key + own.key;
        own.name = name + own.name;
        return add(std::move(own));
    };
    const Slot first = ordered ? add_end("source/", "source's ") : add_end("min/", smaller);
    ordered ? add_end("target/", "target's ") : add_end("max/", larger);
    return first;
}

} // namespace linkplex::detail
