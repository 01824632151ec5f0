// Pajek's networks and projects. igraph reads neither relations nor projects, and 0.10 gives the
// weight 0 to each link above the first that has one.
#include "options/spelling.hpp"
#include "read/formats/numbered.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

struct PajekNetwork {
    std::string title;
    std::size_t size = 0;
    /// The nodes of the first mode; 0 if there is only one.
    std::size_t first_mode = 0;
    bool has_vertices = false;
    std::map<std::uint32_t, ListedNode> listed{};
    /// A layer without a name holds the links that are in no relation.
    std::vector<NumberedLayer> layers{};
    std::map<std::string, std::size_t, std::less<>> relations{};
};

class PajekReader {
public:
    explicit PajekReader(const Source &source)
        : rows_(source.text, blanks), layer_attribute_(lowercase(source.layer_attribute())),
          times_(source.text.path(), source.options.date_order) {
        rows_.forgive_quotes();
    }

    std::vector<PajekNetwork> read(LinkTableBuilder &builder) && {
        while (rows_.next()) {
            if (rows_[0].starts_with('*')) {
                finish_matrix();
                read_heading(keyword(rows_[0].substr(0, rows_[0].find(':'))));
            } else {
                read_row();
            }
        }
        finish_matrix();
        times_.report_to(builder);
        return std::move(networks_);
    }

private:
    enum class Part { none, skipped, vertices, links, lists, matrix };

    PajekNetwork &network() { return networks_.back(); }

    void read_heading(const std::string &word) {
        if (word == "network" || word == "net") {
            networks_.push_back({cells_from(1, rows_.size())});
            part_ = Part::none;
        } else if (word == "partition" || word == "vector" || word == "permutation" ||
                   word == "cluster" || word == "hierarchy") {
            part_ = Part::skipped;
        } else if (part_ == Part::skipped) {
            // Those sections have a *Vertices line of their own.
        } else if (word == "vertices" || word == "nodes") {
            start_vertices();
        } else {
            start_links(word);
        }
    }

    void start_vertices() {
        if (networks_.empty() || network().has_vertices) {
            networks_.emplace_back();
        }
        network().has_vertices = true;
        network().size = declared_nodes(rows_.text(), rows_.line(), rows_[1], declared_);
        declared_ += network().size;
        if (is_number(rows_[2]) && !is_zero(rows_[2])) {
            network().first_mode = position(rows_[2]) + std::size_t{1};
        }
        part_ = Part::vertices;
    }

    void start_links(const std::string &word) {
        static const std::map<std::string, Part> parts{
            {"arcs", Part::links},     {"edges", Part::links},     {"links", Part::links},
            {"arcslist", Part::lists}, {"edgeslist", Part::lists}, {"matrix", Part::matrix}};
        if (!parts.contains(word) || networks_.empty() || !network().has_vertices) {
            rows_.fail("expected *Vertices and then *Arcs, *Edges, *Arcslist, *Edgeslist or "
                       "*Matrix, found ",
                       rows_.shown_row());
        }
        part_ = parts.at(word);
        directed_ = word.starts_with("arcs");
        cells_read_ = 0;
        // `*Arcs :2 "play"`, with or without spaces around the colon.
        const std::string heading = cells_from(0, rows_.size());
        const std::size_t start =
            heading.find_first_not_of(' ', std::min(heading.find(':'), heading.size() - 1) + 1);
        relation_ = start == std::string::npos
                        ? ""
                        : heading.substr(start, heading.find(' ', start) - start);
        if (!relation_.empty()) {
            const std::size_t name = start + relation_.size() + 1;
            NumberedLayer &own = layer(relation_);
            own.name = name < heading.size() ? heading.substr(name) : own.name;
        }
    }

    NumberedLayer &layer(std::string_view relation) {
        auto found = network().relations.find(relation);
        if (found == network().relations.end()) {
            check_size(0, ++layer_count_, 0);
            found = network().relations.emplace(relation, network().layers.size()).first;
            network().layers.push_back({std::string(relation)});
        }
        return network().layers[found->second];
    }

    void read_row() {
        if (part_ == Part::none) {
            rows_.fail("expected *Vertices, found ", rows_.shown_row());
        } else if (part_ == Part::vertices) {
            network().listed[position(rows_[0])] = {"", with_plain_characters(label()),
                                                    node_type()};
        } else if (part_ == Part::links) {
            read_link();
        } else if (part_ == Part::lists) {
            const auto listed = [&](std::string_view cell) {
                return position(cell.substr(cell.starts_with('-') ? 1 : 0));
            };
            for (const std::string_view cell : rows_.cells().subspan(1)) {
                add(relation_, {listed(rows_[0]), listed(cell), 1});
            }
        } else if (part_ == Part::matrix) {
            read_cells();
        }
    }

    /// In quotes, in parentheses or one word.
    [[nodiscard]] std::string label() const {
        const auto cells = rows_.cells();
        const auto close =
            std::ranges::find_if(cells, [](auto cell) { return cell.ends_with(')'); });
        if (!rows_[1].starts_with('(') || rows_.is_quoted(1) || close == cells.end()) {
            return std::string(rows_[1]);
        }
        const std::string enclosed =
            cells_from(1, static_cast<std::size_t>(close - cells.begin()) + 1);
        return enclosed.substr(1, enclosed.size() - 2);
    }

    /// networkx writes a node's attributes after its label, place and shape.
    [[nodiscard]] std::string node_type() const {
        for (std::size_t i = 5; i + 1 < rows_.size(); i += 2) {
            if (has_word(" type bipartite ", lowercase(rows_[i]))) {
                return std::string(rows_[i + 1]);
            }
        }
        return "";
    }

    /// `[relation:] u v [weight] [name value]...`, where networkx writes the layer as a value.
    void read_link() {
        const std::size_t first = rows_[0].ends_with(':') ? 1 : 0;
        std::string_view relation =
            first == 1 ? rows_[0].substr(0, rows_[0].size() - 1) : relation_;
        const bool weighted = is_number(rows_[first + 2]);
        NumberedLink link{position(rows_[first]), position(rows_[first + 1]),
                          weighted ? weight_in(rows_, rows_[first + 2]) : 1};
        relation = layer_attribute_.empty() ? relation : "";
        for (std::size_t i = first + (weighted ? 3 : 2); i + 1 < rows_.size(); i += 2) {
            const Meaning meaning = meaning_of(rows_[i]);
            const Role role = meaning.is_certain() ? meaning.role : Role::ignored;
            if (relation.empty() &&
                (layer_attribute_.empty() ? role == Role::layer
                                          : lowercase(rows_[i]) == layer_attribute_)) {
                relation = rows_[i + 1];
            } else if (role == Role::time) {
                times_.survey(rows_[i + 1]);
                link.time = times_.read(rows_[i + 1], rows_.line());
            }
        }
        if (relation.empty() && !layer_attribute_.empty()) {
            rows_.fail("expected the attribute ", shown(layer_attribute_), " in ",
                       rows_.shown_row(), "; add it, or correct ", spelled("layer_attribute"));
        }
        add(relation, link);
    }

    void add(std::string_view relation, NumberedLink link) {
        (directed_ ? layer(relation).arcs : layer(relation).edges).push_back(link);
    }

    [[nodiscard]] std::size_t matrix_width() { return network().size - network().first_mode; }
    [[nodiscard]] std::size_t matrix_cells() {
        return matrix_width() * (network().first_mode > 0 ? network().first_mode : network().size);
    }

    void read_cells() {
        NumberedLayer &own = layer(relation_);
        for (const std::string_view cell : rows_.cells()) {
            if (cells_read_ == matrix_cells()) {
                rows_.fail("expected ", counted(matrix_cells(), "cell"),
                           " in the matrix, found more");
            }
            own.add_cell(cells_read_ / matrix_width(),
                         network().first_mode + cells_read_ % matrix_width(), cell, rows_.text(),
                         rows_.line());
            ++cells_read_;
        }
    }

    void finish_matrix() {
        if (part_ != Part::matrix) {
            return;
        }
        if (cells_read_ < matrix_cells()) {
            rows_.fail("expected ", counted(matrix_cells(), "cell"), " in the matrix, found ",
                       cells_read_, "; the file may be truncated");
        }
        if (NumberedLayer &own = layer(relation_); network().first_mode > 0) {
            own.edges.insert(own.edges.end(), own.arcs.begin(), own.arcs.end());
            own.arcs.clear();
            own.is_matrix = false;
        }
    }

    std::uint32_t position(std::string_view cell) {
        return position_in(rows_.text(), rows_.line(), cell, network().size);
    }

    [[nodiscard]] std::string cells_from(std::size_t first, std::size_t end) const {
        std::string text;
        for (std::size_t i = first; i < end; ++i) {
            text.append(i > first ? " " : "").append(rows_[i]);
        }
        return text;
    }

    RowReader rows_;
    std::string layer_attribute_;
    TimeColumn times_;
    std::vector<PajekNetwork> networks_;
    Part part_ = Part::none;
    bool directed_ = false;
    std::string relation_;
    std::size_t cells_read_ = 0;
    std::size_t declared_ = 0;
    std::size_t layer_count_ = 0;
};

std::vector<ListedNode> pajek_nodes(const PajekNetwork &network) {
    std::vector<ListedNode> nodes(network.size);
    for (const auto &[position, node] : network.listed) {
        nodes[position] = node;
    }
    for (std::size_t i = 0; i < nodes.size() && network.first_mode > 0; ++i) {
        nodes[i].type = i < network.first_mode ? "row" : "column";
    }
    return nodes;
}

void read_pajek(const Source &source, LinkTableBuilder &builder) {
    std::vector<PajekNetwork> networks = PajekReader(source).read(builder);
    const bool project = networks.size() > 1;
    Source part = source;
    part.alone = source.alone && !project;
    for (std::size_t i = 0; i < networks.size(); ++i) {
        PajekNetwork &network = networks[i];
        std::string title = project ? network.title : source.layer_name;
        if (project && (title.empty() || builder.layers().contains(title))) {
            title = concat(title.empty() ? source.layer_name : title, ' ', i + 1);
        }
        const std::vector<NodeId> nodes = add_listed_nodes(part, pajek_nodes(network), builder);
        network.layers.resize(std::max<std::size_t>(network.layers.size(), 1));
        for (NumberedLayer &layer : network.layers) {
            const std::string prefix = project ? title + ": " : "";
            layer.name = layer.name.empty() ? title : prefix + with_plain_characters(layer.name);
            add_numbered_layer(source, std::move(layer), nodes, builder);
        }
    }
}

bool looks_like_pajek(const Source &source) {
    return has_word(" *vertices *network ", first_words(source.text)[0]);
}

} // namespace

Format pajek_format() {
    return {.read = read_pajek,
            .endings = {".net", ".paj"},
            .detect = looks_like_pajek,
            .takes_layer_attribute = true};
}

} // namespace linkplex::detail
