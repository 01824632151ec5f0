#include "read/formats/side_files.hpp"

#include "network/names.hpp"
#include "network/topology.hpp"
#include "read/text/dialect.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

using Cells = std::span<const std::string_view>;

struct ListColumns {
    std::size_t id = 0;
    std::size_t label = 1;
    std::size_t width = 2;
    bool from_header = false;
    std::size_t type = no_column;
};

/// Nobody said that this list holds types, so a `class` or a `mode` in it is just an attribute.
ListColumns list_columns(Cells header) {
    return {
        column_named(header, {"nodeid", "layerid", "id", "index"}),
        column_named(header, {"nodelabel", "layerlabel", "label", "name", "nodename", "layername"}),
        header.size(), true, column_named(header, {"type", "nodetype", "kind"})};
}

struct Entry {
    std::string id;
    std::string label;
    std::size_t line;
    std::string type;
};

/// Between blanks, a label may itself hold blanks: it takes the cells that the header cannot place.
Entry read_entry(const RowReader &rows, const ListColumns &columns) {
    const bool spills = rows.size() > columns.width && columns.label != no_column;
    if (spills && rows.separator() != blanks &&
        (columns.from_header || !is_number(rows[columns.width]))) {
        rows.fail("expected ", columns.width, " columns, found ", rows.size(), " in ",
                  rows.shown_row(), "; quote a label that holds the separator");
    }
    const std::size_t extra =
        spills && rows.separator() == blanks ? rows.size() - columns.width : 0;
    const bool shifted = columns.id != no_column && columns.id > columns.label;
    Entry entry{std::string(rows[columns.id + (shifted ? extra : 0)]),
                std::string(rows[columns.label]), rows.line(),
                std::string(extra == 0 ? rows[columns.type] : "")};
    for (std::size_t i = 1; i <= extra; ++i) {
        entry.label += " " + std::string(rows[columns.label + i]);
    }
    if ((columns.id == no_column ? entry.label : entry.id).empty()) {
        rows.fail_short("an id");
    }
    return entry;
}

/// Without known column names, a first row of words above a number is a header all the same.
ListColumns skip_unknown_header(RowReader &rows) {
    RowReader first = rows;
    first.next();
    RowReader second = first;
    if (!second.next() || is_number(first[0]) || !is_number(second[0])) {
        return {};
    }
    rows = first;
    return {0, first.size() == 2 ? 1 : no_column, first.size(), true};
}

std::vector<Entry> read_entries(const Text &text) {
    const auto header = find_header(text, [](const RowReader &row) -> std::size_t {
        const ListColumns columns = list_columns(row.cells());
        return (columns.id != no_column ? 1U : 0U) + (columns.label != no_column ? 1U : 0U);
    });
    RowReader rows = header ? *header : open_bare_table(text);
    // In "1 Doe, Jane" the comma belongs to the label.
    if (RowReader spaced(text, blanks); !header && rows.separator() == ',' && peek(spaced) &&
                                        spaced.size() > 1 && plain_number(spaced[0]) &&
                                        !spaced[1].starts_with(',')) {
        rows.set_separator(blanks);
    }
    rows.forgive_quotes();
    const ListColumns columns = header ? list_columns(header->cells()) : skip_unknown_header(rows);
    std::vector<Entry> entries;
    bool all_full = true;
    while (rows.next()) {
        const bool full = rows.written_size() >= columns.width;
        if (!full && all_full && !entries.empty() && rows.is_last()) {
            rows.fail_short(counted(columns.width, "column"));
        }
        all_full = all_full && full;
        entries.push_back(read_entry(rows, columns));
    }
    const auto stray = std::ranges::find_if(entries, [](const Entry &entry) {
        return entry.label.starts_with('"') && std::ranges::count(entry.label, '"') == 1;
    });
    if (stray != entries.end()) {
        note(place(text.path(), stray->line), ": kept the unclosed quote in the label ",
             shown(stray->label));
    }
    return entries;
}

/// Links may use the labels instead of the ids, or, where the list has no ids, its row numbers.
void settle_ids(const Text &text, std::vector<Entry> &entries, NameTable &table) {
    const auto matches = [&](std::string Entry::*field) {
        return std::ranges::count_if(
            entries, [&](const Entry &entry) { return table.contains(entry.*field); });
    };
    const bool has_ids = !entries.front().id.empty();
    const auto label_matches = matches(&Entry::label);
    const bool by_label = label_matches > 0 && (!has_ids || matches(&Entry::id) == 0);
    if (has_ids && !by_label) {
        return;
    }
    std::size_t next = table.contains("0") ? 0 : 1;
    if (!by_label) {
        note(place(text.path()), " has no id column; its rows were numbered from ", next);
    }
    for (Entry &entry : entries) {
        entry.id =
            !by_label ? std::to_string(next++) : (entry.label.empty() ? entry.id : entry.label);
    }
}

NodeTable typed_entries(std::span<const Entry> entries) {
    NodeTable typed{"", {}, {{{"type", Column::Kind::text}}}, false};
    for (const Entry &entry : entries) {
        if (!entry.type.empty()) {
            typed.ids.push_back(entry.id);
            typed.attributes.add_row({entry.type});
        }
    }
    return typed;
}

} // namespace

NodeTable read_labels(const Text &text, NameTable &table, std::string_view noun) {
    std::vector<Entry> entries = read_entries(text);
    if (entries.empty()) {
        note(place(text.path()), " lists no ", noun, " and was ignored");
        return {};
    }
    settle_ids(text, entries, table);
    std::vector<bool> is_listed(table.size());
    for (const Entry &entry : entries) {
        const std::uint32_t position = table.add(entry.id);
        is_listed.resize(table.size());
        is_listed[position] = true;
        const std::string_view before = table.label(position);
        if (!before.empty() && !entry.label.empty() && before != entry.label) {
            fail_in(text.path(), entry.line, "expected one label for the ", noun, " ",
                    shown(entry.id), ", found ", shown(before), " and ", shown(entry.label),
                    "; remove one");
        }
        table.set_label(position, entry.label);
    }
    check_size(table.size(), noun == "layer" ? table.size() : 0, 0);
    if (const auto unlisted =
            static_cast<std::size_t>(std::count(is_listed.begin(), is_listed.end(), false))) {
        note(place(text.path()), " does not list ", counted(unlisted, noun), " of the network");
    }
    return typed_entries(entries);
}

} // namespace linkplex::detail
