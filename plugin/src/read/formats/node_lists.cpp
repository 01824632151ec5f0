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

} // namespace linkplex::detail
