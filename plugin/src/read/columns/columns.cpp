#include "read/columns/columns.hpp"

#include "network/names.hpp"
#include "options/spelling.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

using Cells = std::span<const std::string_view>;

std::vector<Role> roles_of_header(Cells cells, bool labelled) {
    std::vector<Role> roles;
    for (const std::string_view cell : cells) {
        roles.push_back(role_of_header(cell, labelled));
    }
    return roles;
}

bool has_endpoints(const std::vector<Role> &roles) {
    return std::ranges::count(roles, Role::source) > 0 &&
           std::ranges::count(roles, Role::target) > 0;
}

std::optional<RowReader> find_link_header(const Text &text, bool labelled) {
    return find_header(text, [&](const RowReader &row) -> std::size_t {
        const Cells cells = row.cells();
        const std::vector<Role> roles = roles_of_header(cells, labelled);
        const auto unknown = static_cast<std::size_t>(std::ranges::count(roles, Role::ignored));
        return has_endpoints(roles) ? roles.size() - unknown : 0;
    });
}

Columns columns_of_header(const RowReader &header, const TableSpec &spec) {
    RowReader first = header;
    first.next();
    std::vector<Role> roles;
    for (std::size_t i = 0; i < header.size(); ++i) {
        roles.push_back(role_of_header(header[i], spec.labelled, first[i]));
        const auto twin =
            static_cast<std::size_t>(std::ranges::find(roles, roles[i]) - roles.begin());
        if (roles[i] != Role::ignored && twin < i) {
            header.fail(
                "the columns ", shown(header[twin]), " and ", shown(header[i]),
                " could mean the same thing; name the layer, source and target columns with ",
                spelled(spec.option));
        }
    }
    return Columns(roles);
}

/// The user's list as roles by position, if that is what it is.
std::optional<std::vector<Role>> positional_roles(const std::vector<std::string> &words) {
    const std::map<std::string, Role> known{{"layer", Role::layer},   {"source", Role::source},
                                            {"target", Role::target}, {"weight", Role::weight},
                                            {"label", Role::label},   {"-", Role::ignored},
                                            {"_", Role::ignored}};
    std::vector<Role> roles;
    for (const std::string &word : words) {
        const auto found = known.find(lowercase(word));
        if (found == known.end()) {
            return std::nullopt;
        }
        const bool second_layer =
            found->second == Role::layer && std::ranges::count(roles, Role::layer) > 0;
        const Role role = second_layer ? Role::target_layer : found->second;
        if (role != Role::ignored && std::ranges::count(roles, role) > 0) {
            fail("the column role ", shown(word),
                 " is given too often; write - for a column to skip");
        }
        roles.push_back(role);
    }
    return has_endpoints(roles) ? std::optional(roles) : std::nullopt;
}

/// What the entries of a list of headers or column numbers stand for.
std::vector<Role> listed_roles(const TableSpec &spec) {
    if (spec.columns.size() < 2 || spec.columns.size() > 4) {
        fail(spelled(spec.option),
             " takes the roles of the columns in order (layer, source, target, ",
             spec.labelled ? "label" : "weight",
             ", -), or the headers of the layer, source and target columns; got ",
             listed(spec.columns));
    }
    std::vector roles{Role::layer, Role::source, Role::target,
                      spec.labelled ? Role::label : Role::weight};
    roles.erase(roles.begin(), roles.begin() + (spec.columns.size() == 2 ? 1 : 0));
    roles.resize(spec.columns.size());
    return roles;
}

std::size_t find_cell(Cells cells, const std::string &name) {
    const auto same = [&](std::string_view cell) { return lowercase(cell) == lowercase(name); };
    return static_cast<std::size_t>(std::ranges::find_if(cells, same) - cells.begin());
}

/// The chosen columns get their roles; a weight or label column that was not chosen keeps its own.
Columns place_roles(const TableSpec &spec, const std::vector<std::size_t> &positions,
                    const std::vector<Role> &chosen, std::vector<Role> roles) {
    for (Role &role : roles) {
        const bool optional = role == Role::weight || role == Role::label;
        role = optional && std::ranges::count(chosen, role) == 0 ? role : Role::ignored;
    }
    for (std::size_t i = 0; i < positions.size(); ++i) {
        if (positions[i] >= roles.size() || std::ranges::count(positions, positions[i]) > 1) {
            fail(spelled(spec.option), " must name different columns of the ", roles.size(),
                 " in the file; got ", listed(spec.columns));
        }
        roles[positions[i]] = chosen[i];
    }
    return Columns(roles);
}

bool take_as_header(const RowReader &first) {
    const bool header = is_header_in_other_words(first);
    if (header) {
        note(place(first.text().path(), first.line()), ": took ", first.shown_row(),
             " as a header; if it is a link, put a header above it");
    }
    return header;
}

LinkRows open_with_user_columns(const Text &text, const TableSpec &spec) {
    const std::optional<std::vector<Role>> positional = positional_roles(spec.columns);
    const std::vector<Role> chosen = positional ? *positional : listed_roles(spec);
    const bool numbered = std::ranges::all_of(
        spec.columns, [](auto &word) { return plain_number(word).has_value(); });
    const auto positions_in = [&](Cells cells) {
        std::vector<std::size_t> positions;
        for (const std::string &name : spec.columns) {
            positions.push_back(numbered ? plain_number(name).value_or(0) - 1
                                         : find_cell(cells, name));
        }
        return positions;
    };
    const auto names_all = [&](const RowReader &row) -> std::size_t {
        const Cells cells = row.cells();
        return !numbered && std::ranges::max(positions_in(cells)) < cells.size() ? 1 : 0;
    };
    if (const auto named = find_header(text, names_all)) {
        return {*named,
                place_roles(spec, positions_in(named->cells()), chosen,
                            roles_of_header(named->cells(), spec.labelled)),
                true};
    }
    const std::optional<RowReader> header = find_link_header(text, spec.labelled);
    const RowReader start = header ? *header : open_bare_table(text);
    RowReader first = start;
    if (!header) {
        require_row(first);
    }
    const bool has_header = header || ((positional || numbered) && take_as_header(first));
    std::vector<Role> roles = positional.value_or(std::vector<Role>());
    roles.resize(std::max(roles.size(), first.size()), Role::ignored);
    if (!positional && !numbered) {
        first.fail("expected a header with the columns ", listed(spec.columns), ", found ",
                   first.shown_row(), "; correct ", spelled(spec.option));
    }
    return {has_header ? first : start,
            positional ? Columns(roles) : place_roles(spec, positions_in({}), chosen, roles),
            has_header};
}

} // namespace

Role role_of_header(std::string_view cell, bool labelled, std::string_view first_value) {
    // Gephi's Type column holds the direction.
    if (keyword(cell) == "type" &&
        (keyword(first_value) == "directed" || keyword(first_value) == "undirected")) {
        return Role::ignored;
    }
    static const std::map<std::string, Role> roles = [] {
        std::map<std::string, Role> all;
        const auto add = [&](Role role, std::initializer_list<const char *> words) {
            for (const char *word : words) {
                all[word] = role;
            }
        };
        add(Role::source,
            {"source", "from", "node1", "src", "fromnodeid", "fromactor", "nodefrom"});
        add(Role::target, {"target", "to", "node2", "dst", "tonodeid", "toactor", "nodeto"});
        add(Role::layer, {"layer", "type", "relation", "layerid", "layer1", "fromlayer",
                          "layerfrom", "sourcelayer"});
        add(Role::target_layer, {"layer2", "tolayer", "layerto", "targetlayer"});
        add(Role::weight, {"weight"});
        add(Role::label, {"label"});
        return all;
    }();
    // Punctuation within a name is ignored, but not a separator that the row should be split at.
    const auto found = cell.find_first_of(",;\t") == std::string_view::npos
                           ? roles.find(keyword(cell))
                           : roles.end();
    return found == roles.end() || (found->second == Role::label && !labelled) ? Role::ignored
                                                                               : found->second;
}

LinkRows open_link_table(const Text &text, const TableSpec &spec) {
    if (!spec.columns.empty()) {
        return open_with_user_columns(text, spec);
    }
    if (const auto header = find_link_header(text, spec.labelled)) {
        return {*header, columns_of_header(*header, spec), true};
    }
    const RowReader start = open_bare_table(text);
    RowReader first = start;
    require_row(first);
    if (first.size() < 2) {
        first.fail_short("at least a source and a target");
    }
    if (is_header_in_other_words(first) && first.size() > 2) {
        first.fail("expected a link, or a header that names source and target, found ",
                   first.shown_row(),
                   "; give the headers of the layer, source and target columns with ",
                   spelled(spec.option), ", or start a title with #");
    }
    if (const auto columns = spec.bare_columns(first)) {
        return take_as_header(first) ? LinkRows(first, *columns, true) : LinkRows(start, *columns);
    }
    const std::array<const char *, 3> readings{
        spec.labelled ? "layer,source,target or source,target,label"
                      : "layer,source,target or source,target,layer or source,target,weight",
        "layer,source,target,weight or source,layer,target,layer",
        "source,layer,target,layer,weight or layer,source,layer,target,weight"};
    first.fail("the ", first.size(), " columns of ", first.shown_row(),
               " have no header that names source and target, and could mean several things; give ",
               spelled(spec.option), " ",
               first.size() <= 5 ? readings[first.size() - 3]
                                 : "with the role or the header of each",
               spec.labelled ? "" : ", or name the format with " + spelled("input_format"));
}

} // namespace linkplex::detail
