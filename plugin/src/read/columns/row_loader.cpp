#include "read/columns/row_loader.hpp"

#include "network/groups.hpp"
#include "read/text/numbers.hpp"

namespace linkplex::detail {
namespace {

std::string joined_words(const std::string &first, const std::string &second) {
    return first.empty() || second.empty() ? first + second : first + ' ' + second;
}

bool names_nobody(std::string_view cell, const ColumnUse &use) {
    return is_missing_text(cell) || cell == use.nobody;
}

NodeTable empty_node_table(const Reading &columns, std::size_t key) {
    NodeTable table{columns[key].set};
    for (const ColumnUse &column : columns) {
        if (describes_node(column.role)) {
            const std::size_t position = table.attributes.columns.size();
            table.name_column = column.role == Role::node_name ? position : table.name_column;
            table.set_column = column.role == Role::node_set ? position : table.set_column;
            table.attributes.columns.push_back({column.column, Column::Kind::text});
        }
    }
    return table;
}

double sign_in(const TableRow &row, std::size_t column) {
    const std::string_view cell = row.text(column);
    return cell == "+" || cell == "-" ? (cell == "+" ? 1 : -1) : row.number(column);
}

} // namespace

double TableRow::number(std::size_t column) const {
    return is_missing(text(column)) ? NAN : weight_in(path_, line, text(column), decimal_mark);
}

bool TableRow::is_unknown(std::size_t column) const {
    return !text(column).empty() && is_missing(text(column));
}

RowLoader::RowLoader(const FileDescription &file, LinkTableBuilder &builder, Direction direction)
    : file_(file), builder_(builder), direction_(direction),
      has_several_targets_(std::ranges::count(file.columns, Role::target, &ColumnUse::role) > 1) {
    const Reading &columns = file.columns;
    std::vector<std::optional<std::size_t>> ties;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        positions_[static_cast<std::size_t>(columns[i].role)] = i;
        if (columns[i].role == Role::tie) {
            ties.emplace_back(i);
        }
    }
    ties.resize(std::max<std::size_t>(ties.size(), 1));
    for (std::size_t i = 0; i < columns.size(); ++i) {
        for (std::size_t j = 0; columns[i].role == Role::target && j < ties.size(); ++j) {
            const auto tie = ties[j];
            check_size(0, slots_.size(), 0);
            slots_.push_back(
                {i, tie, joined_words(columns[i].layer, tie ? columns[*tie].layer : "")});
        }
    }
    if (at(Role::group)) {
        builder.set_marks_groups();
    }
    if (at(Role::source_set)) {
        builder.set_marks_sets();
    }
    if (const auto key = at(Role::node)) {
        builder.node_tables().push_back(empty_node_table(columns, *key));
    } else if (!at(Role::layer)) {
        named_layers_.add("");
        for (Slot &slot : slots_) {
            layer_of(slot, 0, false);
        }
    }
}

std::size_t RowLoader::required(const TableRow &row, std::size_t column) const {
    if (row.is_empty(column)) {
        row.fail("expected a name or a number as the ", role_name(file_.columns[column].role),
                 " of each link, found none");
    }
    return column;
}

Layer RowLoader::layer_of(Slot &slot, std::size_t named, bool negative) {
    slot.layers.resize(named_layers_.size());
    std::optional<Layer> &layer = slot.layers[named][negative ? 1 : 0];
    if (!layer) {
        const std::string own = joined_words(named_layers_.ids()[named], slot.layer);
        const std::string name =
            joined_words(own.empty() ? file_.layer : own, negative ? "negative" : "");
        layer = at(Role::layer) ? builder_.layer(name) : builder_.declare_layer(name);
        builder_.state_direction(*layer, direction_);
        builder_.rows()[*layer].unordered = direction_ == Direction::undirected;
    }
    return *layer;
}

NodeId RowLoader::node_in(TableRow &row, std::size_t column) {
    const std::size_t own = required(row, column);
    if (const auto set =
            at(file_.columns[column].role == Role::source ? Role::source_set : Role::target_set)) {
        const std::string_view name = row.text(required(row, *set));
        const NodeId node = builder_.node(concat(name, set_mark, row.text(own)));
        if (builder_.node_type(node).empty()) {
            builder_.set_node_type(node, name);
        }
        return node;
    }
    const auto group = at(Role::group);
    return group ? builder_.node(
                       id_in_group(row.text(required(row, *group)), row.text(own), group_mark))
                 : row.node(own);
}

RowKind RowLoader::kind_of(const TableRow &row) const {
    const auto weight = at(Role::weight) ? at(Role::weight) : at(Role::signed_weight);
    const auto label = at(Role::label);
    if ((weight && row.is_unknown(*weight)) || (label && is_missing(row.text(*label)))) {
        return RowKind::unknown;
    }
    const auto is_link = label ? label_named(row.text(*label)) : true;
    if (!is_link) {
        row.fail("expected the label 1 or 0, found ", shown(row.text(label.value_or(0))),
                 "; correct it, or give its column another role");
    }
    return *is_link ? RowKind::link : RowKind::non_link;
}

void RowLoader::add_node(TableRow &row) {
    NodeTable &table = builder_.node_tables().back();
    auto attribute = table.attributes.columns.begin();
    for (std::size_t i = 0; i < file_.columns.size(); ++i) {
        if (file_.columns[i].role == Role::node) {
            const NodeId node = node_in(row, i);
            table.ids.push_back(builder_.nodes().ids()[node]);
        } else if (describes_node(file_.columns[i].role)) {
            (attribute++)->texts.emplace_back(row.text(i));
        }
    }
}

void RowLoader::label_ends(const TableRow &row, Layer layer, IdPair link) {
    for (const bool of_source : {true, false}) {
        const auto column = at(of_source ? Role::source_name : Role::target_name);
        const NodeId node = of_source ? link.u : link.v;
        if (!column || row.text(*column).empty()) {
            continue;
        }
        const std::string_view label = row.text(*column);
        const std::size_t hash = std::hash<std::string_view>()(label) | 1U;
        std::vector<std::size_t> &labels = labels_[of_source ? 0 : 1];
        labels.resize(builder_.nodes().size());
        if (labels[node] == 0) {
            labels[node] = hash;
            builder_.add_end_label(
                {layer, of_source, builder_.nodes().ids()[node], std::string(label)});
        } else if (labels[node] != hash && !std::exchange(has_noted_second_label_, true)) {
            note(place(file_.path), ": the id ", shown(builder_.nodes().ids()[node]),
                 " has several names, such as ", shown(label),
                 ", but is one node; if ids repeat between kinds of node, take the names as the "
                 "ends");
        }
    }
}

RowLoader::RowValues RowLoader::values_in(TableRow &row) const {
    const auto value_of = [&](Role role, auto read) {
        const auto column = at(role);
        return column ? read(*column) : NAN;
    };
    const auto number = [&](std::size_t column) { return row.number(column); };
    const double time = value_of(Role::time, [&](std::size_t column) { return row.time(column); });
    const double signed_weight = value_of(Role::signed_weight, number);
    const double sign =
        value_of(Role::sign, [&](std::size_t column) { return sign_in(row, column); });
    const double stated =
        at(Role::signed_weight) ? std::abs(signed_weight) : value_of(Role::weight, number);
    const double weight = std::isnan(stated) ? 1 : stated;
    // The weight of a non-link must not drop its row.
    const RowKind kind = kind_of(row);
    const double of_link = sign == 0 ? 0 : weight;
    return {kind == RowKind::link ? of_link : 1, time, sign < 0 || signed_weight < 0, kind};
}

void RowLoader::add(TableRow &row) {
    const auto source_column = at(Role::source);
    if (!source_column) {
        add_node(row);
        return;
    }
    const NodeId source = node_in(row, *source_column);
    if (const auto name = row.text(*source_column); has_several_targets_ && is_missing_text(name)) {
        note(place(file_.path), ": ", shown(name), " has a row of answers, but as an answer it is ",
             "taken to name nobody; if it is a node, rename it");
    }
    const auto layer_column = at(Role::layer);
    const std::size_t named =
        layer_column ? named_layers_.add(row.text(required(row, *layer_column))) : 0;
    const RowValues values = values_in(row);
    const auto other_layer = at(Role::target_layer);
    const auto direction = at(Role::direction);

    for (Slot &slot : slots_) {
        if (has_several_targets_ &&
            names_nobody(row.text(slot.target), file_.columns[slot.target])) {
            continue;
        }
        const IdPair link{source, node_in(row, slot.target)};
        const double tie = slot.tie ? row.number(*slot.tie) : 1;
        slot.has_zero = slot.has_zero || tie == 0;
        const Layer layer = layer_of(slot, named, values.negative);
        if (at(Role::source_name) || at(Role::target_name)) {
            label_ends(row, layer, link);
        }
        if (other_layer && !row.text(*other_layer).empty() &&
            row.text(*other_layer) != named_layers_.ids()[named]) {
            builder_.layer(row.text(*other_layer));
            builder_.count_between_layers(1);
        } else if (slot.tie && row.is_unknown(*slot.tie)) {
            builder_.add_link(layer, link, {.kind = RowKind::unknown});
        } else if (tie != 0 && !std::isnan(tie)) {
            builder_.add_link(layer, link, {tie * values.weight, values.time, values.kind});
            if (direction) {
                builder_.state_direction(layer, direction_named(row.text(*direction)));
            }
        }
    }
}

void RowLoader::finish(const TableRow &row) {
    row.times().report_to(builder_);
    // Where no tie is 0, NA is how the table says no.
    for (const Slot &slot : slots_) {
        for (const auto &[layer, negative] : slot.tie && !slot.has_zero
                                                 ? std::span(slot.layers)
                                                 : std::span(slot.layers).first(0)) {
            if (layer && !builder_.rows()[*layer].kinds.empty()) {
                LayerRows &rows = builder_.rows()[*layer];
                rows =
                    rows.filtered([&](std::size_t i) { return rows.kinds[i] != RowKind::unknown; });
            }
        }
    }
}

void load_sample(const TableSample &sample, Reading reading, LinkTableBuilder &builder) {
    const MutedNotes muted;
    const FileDescription file{.path = sample.place, .layer = "1", .columns = std::move(reading)};
    RowLoader loader(file, builder);
    TableRow row(file.path, TimeColumn(file.path, "dmy"), builder);
    std::vector<std::string_view> cells(sample.columns.size());
    row.cells = cells;
    for (std::size_t i = 0; i < sample.row_count(); ++i) {
        std::ranges::transform(sample.columns, cells.begin(),
                               [&](const auto &column) { return std::string_view(column[i]); });
        loader.add(row);
    }
}

} // namespace linkplex::detail
