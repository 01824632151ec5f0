#include "io/builder.hpp"

#include <algorithm>
#include <cmath>

namespace linkplex::detail {

Weight weight_in(const RowReader &row, std::string_view cell) {
    if (cell.empty() || cell == "1" || cell == "1.0") {
        return Weight::unit;
    }
    if (!is_number(cell)) {
        row.fail("expected a number as the weight, found ", shown(cell),
                 "; correct it, or say what the columns hold with --columns");
    }
    if (is_zero(cell)) {
        return Weight::zero;
    }
    const bool one = (cell.starts_with("1.") || cell.starts_with("1,")) && is_zero(cell.substr(2));
    return one ? Weight::unit : Weight::other;
}

Weight weight_of(double value) {
    if (value == 0) {
        return Weight::zero;
    }
    return value == 1 || std::isnan(value) ? Weight::unit : Weight::other;
}

NetworkBuilder::NetworkBuilder(std::size_t input_bytes)
    : nodes_(input_bytes / 4 + 4096), layers_(4096) {}

Layer NetworkBuilder::layer(std::string_view name) {
    const std::uint32_t layer = layers_.add(name);
    if (layer >= links_.size()) {
        check_size(0, layers_.size(), 0);
        links_.resize(layers_.size());
    }
    return static_cast<Layer>(layer);
}

Layer NetworkBuilder::declare_layer(std::string_view name) {
    layers_declared_ = true;
    return layer(name);
}

void NetworkBuilder::add_link(std::string_view source, std::string_view source_layer,
                              std::string_view target, std::string_view target_layer,
                              Weight weight) {
    const Pair link{node(source), node(target)};
    const Layer first = layer(source_layer);
    if (target_layer.empty() || layer(target_layer) == first) {
        add_link(first, link, weight);
    } else {
        ++between_layers_;
    }
}

RawNetwork NetworkBuilder::finish() && {
    if (zero_weights_ > 0) {
        note("dropped ", counted(zero_weights_, "row"), " of weight 0");
    }
    if (other_weights_ > 0) {
        note("ignored the weight of ", counted(other_weights_, "link"));
    }
    if (between_layers_ > 0) {
        note("dropped ", counted(between_layers_, "link"), " between layers");
    }
    note_directed(directed_);
    links_.resize(layers_.size());
    const Names ids(layers_.ids());
    RawNetwork raw{std::move(nodes_).finish(), std::move(layers_).finish(), std::move(links_)};
    const auto is_plain = [](const std::string &id) { return plain_number(id).has_value(); };
    if (!layers_declared_ && std::ranges::all_of(ids.all(), is_plain)) {
        pick_layers(raw, ids.sorted_order());
    }
    return raw;
}

} // namespace linkplex::detail
