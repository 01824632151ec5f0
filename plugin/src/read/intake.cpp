#include "read/intake.hpp"

#include "options/spelling.hpp"

namespace linkplex::detail {

Intake::Intake(const ReadOptions &options, std::size_t input_bytes)
    : options_(options), builder_(input_bytes) {
    if (const std::string order = lowercase(options.date_order);
        !order.empty() && !has_word(" dmy mdy ymd ", order)) {
        fail(spelled("date_order"), " must be dmy, mdy or ymd; got ", shown(order));
    }
}

void Intake::add(FileDescription file,
                 const std::function<void(FileDescription &, LinkTableBuilder &)> &read) {
    std::vector<std::size_t> sizes;
    std::ranges::transform(builder_.rows(), std::back_inserter(sizes),
                           [](auto &rows) { return rows.ends.size(); });
    LoadedFile &loaded =
        loaded_.emplace_back(LoadedFile{&files_.emplace_back(std::move(file)), {}});
    loaded.first_node_table = builder_.node_tables().size();
    read(*loaded.file, builder_);
    sizes.resize(builder_.rows().size());
    for (std::size_t layer = 0; layer < sizes.size(); ++layer) {
        if (builder_.rows()[layer].ends.size() > sizes[layer]) {
            loaded.layers.push_back(static_cast<Layer>(layer));
        }
    }
}

void Intake::give_layers_their_sets(const LoadedFile &loaded) {
    const Reading &columns = loaded.file->columns;
    const auto source = std::ranges::find(columns, Role::source, &ColumnUse::role);
    for (const Layer layer : loaded.layers) {
        const std::string &name = builder_.layers().ids()[layer];
        EndSets &sets = builder_.rows()[layer].sets;
        const auto put = [&](std::string &set, const std::string &given) {
            if (!set.empty() && !given.empty() && set != given) {
                fail_in(loaded.file->path, 0, "an end of the layer ", shown(name),
                        " would be in both ", shown(set), " and ", shown(given),
                        "; give those links a layer of their own, or give ", spelled("one_mode"));
            }
            set = given.empty() ? set : given;
        };
        put(sets.source, loaded.file->sets.source);
        put(sets.target, loaded.file->sets.target);
        for (const ColumnUse &column : columns) {
            // A target's own layer is one of the words of the layer's name.
            if (column.role == Role::target &&
                (column.layer.empty() || has_word(' ' + name + ' ', column.layer))) {
                put(sets.source, source->set);
                put(sets.target, column.set);
            }
        }
    }
}

/// A table of which no node has a link was probably not meant as one.
void Intake::check_node_tables() {
    std::vector<bool> is_linked(builder_.nodes().size());
    for (const LayerRows &rows : builder_.rows()) {
        for (const auto [u, v] : rows.ends) {
            is_linked[u] = is_linked[v] = true;
        }
    }
    for (const LoadedFile &loaded : loaded_) {
        const FileDescription &file = *loaded.file;
        const auto key = std::ranges::find(file.columns, Role::node, &ColumnUse::role);
        if (key == file.columns.end()) {
            continue;
        }
        NodeTable *table = &builder_.node_tables()[loaded.first_node_table];
        table->set = key->set;
        const auto is_unlinked = [&](auto &id) { return !is_linked[builder_.node(id)]; };
        const auto unlinked =
            static_cast<std::size_t>(std::ranges::count_if(table->ids, is_unlinked));
        if (unlinked > 0 && unlinked < table->ids.size()) {
            // The last one may be a row of totals.
            note(place(file.path, 0), ": it adds ", counted(unlinked, "node"),
                 " without links, such as ",
                 shown(*std::find_if(table->ids.rbegin(), table->ids.rend(), is_unlinked)));
        } else if (unlinked > 0) {
            fail_in(file.path, 0, "it is a table of nodes, but no link names any of them, such as ",
                    shown(table->ids[0]),
                    "; put the column that the links use first, or leave the table out");
        }
    }
}

LinkTable Intake::finish(Description &description) && {
    const NetworkKind &kind = options_.kind;
    if (!kind.one_mode && !kind.two_mode && kind.node_types.empty()) {
        infer_sets(loaded_, builder_);
        for (const LoadedFile &loaded : loaded_) {
            give_layers_their_sets(loaded);
        }
    }
    if (!builder_.node_tables().empty()) {
        check_node_tables();
    }
    LinkTable table = std::move(builder_).finish();
    const NameIndex layers(table.layers, "layer");
    for (const auto &[layer, sets] : description.layer_sets) {
        table.rows[layers.at(layer)].sets = sets;
    }
    description.files.assign(files_.begin(), files_.end());
    return table;
}

} // namespace linkplex::detail
