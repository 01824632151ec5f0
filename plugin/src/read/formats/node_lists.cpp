// Formats whose rows list a node and its neighbours. igraph 0.10 reads NCOL and LGL too, but takes
// a missing weight as 0, which is no link.
#include "read/formats/formats.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// The weight of a row that has `names` names and perhaps a weight.
double weight_after_names(const RowReader &rows, std::size_t names) {
    if (rows.size() < names || rows.size() > names + 1 || rows[0].empty() ||
        rows[names - 1].empty()) {
        rows.fail_short(names == 1 ? "node [weight]" : "node node [weight]");
    }
    return weight_in(rows, rows[names]);
}

void require_names(const RowReader &rows) {
    if (std::ranges::count(rows.cells(), std::string_view()) > 0) {
        rows.fail_short("a name in each cell");
    }
}

} // namespace

void read_ncol(const Source &source, LinkTableBuilder &builder) {
    const Layer layer = builder.declare_layer(source.layer_name);
    for (RowReader rows = open_bare_table(source.text); rows.next();) {
        const double weight = weight_after_names(rows, 2);
        builder.add_link(layer, {builder.node(rows[0]), builder.node(rows[1])}, {weight});
    }
}

void read_lgl(const Source &source, LinkTableBuilder &builder) {
    const Layer layer = builder.declare_layer(source.layer_name);
    std::optional<NodeId> hub;
    for (RowReader rows(source.text, blanks); rows.next_line();) {
        if (rows.comment().starts_with('#')) {
            rows.split_comment();
            if (rows.size() != 1) {
                rows.fail_short("# and one node");
            }
            hub = builder.node(rows[0]);
        } else if (rows.comment().empty()) {
            if (!hub) {
                rows.fail_short("# and a node before its neighbours");
            }
            const double weight = weight_after_names(rows, 1);
            builder.add_link(layer, {*hub, builder.node(rows[0])}, {weight});
        }
    }
}

void read_adjacency_list(const Source &source, LinkTableBuilder &builder) {
    const Layer layer = builder.declare_layer(source.layer_name);
    for (RowReader rows = open_bare_table(source.text); rows.next();) {
        require_names(rows);
        const NodeId hub = builder.node(rows[0]);
        for (const std::string_view neighbour : rows.cells().subspan(1)) {
            builder.add_link(layer, {hub, builder.node(neighbour)});
        }
    }
}

void read_sif(const Source &source, LinkTableBuilder &builder) {
    // Names may hold spaces if the file has a tab anywhere.
    const bool tabs = source.text.contents().find('\t') != std::string_view::npos;
    for (RowReader rows(source.text, tabs ? '\t' : blanks); rows.next();) {
        require_names(rows);
        if (rows.size() == 2) {
            rows.fail_short("a node alone, or a node, a relation and its targets");
        }
        builder.node(rows[0]);
        for (std::size_t i = 2; i < rows.size(); ++i) {
            builder.add_link(rows[0], rows[1], rows[i], "");
        }
    }
}

} // namespace linkplex::detail
