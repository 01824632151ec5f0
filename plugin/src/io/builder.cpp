#include "io/builder.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

namespace linkplex::detail {

namespace {

/// "2" and "2.0", or "100000" and "1e+05", as two tools write one number.
void note_respelt_numbers(NameTable &nodes) {
    std::map<double, const std::string *> unusual;
    for (const std::string &name : nodes.ids()) {
        if (plain_number(name) || !is_number(name)) {
            continue;
        }
        double value = 0;
        const char *end = name.data() + name.size();
        if (std::from_chars(name.data(), end, value).ptr != end || std::abs(value) >= 0x1p53) {
            continue;
        }
        const auto [first, is_new] = unusual.try_emplace(value, &name);
        const std::string whole = std::to_string(static_cast<std::int64_t>(value));
        if (!is_new || (value == std::trunc(value) && whole != name && nodes.contains(whole))) {
            note("the nodes ", shown(is_new ? whole : *first->second), " and ", shown(name),
                 " spell the same number, and were kept apart; if they are one node, spell all ids "
                 "one way");
            return;
        }
    }
}

/// Names are compared byte by byte, so say where two spellings were probably meant as one.
void note_lookalikes(const std::vector<std::string> &nodes,
                     const std::vector<std::string> &layers) {
    std::map<std::string, const std::string *> folded;
    for (const std::string &layer : layers) {
        if (const auto [first, is_new] = folded.try_emplace(lowercase(layer), &layer); !is_new) {
            note("the layers ", shown(*first->second), " and ", shown(layer),
                 " differ only in case, and were kept apart");
            break;
        }
    }
    if (std::ranges::count(nodes, "NA") > 0) {
        note("took NA as the name of a node; if it marks a missing one, remove those rows");
    }
    // In UTF-8, C3 starts the accented Latin letters, and CC the combining accents.
    const auto has = [](char lead) {
        return [lead](const std::string &name) { return std::ranges::count(name, lead) > 0; };
    };
    for (const auto *names : {&nodes, &layers}) {
        const auto split = std::ranges::find_if(*names, has('\xCC'));
        if (split != names->end() && std::ranges::any_of(*names, has('\xC3'))) {
            note("some names, such as ", shown(*split),
                 ", have accents as separate characters and others do not; ",
                 "such spellings were kept apart");
        }
    }
}

} // namespace

Weight weight_in(const RowReader &row, std::string_view cell) {
    if (cell.empty() || cell == "1" || cell == "1.0") {
        return Weight::unit;
    }
    if (!is_number(cell)) {
        const std::string word = lowercase(cell);
        if (word == "na" || word == "nan" || word == "n/a") {
            return Weight::unit;
        }
        std::string ungrouped(cell);
        std::erase_if(ungrouped, [](char c) {
            return std::string_view(" \u00A0\u202F").find(c) != std::string_view::npos;
        });
        if (word == "inf" || (is_number(ungrouped) && !is_zero(ungrouped))) {
            return Weight::other;
        }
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
    note_respelt_numbers(nodes_);
    note_lookalikes(nodes_.ids(), layers_.ids());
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
