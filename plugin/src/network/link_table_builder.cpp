#include "network/link_table_builder.hpp"

#include "network/lookalikes.hpp"
#include "runtime/message.hpp"

#include <algorithm>
#include <chrono>

namespace linkplex::detail {
namespace {

void turn_years_into_dates(LayerRows &rows) {
    for (double &time : rows.times) {
        if (could_be_year(time)) {
            const std::chrono::sys_days day(std::chrono::year(static_cast<int>(time)) / 1 / 1);
            time = 86400.0 * static_cast<double>(day.time_since_epoch().count());
        }
    }
}

/// If all times are numbers such as 20200131.
bool turn_digits_into_dates(std::vector<LayerRows> &layers) {
    bool has_times = false;
    for (const LayerRows &rows : layers) {
        for (const double time : rows.times) {
            if (!std::isnan(time) && !day_in_digits(time)) {
                return false;
            }
            has_times = has_times || !std::isnan(time);
        }
    }
    for (LayerRows &rows : layers) {
        std::ranges::transform(rows.times, rows.times.begin(),
                               [](double time) { return day_in_digits(time).value_or(NAN); });
    }
    return has_times;
}

} // namespace

std::optional<double> day_in_digits(double number) {
    if (!(number >= 19e6 && number < 21e6) || number != std::trunc(number)) {
        return std::nullopt;
    }
    const auto digits = static_cast<int>(number);
    const auto day = std::chrono::year(digits / 10'000) / (digits / 100 % 100) / (digits % 100);
    return day.ok()
               ? std::optional(86400.0 * static_cast<double>(
                                             std::chrono::sys_days(day).time_since_epoch().count()))
               : std::nullopt;
}

LinkTableBuilder::LinkTableBuilder(std::size_t input_bytes)
    : nodes_(input_bytes / 4 + 4096), layers_(4096) {}

Layer LinkTableBuilder::layer(std::string_view name) {
    const std::uint32_t layer = layers_.add(name);
    if (layer >= table_.rows.size()) {
        check_size(0, layers_.size(), 0);
        table_.rows.resize(layers_.size());
    }
    return static_cast<Layer>(layer);
}

Layer LinkTableBuilder::declare_layer(std::string_view name) {
    layers_declared_ = true;
    return layer(name);
}

void LinkTableBuilder::add_link(std::string_view source, std::string_view source_layer,
                                std::string_view target, std::string_view target_layer,
                                LinkValues values) {
    const IdPair link{node(source), node(target)};
    const Layer first = layer(source_layer);
    if (target_layer.empty() || layer(target_layer) == first) {
        add_link(first, link, values);
    } else {
        count_between_layers(1);
    }
}

void LinkTableBuilder::state_direction(Layer layer, Direction direction) {
    Direction &known = table_.rows[layer].direction;
    if (direction != Direction::unstated && known != Direction::unstated && direction != known) {
        mixed_layer_ = layer;
    }
    known = std::max(known, direction);
}

void LinkTableBuilder::set_unreadable_times(std::string reason) {
    if (table_.unreadable_times.empty()) {
        table_.unreadable_times = std::move(reason);
    }
}

bool LinkTableBuilder::has_links() const {
    for (const LayerRows &rows : table_.rows) {
        for (std::size_t row = 0; row < rows.ends.size(); ++row) {
            if (rows.ends[row].u != rows.ends[row].v && rows.values(row).weight != 0) {
                return true;
            }
        }
    }
    return false;
}

void LinkTableBuilder::set_node_type(NodeId node, std::string_view type) {
    table_.node_types.resize(nodes_.size());
    table_.node_types[node] = type;
}

LinkTable LinkTableBuilder::finish() && {
    if (!table_.marks_groups) {
        note_lookalikes(nodes_, layers_);
    }
    if (mixed_layer_) {
        note("the layer ", shown(layers_.ids()[*mixed_layer_]),
             " has both directed and undirected links, and all count as directed");
    }
    if (table_.dated && !undated_place_.empty()) {
        set_unreadable_times(
            undated_place_ +
            ": some times are numbers and others are dates; write all of them one way");
    }
    if (table_.dated && has_years_) {
        std::ranges::for_each(table_.rows, turn_years_into_dates);
    }
    if (!table_.dated && turn_digits_into_dates(table_.rows)) {
        table_.dated = true;
    }
    table_.rows.resize(layers_.size());
    table_.node_types.resize(table_.node_types.empty() ? 0 : nodes_.size());
    const Names ids(layers_.ids());
    table_.nodes = std::move(nodes_).finish();
    table_.layers = std::move(layers_).finish();
    const auto is_plain = [](const std::string &id) { return plain_number(id).has_value(); };
    if (!layers_declared_ && std::ranges::all_of(ids.all(), is_plain)) {
        const std::vector<std::uint32_t> order = ids.sorted_order();
        table_.pick_layers(order);
        for (EndLabel &label : table_.end_labels) {
            label.layer = static_cast<Layer>(std::ranges::find(order, label.layer) - order.begin());
        }
    }
    return std::move(table_);
}

} // namespace linkplex::detail
