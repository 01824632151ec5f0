// Infomap's multilayer .net files.
#include "read/formats/listed_nodes.hpp"

#include "options/spelling.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

enum class NetSection { none, vertices, layers, intra, inter, multilayer };

NetSection section_named(std::string_view heading) {
    const std::string word = keyword(heading);
    if (word == "vertices" || word == "nodes") {
        return NetSection::vertices;
    }
    if (word == "multilayer" || word == "multiplex") {
        return NetSection::multilayer;
    }
    if (word == "intra" || word == "inter") {
        return word == "intra" ? NetSection::intra : NetSection::inter;
    }
    return word == "layers" ? NetSection::layers : NetSection::none;
}

/// The row's weight, after `required` cells that must be there.
LinkValues checked_link(const RowReader &rows, std::size_t required, std::string_view expected,
                        std::size_t previous_size) {
    const bool commented = rows[required].starts_with('#');
    if (rows.size() < required || (rows.size() < previous_size && rows.is_last()) ||
        std::ranges::count(rows.cells(), std::string_view()) > 0) {
        rows.fail_short(expected);
    }
    if (!commented && rows.size() > required + 1 && !rows[required + 1].starts_with('#')) {
        rows.fail("expected ", expected, ", found ", rows.shown_row(),
                  "; remove the extra columns");
    }
    return {commented ? 1 : weight_in(rows, rows[required])};
}

void read_name(const RowReader &rows, NameTable &table) {
    if (rows[0].empty()) {
        rows.fail_short("an id");
    }
    table.set_label(table.add(rows[0]), rows[1]);
}

bool looks_like_infomap(const Source &source) {
    RowReader rows(source.text, blanks);
    for (bool started = false; peek(rows) && (started || rows[0].starts_with('*'));
         started = true) {
        if (rows[0].starts_with('*') && section_named(rows[0]) >= NetSection::intra) {
            return true;
        }
    }
    return false;
}

void read_infomap(const Source &source, LinkTableBuilder &builder) {
    RowReader rows(source.text, blanks);
    NetSection section = NetSection::none;
    std::size_t previous_size = 0;
    while (rows.next()) {
        const bool heading = rows[0].starts_with('*');
        section = heading ? section_named(rows[0]) : section;
        if (section == NetSection::none) {
            rows.fail("expected *Vertices, *Intra, *Inter or *Multilayer, found ", rows.shown_row(),
                      "; correct it, or choose another ", spelled("input_format"));
        }
        if (heading) {
            if (section == NetSection::vertices && plain_number(rows[1].substr(0, 1))) {
                declared_nodes(source.text, rows.line(), rows[1]);
            }
        } else if (section == NetSection::vertices) {
            read_name(rows, builder.nodes());
        } else if (section == NetSection::layers) {
            read_name(rows, builder.layers());
        } else if (section == NetSection::inter) {
            builder.count_between_layers(1);
        } else if (section == NetSection::intra) {
            builder.add_link(rows[1], rows[0], rows[2], "",
                             checked_link(rows, 3, "layer node node [weight]", previous_size));
        } else {
            builder.add_link(
                rows[1], rows[0], rows[3], rows[2],
                checked_link(rows, 4, "layer node layer node [weight]", previous_size));
        }
        // Only a section whose rows all had a weight makes a last row without one suspect.
        const auto cells = rows.cells();
        const auto size = static_cast<std::size_t>(
            std::ranges::find_if(cells, [](auto cell) { return cell.starts_with('#'); }) -
            cells.begin());
        previous_size = heading ? 0 : std::min(previous_size == 0 ? size : previous_size, size);
    }
}

} // namespace

// It shares its ending with Pajek.
Format infomap_format() {
    return {.read = read_infomap,
            .detect = looks_like_infomap,
            .detected_by = Format::Sign::unmistakable};
}

} // namespace linkplex::detail
