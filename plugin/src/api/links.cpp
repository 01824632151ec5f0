#include "api/arguments.hpp"
#include "network/graphs.hpp"
#include "network/link_table_builder.hpp"

#include "network/changes.hpp"
#include "network/gaps.hpp"
#include "options/spelling.hpp"
#include "read/assemble.hpp"
#include "read/description.hpp"
#include "read/parts.hpp"
#include "read/read.hpp"
#include "read/text/times.hpp"

namespace linkplex {

using namespace detail;

namespace {

void check_fit(bool fits) {
    if (!fits) {
        fail("the network's columns are damaged: they do not fit together, or repeat a name; make "
             "it again");
    }
}

/// `add(id)` returns the position of an id in `table`.
void add_names(const std::vector<std::string> &names, const std::vector<std::string> &ids,
               NameTable &table, const std::function<std::size_t(const std::string &)> &add) {
    check_fit(ids.empty() || ids.size() == names.size());
    for (std::uint32_t i = 0; i < names.size(); ++i) {
        const std::string &id = ids.empty() ? names[i] : ids[i];
        check_fit(add(id) == i);
        table.set_label(i, names[i] == id ? "" : names[i]);
    }
}

void check_columns(const LinkColumns &columns) {
    std::size_t links = columns.source.size();
    const auto are_positions = [&](const std::vector<int> &positions,
                                   const std::vector<std::string> &names) {
        return positions.size() == links && std::ranges::all_of(positions, [&](int i) {
                   return i >= 0 && static_cast<std::size_t>(i) < names.size();
               });
    };
    const auto has_size = [](const auto &optional_column, std::size_t size) {
        return optional_column.empty() || optional_column.size() == size;
    };
    check_fit(are_positions(columns.layer, columns.layers) &&
              are_positions(columns.source, columns.nodes) &&
              are_positions(columns.target, columns.nodes) && has_size(columns.weight, links) &&
              has_size(columns.direction, columns.layers.size()) && has_size(columns.time, links) &&
              has_size(columns.time_text, links) &&
              has_size(columns.node_types, columns.nodes.size()) &&
              has_size(columns.node_ids, columns.nodes.size()) &&
              has_size(columns.node_groups, columns.cleaned ? columns.node_ids.size() : 0));
    for (const PairPositions *pairs : {&columns.unknown, &columns.non_links}) {
        links = pairs->source.size();
        check_fit(are_positions(pairs->layer, columns.layers) &&
                  are_positions(pairs->source, columns.nodes) &&
                  are_positions(pairs->target, columns.nodes));
    }
}

/// A time that cannot be read is an error only once times are needed.
std::vector<double> times_of(const LinkColumns &columns, const std::string &date_order,
                             LinkTableBuilder &builder) {
    std::vector<double> times = columns.time;
    bool dated = columns.dated;
    for (std::size_t i = 0; columns.time.empty() && i < columns.time_text.size(); ++i) {
        const std::string &text = columns.time_text[i];
        const auto time = text.empty() ? NAN : parse_time(text, date_order);
        if (!time) {
            builder.set_unreadable_times(concat("cannot read the time ", shown(text),
                                                "; give numbers or ISO dates, or ",
                                                spelled("date_order")));
            return {};
        }
        dated = dated || is_date(text);
        times.push_back(*time);
    }
    if (dated) {
        builder.set_dated();
    }
    return times;
}

LinkTable table_of_columns(const LinkColumns &columns, const std::string &date_order) {
    check_columns(columns);
    check_size(columns.nodes.size(), columns.layers.size(), columns.source.size());
    LinkTableBuilder builder(4 * columns.nodes.size());
    // The two sides of a cleaned network may share names.
    const bool as_it_stands = columns.cleaned &&
                              columns.node_types.size() + columns.node_groups.size() > 0 &&
                              !columns.node_ids.empty();
    if (!as_it_stands) {
        add_names(columns.nodes, columns.node_ids, builder.nodes(),
                  [&](const std::string &id) { return builder.node(id); });
    }
    add_names(columns.layers, columns.layer_ids, builder.layers(), [&](const std::string &id) {
        return columns.keep_layer_order ? builder.declare_layer(id) : builder.layer(id);
    });
    for (std::size_t layer = 0; layer < columns.direction.size(); ++layer) {
        builder.set_direction(static_cast<Layer>(layer), columns.direction[layer]);
    }
    const std::vector<double> times = times_of(columns, date_order, builder);
    for (std::size_t i = 0; i < columns.source.size(); ++i) {
        builder.add_link(
            static_cast<Layer>(columns.layer[i]),
            {static_cast<NodeId>(columns.source[i]), static_cast<NodeId>(columns.target[i])},
            {columns.weight.empty() ? 1 : columns.weight[i], times.empty() ? NAN : times[i]});
    }
    for (const auto &[pairs, kind] :
         {std::pair(&columns.unknown, RowKind::unknown), {&columns.non_links, RowKind::non_link}}) {
        for (std::size_t i = 0; i < pairs->source.size(); ++i) {
            const IdPair pair{NodeId(pairs->source[i]), NodeId(pairs->target[i])};
            builder.add_link(static_cast<Layer>(pairs->layer[i]), pair,
                             {.kind = pair.u == pair.v && kind == RowKind::unknown
                                          ? RowKind::unknown_row
                                          : kind});
        }
    }
    LinkTable table = std::move(builder).finish();
    if (as_it_stands) {
        table.nodes = Names::verbatim(columns.node_ids, columns.nodes);
        table.shares_ids = has_repeats(columns.node_ids) ||
                           (columns.node_groups.empty() && has_repeats(columns.nodes));
    }
    table.node_types = columns.node_types;
    table.node_groups = columns.node_groups;
    table.cleaned = columns.cleaned;
    return table;
}

/// Cleaning has dropped what was not asked for then, and it cannot be had back.
NetworkKind kind_of_cleaned(const LinkTable &table, bool weighted, const ReadOptions &options) {
    NetworkKind asked = options.kind;
    const bool directed =
        std::ranges::count(table.rows, Direction::directed, &LayerRows::direction) > 0;
    if ((asked.directed && !directed) || (asked.weighted && !weighted) ||
        (asked.two_mode && table.node_types.empty())) {
        fail("this network was made without direction, weights or two modes; make it again from "
             "its source");
    }
    asked.directed = directed && !options.drop_direction;
    asked.weighted = weighted && !options.drop_weights;
    return asked;
}

LinkColumns columns_of(const Network &network) {
    const Shape &shape = network.snapshot.shape();
    const LinkTable table = table_of(network);
    LinkColumns columns{.nodes = network.nodes.all(),
                        .layers = network.layers.all(),
                        .node_ids = network.nodes.ids(),
                        .layer_ids = network.layers.ids(),
                        .files = network.files,
                        .dated = network.dated,
                        .cleaned = true,
                        .attributes = plain_attributes(network.attributes),
                        .has_newcomers = network.was_given_newcomers};
    columns.node_types = table.node_types;
    columns.node_groups = table.node_groups;
    for (std::size_t layer = 0; layer < table.rows.size(); ++layer) {
        const LayerRows &rows = table.rows[layer];
        columns.direction.push_back(rows.direction);
        for (std::size_t row = 0; row < rows.ends.size(); ++row) {
            if (const RowKind kind = rows.values(row).kind; kind != RowKind::link) {
                PairPositions &pairs =
                    kind == RowKind::non_link ? columns.non_links : columns.unknown;
                pairs.layer.push_back(static_cast<int>(layer));
                pairs.source.push_back(static_cast<int>(rows.ends[row].u));
                pairs.target.push_back(static_cast<int>(rows.ends[row].v));
                continue;
            }
            columns.layer.push_back(static_cast<int>(layer));
            columns.source.push_back(static_cast<int>(rows.ends[row].u));
            columns.target.push_back(static_cast<int>(rows.ends[row].v));
            if (!shape.history.empty()) {
                columns.time.push_back(rows.values(row).time);
            }
            if (shape.weighted) {
                columns.weight.push_back(rows.values(row).weight);
            }
        }
    }
    return columns;
}

/// What a network has beside its table.
struct Extras {
    bool weighted;
    std::vector<NodeAttribute> attributes;
    std::vector<std::string> files;
    bool has_newcomers;
};

Network network_of(LinkTable table, Extras extras, ReadOptions options) {
    options.kind = table.cleaned ? kind_of_cleaned(table, extras.weighted, options) : options.kind;
    const Names nodes = extras.attributes.empty() ? Names() : table.nodes;
    const std::vector<std::string> types = table.node_types;
    Network network = assemble(std::move(table), options, [&](Network &made) {
        carry_attributes(std::move(extras.attributes), nodes, types, made);
    });
    network.files = std::move(extras.files);
    network.was_given_newcomers = network.was_given_newcomers || extras.has_newcomers;
    return network;
}

LinkTable table_of_links(const std::vector<NamedLink> &links) {
    LinkTableBuilder builder(8 * links.size());
    for (const NamedLink &link : links) {
        if (link.source.empty() || link.target.empty() || link.layer.empty()) {
            fail("link ", &link - links.data(),
                 " has an empty name; name its source, target and layer");
        }
        builder.add_link(link.source, link.layer, link.target, "", {link.weight, link.time});
    }
    return std::move(builder).finish();
}

template <class Value>
bool is_news(const Value &asked, const Value &before) {
    return asked != Value() && asked != before;
}

bool says_what_was_observed(const ReadOptions &asked, const ReadOptions &before) {
    return is_news(asked.respondents, before.respondents) ||
           is_news(asked.respondents_named, before.respondents_named) ||
           is_news(asked.non_links, before.non_links) ||
           is_news(asked.non_links_named, before.non_links_named);
}

/// `read(options, description)` gives the rows. Those that name no layer are for the network's only
/// one.
template <class Read>
igraph_error_t with_rows(Layers layers, Multiplex *res, ReadOptions options, Read read) {
    return guarded(options.threads, [&] {
        if (options.kind != NetworkKind() || !options.layers.empty() ||
            !options.attributes.empty() || !options.attribute_cells.empty() ||
            !options.at.empty() || options.drop_direction || options.drop_weights ||
            says_what_was_observed(options, {})) {
            fail("added links leave a network's kind, layers, respondents and attributes as they "
                 "are; give only "
                 "options that say how to read them");
        }
        const auto network = Access::network(layers);
        const Shape &shape = network->snapshot.shape();
        options.kind = {.directed = shape.arms.any_directed(),
                        .weighted = shape.weighted,
                        .one_mode = shape.type_names.empty()};
        options.date_order =
            options.date_order.empty() ? network->made_with.date_order : options.date_order;
        Description description;
        LinkTable rows = read(options, description);
        if (description.files.size() == 1 &&
            rows.layers.all() == std::vector{description.files[0].layer}) {
            if (network->layers.size() == 1) {
                rows.layers = network->layers;
            } else if (!NameIndex(network->layers, "layer").find(rows.layers[0])) {
                note("the new links name no layer, so they make the new layer ",
                     shown(rows.layers[0]), "; give them a column named layer");
            }
        }
        settle_row_kinds(rows, options.unknown);
        Access::store(res, network->with(std::move(rows)));
    });
}

void refuse_options_for_files(const ReadOptions &asked, const ReadOptions &before) {
    for (const auto &[option, given] :
         {std::pair("input_format", is_news(asked.format, before.format)),
          {"columns", is_news(asked.columns, before.columns)},
          {"unknown", is_news(asked.unknown, before.unknown)},
          {"layer_attribute", is_news(asked.layer_attribute, before.layer_attribute)}}) {
        if (given) {
            fail(spelled(option), " says how to read a network, but this one is already made; ",
                 "make it again from its source");
        }
    }
}

} // namespace

std::shared_ptr<const Network> Access::network(Layers layers, const ReadOptions &options) {
    const ReadOptions before =
        layers.multiplex_ != nullptr ? network(layers)->made_with : ReadOptions();
    refuse_options_for_files(options, before);
    const bool is_other_network = is_news(options.layers, before.layers) ||
                                  is_news(options.kind, before.kind) ||
                                  is_news(options.attributes, before.attributes) ||
                                  is_news(options.attribute_cells, before.attribute_cells) ||
                                  says_what_was_observed(options, before) ||
                                  (options.drop_direction && before.kind.directed) ||
                                  (options.drop_weights && before.kind.weighted);
    if (!is_other_network && !is_news(options.at, before.at)) {
        return network(layers);
    }
    if (layers.multiplex_ == nullptr) {
        return std::make_shared<const Network>(assemble(table_of_graphs(graphs(layers)), options));
    }
    ReadOptions all = options;
    all.at = all.at.empty() ? before.at : all.at;
    const auto remake = [&] {
        const auto old = network(layers);
        return std::make_shared<const Network>(
            network_of(table_of(*old),
                       {old->snapshot.shape().weighted, plain_attributes(old->attributes),
                        old->files, old->was_given_newcomers},
                       all));
    };
    // Many calls may ask about one moment, and each keeps its bound models.
    return is_other_network
               ? remake()
               : network(layers)->kept.get<Network>(concat(all.date_order, ' ', all.at), remake);
}

igraph_error_t multiplex_with_options(Layers layers, Multiplex *res, const ReadOptions &options) {
    return guarded(options.threads, [&] {
        Access::contents(required(res, "res")) = Access::network(layers, options);
    });
}

igraph_error_t multiplex_from_links(Multiplex *res, const std::vector<NamedLink> &links,
                                    const ReadOptions &options) {
    return guarded(options.threads,
                   [&] { Access::store(res, assemble(table_of_links(links), options)); });
}

igraph_error_t multiplex_with_links(Layers layers, Multiplex *res,
                                    const std::vector<NamedLink> &links, int threads) {
    ReadOptions options;
    options.threads = threads;
    return with_rows(layers, res, options,
                     [&](const ReadOptions &, Description &) { return table_of_links(links); });
}

igraph_error_t multiplex_with_parts(Layers layers, Multiplex *res,
                                    const std::vector<NetworkPart> &parts,
                                    const ReadOptions &options) {
    return with_rows(layers, res, options, [&](const ReadOptions &own, Description &description) {
        LinkTable rows = table_of_parts(parts, own, description);
        if (std::ranges::any_of(parts,
                                [](const NetworkPart &part) { return !part.layer.empty(); })) {
            description.files.clear();
        }
        return rows;
    });
}

igraph_error_t multiplex_with_files(Layers layers, Multiplex *res,
                                    const std::vector<std::string> &paths,
                                    const ReadOptions &options) {
    return with_rows(layers, res, options, [&](const ReadOptions &own, Description &description) {
        return read_link_table(paths, own, description);
    });
}

igraph_error_t multiplex_from_columns(Multiplex *res, const LinkColumns &columns,
                                      const ReadOptions &options) {
    return guarded(options.threads, [&] {
        refuse_options_for_files(columns.cleaned ? options : ReadOptions(), {});
        Access::store(res, network_of(table_of_columns(columns, options.date_order),
                                      {!columns.weight.empty(), columns.attributes, columns.files,
                                       columns.has_newcomers},
                                      options));
    });
}

igraph_error_t multiplex_columns(Layers layers, LinkColumns *res, int threads) {
    return guarded(threads, [&] { required(res, "res") = columns_of(*Access::network(layers)); });
}

} // namespace linkplex
