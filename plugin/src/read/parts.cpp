#include "read/parts.hpp"

#include "options/spelling.hpp"
#include "read/assemble.hpp"
#include "read/columns/row_loader.hpp"
#include "read/formats/graph.hpp"
#include "read/formats/matrix_sets.hpp"
#include "read/formats/numbered.hpp"
#include "read/formats/tables.hpp"
#include "read/intake.hpp"
#include "read/text/numbers.hpp"
#include "runtime/parallel.hpp"

#include <set>

namespace linkplex::detail {
namespace {

using PartKind = NetworkPart::Kind;

constexpr NodeId no_node(-1);

void require_sound(bool sound) {
    if (!sound) {
        fail("the columns of a part do not fit its rows or its nodes; give each that has a role a "
             "value for every row");
    }
}

FileDescription description_of(const NetworkPart &part, const ReadOptions &options) {
    constexpr std::array kinds{"the table", "the graph", "the matrix"};
    const std::string kind = kinds.at(static_cast<std::size_t>(part.kind));
    return {.path = part.layer.empty() ? kind : concat(kind, ' ', shown(part.layer)),
            .layer = part.layer.empty() ? "1" : part.layer,
            .layer_attribute = options.layer_attribute,
            .sets = part.sets.size() == 2 ? EndSets{part.sets[0], part.sets[1]} : EndSets()};
}

/// Calls `use` with the part as readers see a file.
void as_source(const NetworkPart &part, const ReadOptions &options, FileDescription &file,
               auto use) {
    const Text no_text(file.path, {}, "");
    Files files(options.encoding);
    use(Source{no_text, options, file, files, file.layer, part.layer.empty(), part.counts_from});
}

Reading reading_of(const NetworkPart &part, const Source &source) {
    TableSample sample{source.file.path};
    for (const PartColumn &column : part.columns) {
        sample.header.push_back(column.header);
        sample.columns.push_back(column.sample);
        sample.columns.back().resize(sample.row_count());
    }
    sample.all_rows = static_cast<double>(part.row_count);
    if (part.kind == PartKind::table) {
        if (part.row_count == 0) {
            fail(source.file.path, " is empty; give one row for each link");
        }
        Reading reading = infer_reading(sample, table_spec(source));
        if (reading.size() > part.columns.size()) {
            fail("the table has only ", counted(part.columns.size(), "column"), ", but ",
                 reading.size(), " roles were given");
        }
        return reading;
    }
    require_sound(part.columns.size() >= 2);
    Reading reading{{"source", Role::source}, {"target", Role::target}};
    const std::vector<std::string> names(sample.header.begin() + 2, sample.header.end());
    for (const Role role :
         part.kind == PartKind::graph ? attribute_roles(source, names) : Roles{Role::weight}) {
        reading.push_back({"", role});
    }
    return reading;
}

void check_values(const NetworkPart &part, const Reading &reading) {
    const auto rows = static_cast<std::size_t>(part.row_count);
    for (std::size_t i = 0; i < reading.size(); ++i) {
        require_sound(i < part.columns.size());
        const PartColumn &column = part.columns[i];
        auto count = std::ssize(names_nodes(reading[i].role) ? part.nodes : column.texts);
        if (names_nodes(reading[i].role) && part.kind != PartKind::table) {
            count = part.kind == PartKind::matrix && i == 1 ? part.column_count : part.node_count;
        }
        const int least = part.kind == PartKind::table || !names_nodes(reading[i].role) ? -1 : 0;
        const bool has_codes =
            column.codes.size() == rows && std::ranges::all_of(column.codes, [&](int code) {
                return code >= least && code < count;
            });
        const bool has_numbers =
            column.numbers.size() == rows && column.codes.empty() && !names_nodes(reading[i].role);
        require_sound(reading[i].role == Role::ignored || has_codes || has_numbers);
    }
    require_sound(part.kind == PartKind::table || part.nodes.empty() ||
                  std::ssize(part.nodes) == part.node_count);
    require_sound(part.node_types.empty() || std::ssize(part.node_types) == part.node_count);
    require_sound(part.column_nodes.empty() || std::ssize(part.column_nodes) == part.column_count);
}

class PartRow : public TableRow {
public:
    PartRow(const Source &source, const NetworkPart &part, std::vector<NodeId> nodes,
            TimeColumn times, LinkTableBuilder &builder)
        : TableRow(source.text.path(), std::move(times), builder), part_(part),
          nodes_(std::move(nodes)) {
        for (std::size_t i = 0; i < source.file.columns.size(); ++i) {
            const bool of_nodes = names_nodes(source.file.columns[i].role);
            texts_.push_back(of_nodes ? &builder.nodes().ids() : &part.columns[i].texts);
            of_nodes_.push_back(of_nodes ? 1 : 0);
        }
        for (NodeId &node : nodes_) {
            node = node == no_node || builder.nodes().ids()[node].empty() ? no_node : node;
        }
    }

    /// A node's name is not looked at, since that would miss the cache for each end of each link.
    [[nodiscard]] bool is_empty(std::size_t column) const override {
        return of_nodes_[column] != 0 ? !has_code(column) : text(column).empty();
    }
    [[nodiscard]] std::string_view text(std::size_t column) const override {
        if (!has_code(column)) {
            return {};
        }
        const auto code = static_cast<std::size_t>(part_.columns[column].codes[row_]);
        return (*texts_[column])[of_nodes_[column] != 0 ? nodes_[code] : code];
    }
    NodeId node(std::size_t column) override {
        return nodes_[static_cast<std::size_t>(part_.columns[column].codes[row_])];
    }
    [[nodiscard]] double number(std::size_t column) const override {
        const PartColumn &own = part_.columns[column];
        return own.codes.empty() ? own.numbers[row_] : TableRow::number(column);
    }
    /// An edge of a graph exists, whatever its weight.
    [[nodiscard]] bool is_unknown(std::size_t column) const override {
        const PartColumn &own = part_.columns[column];
        return part_.kind == PartKind::table &&
               (own.codes.empty() ? std::isnan(own.numbers[row_]) : TableRow::is_unknown(column));
    }
    double time(std::size_t column) override {
        const PartColumn &own = part_.columns[column];
        return own.codes.empty() ? own.numbers[row_] : TableRow::time(column);
    }

    /// Also starts to fetch the nodes of a row that will soon be read.
    void move_to(std::size_t row) {
        row_ = row;
        const std::size_t later = row + 16;
        for (std::size_t i = 0; i < of_nodes_.size(); ++i) {
            const std::vector<int> &codes = part_.columns[i].codes;
            if (of_nodes_[i] != 0 && later < codes.size() && codes[later] >= 0) {
                __builtin_prefetch(&nodes_[static_cast<std::size_t>(codes[later])]);
            }
        }
    }

private:
    [[nodiscard]] bool has_code(std::size_t column) const {
        const std::vector<int> &codes = part_.columns[column].codes;
        return !codes.empty() && codes[row_] >= 0 &&
               (of_nodes_[column] == 0 || nodes_[static_cast<std::size_t>(codes[row_])] != no_node);
    }

    const NetworkPart &part_;
    std::vector<NodeId> nodes_;
    std::vector<const std::vector<std::string> *> texts_;
    std::vector<std::uint8_t> of_nodes_;
    std::size_t row_ = 0;
};

std::vector<NodeId> add_nodes(const Source &source, const NetworkPart &part,
                              LinkTableBuilder &builder) {
    if (part.kind == PartKind::table) {
        // A cell that names nobody names no node.
        const Reading &columns = source.file.columns;
        const auto nobody =
            std::ranges::find_if(columns, [](auto &use) { return !use.nobody.empty(); });
        std::vector<NodeId> nodes(part.nodes.size());
        std::ranges::transform(part.nodes, nodes.begin(), [&](const std::string &name) {
            return nobody != columns.end() && name == nobody->nobody ? no_node : builder.node(name);
        });
        return nodes;
    }
    std::vector<ListedNode> listed(static_cast<std::size_t>(part.node_count));
    for (std::size_t i = 0; i < listed.size(); ++i) {
        listed[i] = {part.nodes.empty() ? "" : part.nodes[i], "",
                     part.node_types.empty() ? "" : part.node_types[i]};
    }
    return add_listed_nodes(source, listed, builder);
}

void add_part_rows(const Source &source, const NetworkPart &part, LinkTableBuilder &builder) {
    TimeColumn times(source.text.path(), source.options.date_order);
    const Roles roles = roles_in(source.file.columns);
    for (std::size_t i = 0; i < roles.size(); ++i) {
        const PartColumn &column = part.columns[i];
        if (roles[i] == Role::layer && column.ordered &&
            std::ranges::count(roles, Role::tie) == 0) {
            std::ranges::for_each(column.texts, [&](auto &name) { builder.declare_layer(name); });
        } else if (roles[i] == Role::layer && part.row_count == 0) {
            builder.declare_layer(source.layer_name);
        } else if (roles[i] == Role::time && !column.numbers.empty()) {
            column.dates ? builder.set_dated() : builder.set_undated(source.file.path);
        } else if (roles[i] == Role::time) {
            (void)std::ranges::all_of(column.texts, [&](auto &text) { return times.survey(text); });
        }
    }
    const Direction of_graph = part.directed ? Direction::directed : Direction::undirected;
    RowLoader loader(source.file, builder,
                     part.kind == PartKind::graph ? of_graph : Direction::unstated);
    PartRow row(source, part, add_nodes(source, part, builder), times, builder);
    for (std::size_t i = 0; i < static_cast<std::size_t>(part.row_count); ++i) {
        if (i % 65536 == 0) {
            check_interruption();
        }
        row.move_to(i);
        loader.add(row);
    }
    loader.finish(row);
}

void add_part_matrix(const Source &source, const NetworkPart &part, LinkTableBuilder &builder) {
    check_size(static_cast<std::size_t>(std::max(part.node_count, part.column_count)), 0, 0);
    require_sound(std::ssize(part.columns[2].numbers) == part.row_count);
    NumberedLayer layer{.name = source.layer_name, .is_matrix = true};
    for (std::size_t i = 0; i < static_cast<std::size_t>(part.row_count); ++i) {
        if (const double value = part.columns[2].numbers[i]; value != 0) {
            layer.arcs.push_back({static_cast<std::uint32_t>(part.columns[0].codes[i]),
                                  static_cast<std::uint32_t>(part.columns[1].codes[i]), value});
        }
    }
    add_matrices(source,
                 {{static_cast<std::size_t>(part.node_count), part.nodes},
                  {static_cast<std::size_t>(part.column_count), part.column_nodes},
                  {std::move(layer)},
                  part.two_sets},
                 builder);
}

std::vector<FileDescription> descriptions_of(const std::vector<NetworkPart> &parts,
                                             const ReadOptions &options) {
    std::vector<FileDescription> files(parts.size());
    std::vector<MatrixOutline> matrices;
    const bool has_sets =
        !options.kind.one_mode && !options.kind.two_mode && options.kind.node_types.empty();
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const NetworkPart &part = parts[i];
        files[i] = description_of(part, options);
        files[i].sets = has_sets ? files[i].sets : EndSets();
        if (part.kind == PartKind::matrix && has_sets) {
            matrices.push_back(
                {&files[i],
                 {MatrixSide{static_cast<std::size_t>(part.node_count), part.nodes},
                  MatrixSide{static_cast<std::size_t>(part.column_count), part.column_nodes}}});
        }
    }
    name_matrix_sets(matrices);
    return files;
}

void check_layers(const std::vector<NetworkPart> &parts, bool names_sets) {
    std::set<std::string> layers;
    std::set<std::pair<igraph_integer_t, igraph_integer_t>> numbered_shapes;
    std::vector<std::string> sizes;
    bool has_named = false;
    for (const NetworkPart &part : parts) {
        if (!layers.insert(part.layer).second) {
            fail("two layers have the same name; give each its own");
        }
        if (part.kind == PartKind::table || !part.nodes.empty() || !part.column_nodes.empty()) {
            has_named = true;
        } else if (part.node_count > 0) {
            numbered_shapes.emplace(part.node_count, part.kind == PartKind::matrix
                                                         ? part.column_count
                                                         : part.node_count);
            sizes.push_back(std::to_string(part.node_count));
        }
    }
    if (!names_sets && !numbered_shapes.empty() && (has_named || numbered_shapes.size() > 1)) {
        fail("matrices and graphs without names are matched by position, but ",
             has_named
                 ? "some layers have names and some have none"
                 : concat("these have ", listed(sizes), " vertices or differ in their columns"),
             "; name the nodes of all, or give all one size");
    }
}

void refuse_idle_options(const std::vector<NetworkPart> &parts, const ReadOptions &options) {
    const auto has = [&](PartKind kind) {
        return std::ranges::count(parts, kind, &NetworkPart::kind) > 0;
    };
    for (const auto &[option, idle, use] :
         {std::tuple("columns", !options.columns.empty() && !has(PartKind::table), "tables"),
          {"layer_attribute", !options.layer_attribute.empty() && !has(PartKind::graph), "graphs"},
          {"input_format", !options.format.empty(), "files"}}) {
        if (idle) {
            fail(spelled(option), " is for ", use, "; leave it out");
        }
    }
}

} // namespace

bool is_matrix(const NetworkPart &grid) {
    const auto is_blank = [](const std::string &cell) {
        return is_missing(cell) || label_named(cell) == false;
    };
    bool has_only_bits = true;
    bool has_no_loops = grid.node_count == grid.column_count;
    std::size_t sparse_columns = 0;
    for (std::size_t i = 0; i < grid.columns.size(); ++i) {
        const std::vector<std::string> &cells = grid.columns[i].sample;
        has_only_bits = has_only_bits && std::ranges::all_of(cells, [&](auto &cell) {
                            return is_blank(cell) || label_named(cell);
                        });
        has_no_loops = has_no_loops && (i >= cells.size() || is_blank(cells[i]));
        sparse_columns += 4 * std::ranges::count_if(cells, is_blank) >= std::ssize(cells) ? 1U : 0U;
    }
    const bool has_row_names = !grid.nodes.empty();
    const bool same_names =
        has_row_names && std::set(grid.nodes.begin(), grid.nodes.end()) ==
                             std::set(grid.column_nodes.begin(), grid.column_nodes.end());
    const bool is_wide = grid.column_count > 2;
    if (same_names || names_ends(meanings_of(grid.column_nodes), Meaning::Strength::certain)) {
        return same_names;
    }
    return (has_only_bits && (has_row_names || is_wide)) || (is_wide && has_no_loops) ||
           (is_wide && 2 * sparse_columns >= grid.columns.size());
}

Roles roles_of(const NetworkPart &part, const ReadOptions &options) {
    const MutedNotes muted;
    FileDescription file = description_of(part, options);
    as_source(part, options, file,
              [&](const Source &source) { file.columns = reading_of(part, source); });
    return roles_in(file.columns);
}

LinkTable table_of_parts(const std::vector<NetworkPart> &parts, const ReadOptions &options,
                         Description &description) {
    refuse_idle_options(parts, options);
    std::vector<FileDescription> files = descriptions_of(parts, options);
    check_layers(parts,
                 std::ranges::any_of(files, [](auto &file) { return !file.sets.source.empty(); }));
    std::size_t nodes = 0;
    for (const NetworkPart &part : parts) {
        require_sound(std::min({part.row_count, part.node_count, part.column_count}) >= 0);
        nodes += std::max(part.nodes.size(), static_cast<std::size_t>(part.node_count));
    }
    Intake intake(options, 16 * nodes);
    for (const NetworkPart &part : parts) {
        intake.add(std::move(files[static_cast<std::size_t>(&part - parts.data())]),
                   [&](FileDescription &file, LinkTableBuilder &builder) {
                       as_source(part, options, file, [&](const Source &source) {
                           file.columns = reading_of(part, source);
                           file.sets_are_open = part.kind == PartKind::table;
                           check_values(part, file.columns);
                           (part.kind == PartKind::matrix ? add_part_matrix
                                                          : add_part_rows)(source, part, builder);
                       });
                   });
    }
    return std::move(intake).finish(description);
}

Network read_parts(const std::vector<NetworkPart> &parts, const ReadOptions &options) {
    Description description;
    return assemble(table_of_parts(parts, options, description), options);
}

} // namespace linkplex::detail
