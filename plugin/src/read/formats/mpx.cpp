// The multinet library's format (Magnani, Rossi and Vega).
#include "read/formats/formats.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

enum class Section {
    skipped,
    type,
    layers,
    actors,
    vertices,
    edge_attributes,
    edges,
    between_layers
};

struct Heading {
    Section section;
    std::string value; ///< of a #TYPE that has it on the same line
};

std::optional<Heading> heading_of(std::string_view comment) {
    static const std::map<std::string, Section> sections{
        {"layers", Section::layers},
        {"actors", Section::actors},
        {"vertices", Section::vertices},
        {"vertexes", Section::vertices},
        {"nodes", Section::vertices},
        {"edges", Section::edges},
        {"intralayeredges", Section::edges},
        {"interlayeredges", Section::between_layers},
        {"edgeattributes", Section::edge_attributes},
        {"actorattributes", Section::skipped},
        {"vertexattributes", Section::skipped},
        {"nodeattributes", Section::skipped}};
    if (!comment.starts_with('#')) {
        return std::nullopt;
    }
    const std::string word = keyword(comment.substr(0, comment.find("--")));
    if (word == "type" || word == "typemultiplex" || word == "typemultilayer") {
        return Heading{Section::type, word.substr(4)};
    }
    if (word.starts_with("version") &&
        word.find_first_not_of("0123456789", 7) == std::string::npos) {
        return Heading{Section::skipped, ""};
    }
    const auto found = sections.find(word);
    return found == sections.end() ? std::nullopt : std::optional(Heading{found->second, ""});
}

/// Judges by the first edge, because the values of attributes may hold any separator.
bool has_commas_in_edges(RowReader rows) {
    rows.set_separator(',');
    Section section = Section::edges;
    while (peek(rows, &RowReader::next_line)) {
        if (const auto heading = heading_of(rows.comment())) {
            section = heading->section;
        } else if (rows.comment().empty() && section >= Section::edges) {
            return rows.size() >= 3 && std::ranges::all_of(rows.cells().first(3), [](auto cell) {
                       return cell.find_first_of(";\t") == std::string_view::npos;
                   });
        }
    }
    return false;
}

class MpxReader {
public:
    MpxReader(const Text &text, std::string_view date_order, LinkTableBuilder &builder)
        : rows_(open_bare_table(text)), builder_(builder), times_(text.path(), date_order) {
        rows_.allow_dash_comments();
        // The format says commas, but a spreadsheet may have saved it with others.
        if (rows_.separator() == blanks || has_commas_in_edges(rows_)) {
            rows_.set_separator(',');
        }
    }

    void read() {
        while (rows_.next_line()) {
            if (rows_.comment().empty() || starts_with_percent_name()) {
                read_row();
            } else {
                read_heading();
            }
        }
        times_.report_to(builder_);
    }

private:
    /// The format has no % comments, but people write them, so only a line of cells is a row.
    bool starts_with_percent_name() {
        const std::string_view line = rows_.comment();
        if (!line.starts_with('%') || line.find_first_of(" %", 1) == 1) {
            return false;
        }
        rows_.split_comment(true);
        return rows_.size() >= (section_ >= Section::edges ? 3U : 1U) &&
               section_ >= Section::actors && rows_[0].size() > 1 &&
               (rows_.size() > 1 || line.find(' ') == std::string_view::npos);
    }

    void read_heading() {
        const std::string_view line = rows_.comment();
        if (const auto heading = heading_of(line)) {
            section_ = heading->section;
            multilayer_ = heading->value.empty() ? multilayer_ : heading->value == "multilayer";
            section_ = heading->value.empty() ? section_ : Section::edges;
        } else if (line.starts_with('#') && line.size() > 1 && line[1] != ' ' && line[1] != '#') {
            rows_.fail("expected a heading such as #LAYERS, #ACTORS or #EDGES, found ",
                       rows_.shown_row(), "; start a comment with --");
        }
    }

    void require_cells(std::size_t count, std::string_view expected) const {
        for (std::size_t i = 0; i < count; ++i) {
            if (rows_[i].empty()) {
                rows_.fail_short(expected);
            }
        }
    }

    void read_row() {
        switch (section_) {
        case Section::skipped:
            break;
        case Section::type:
            multilayer_ = keyword(rows_[0]) == "multilayer";
            if (!multilayer_ && keyword(rows_[0]) != "multiplex") {
                rows_.fail("expected the type multiplex or multilayer, found ", rows_.shown_row());
            }
            break;
        case Section::layers:
            require_cells(1, "a layer");
            builder_.set_direction(builder_.declare_layer(rows_[0]), keyword(rows_[1]) == "directed"
                                                                         ? Direction::directed
                                                                         : Direction::undirected);
            declares_layers_ = true;
            break;
        case Section::actors:
            require_cells(1, "an actor");
            builder_.node(rows_[0]);
            break;
        case Section::vertices:
            require_cells(2, "actor,layer");
            builder_.node(rows_[0]);
            builder_.layer(rows_[1]);
            break;
        case Section::edge_attributes:
            read_edge_attribute();
            break;
        case Section::edges:
        case Section::between_layers:
            read_edge(multilayer_ || section_ == Section::between_layers);
            break;
        }
    }

    /// `name,type` for all layers, `layer,name,type` for one, or four cells for a pair of layers.
    void read_edge_attribute() {
        require_cells(2, "name,type");
        if (rows_.size() <= 3) {
            attributes_[rows_.size() == 3 ? std::string(rows_[0]) : ""].push_back(
                keyword(rows_[rows_.size() - 2]));
        }
    }

    /// Without a comment that follows it.
    [[nodiscard]] std::string_view cell(std::size_t i) const {
        const std::string_view text = rows_[i].substr(0, rows_[i].find(" -- "));
        return text.substr(0, text.find_last_not_of(' ') + 1);
    }

    void read_edge(bool two_layers) {
        const std::size_t width = two_layers ? 4 : 3;
        require_cells(width, two_layers ? "actor,layer,actor,layer" : "actor,actor,layer");
        const std::string_view layer = cell(two_layers ? 1 : 2);
        if (declares_layers_ && !builder_.layers().contains(layer)) {
            note(place(rows_.text().path(), rows_.line()), ": added the layer ", shown(layer),
                 ", which #LAYERS does not list");
        }
        const bool within = !two_layers || cell(3) == layer;
        // Values follow in the order of the layer's own attributes, then those of all layers.
        std::size_t column = width;
        LinkValues values;
        for (const std::string_view owner : {layer, std::string_view()}) {
            const auto found = attributes_.find(owner);
            if (!within || found == attributes_.end()) {
                continue;
            }
            for (const std::string &name : found->second) {
                if (name == "weight") {
                    values.weight = weight_in(rows_, cell(column));
                } else if (const Meaning meaning = meaning_of(name);
                           meaning.role == Role::time && meaning.is_certain()) {
                    times_.survey(cell(column));
                    values.time = times_.read(cell(column), rows_.line());
                }
                ++column;
            }
        }
        if (within && rows_.size() > column && cell(column - 1) == rows_[column - 1]) {
            rows_.fail("expected ", column, " cells, found ", rows_.shown_row(),
                       "; quote a name that holds a comma, or declare #TYPE multilayer or the "
                       "#EDGE ATTRIBUTES");
        }
        if (rows_.written_size() < column && rows_.is_last()) {
            rows_.fail_short(counted(column - width, "attribute value"));
        }
        builder_.add_link(rows_[0], layer, rows_[two_layers ? 2 : 1], two_layers ? cell(3) : "",
                          values);
    }

    RowReader rows_;
    LinkTableBuilder &builder_;
    TimeColumn times_;
    Section section_ = Section::edges;
    bool multilayer_ = false;
    bool declares_layers_ = false;
    std::map<std::string, std::vector<std::string>, std::less<>> attributes_;
};

bool looks_like_mpx(const Source &source) {
    RowReader rows(source.text, blanks);
    rows.allow_dash_comments();
    while (peek(rows, &RowReader::next_line) && !rows.comment().empty()) {
        // "# edges" above a table is a comment; the format's own files write "#EDGES".
        if (heading_of(rows.comment()) && !rows.comment().starts_with("# ")) {
            return true;
        }
    }
    return false;
}

void read_mpx(const Source &source, LinkTableBuilder &builder) {
    MpxReader(source.text, source.options.date_order, builder).read();
}

} // namespace

Format mpx_format() {
    return {.read = read_mpx,
            .endings = {".mpx"},
            .detect = looks_like_mpx,
            .detected_by = Format::Sign::hint};
}

} // namespace linkplex::detail
