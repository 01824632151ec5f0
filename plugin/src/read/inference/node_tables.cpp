#include "read/inference/node_tables.hpp"

#include "read/columns/headers.hpp"
#include "read/formats/tables.hpp"
#include "read/node_list.hpp"

#include <unordered_set>

namespace linkplex::detail {
namespace {

using Ids = std::unordered_set<std::string>;

/// The sources and the targets of a table's first rows; none if it cannot be read as links.
std::array<Ids, 2> first_ends(const Source &source) try {
    const MutedNotes muted;
    FileDescription file = source.file;
    LinkRows rows = open_link_table(
        source.text, table_spec(source, {Role::source, Role::target, Role::weight}), file);
    std::array<Ids, 2> ends;
    for (std::size_t row = 0; row < 20 * max_sampled_rows && rows.advance(); ++row) {
        ends[0].emplace(rows[Role::source]);
        ends[1].emplace(rows[Role::target]);
    }
    return ends;
} catch (const Error &error) {
    if (error.code() != IGRAPH_PARSEERROR) {
        throw;
    }
    return {};
}

/// Whether most nodes of some end are in the column, or most of the column is at some end.
bool lists_nodes_of(RowReader rows, std::size_t column, std::span<const Ids *const> ends) {
    Ids listed;
    while (peek(rows)) {
        listed.emplace(rows[column]);
    }
    return std::ranges::any_of(ends, [&](const Ids *end) {
        const auto shared = static_cast<std::size_t>(std::ranges::count_if(
            *end, [&](const std::string &id) { return listed.contains(id); }));
        return shared > 1 && 2 * shared > std::min(end->size(), listed.size());
    });
}

/// A first row may lack its last values, but a spreadsheet may also end each row with a separator.
TableSample sample_of_nodes(const RowReader &first, const RowReader &rows, bool has_header) {
    TableSample sample = sample_table(
        rows, first.written_size(),
        has_header ? std::vector<std::string>(first.cells().begin(), first.cells().end())
                   : std::vector<std::string>());
    while (sample.columns.size() > first.size() &&
           ColumnProfile(sample.columns.back()).values.empty()) {
        sample.columns.pop_back();
    }
    sample.header.resize(has_header ? sample.columns.size() : 0);
    return sample;
}

/// The nodes stand in the first column. Under a header they may be in one of the first three, or in
/// any whose name says so.
bool may_hold_nodes(const TableSample &sample, std::size_t column) {
    if (sample.header.empty()) {
        return column == 0;
    }
    const std::string_view name = sample.header[column];
    const bool counts_rows = column == 0 && name.empty();
    return (column < 3 && !counts_rows) || node_column(std::array{name}) != no_column;
}

void describe_if_nodes(const Source &source, std::span<const Ids *const> ends) {
    const RowReader first = [&] {
        const MutedNotes muted;
        return on_node_header(source.text);
    }();
    const bool has_header = node_column(first.cells()) != no_column ||
                            (std::ranges::none_of(first.cells(), is_number) &&
                             std::ranges::none_of(ends, [&](const Ids *end) {
                                 return end->contains(std::string(first[0]));
                             }));
    const RowReader rows = has_header ? first : open_bare_table(source.text);
    TableSample sample = sample_of_nodes(first, rows, has_header);
    sample.place = place(source.text.path(), first.line());
    for (std::size_t key = 0; key < sample.columns.size() && sample.columns.size() > 1; ++key) {
        if (!may_hold_nodes(sample, key)) {
            continue;
        }
        const ColumnProfile ids(sample.columns[key]);
        if (ids.missing_share == 0 &&
            ids.variety() >= 0.9 * static_cast<double>(sample.row_count()) &&
            lists_nodes_of(rows, key, ends)) {
            if (Reading reading = reading_as_nodes(sample, key); !reading.empty()) {
                source.file.columns = std::move(reading);
                source.file.separator = rows.separator();
                source.file.has_header = has_header;
                source.file.sets_are_open = true;
            }
            return;
        }
    }
}

} // namespace

bool find_node_tables(std::span<const Source> sources) {
    std::vector<const Source *> tables;
    std::vector<std::array<Ids, 2>> ends;
    for (const Source &source : sources) {
        if (format_of(source); has_word(" table comunelab ", source.file.format)) {
            ends.push_back(first_ends(*tables.emplace_back(&source)));
        }
    }
    std::size_t of_nodes = 0;
    for (std::size_t i = 0; i < tables.size(); ++i) {
        // Among very many files, some stand for all.
        std::vector<const Ids *> others;
        for (std::size_t j = 0; j < std::min<std::size_t>(tables.size(), 50); ++j) {
            others.insert(others.end(), {ends[j].data(), &ends[j][1]});
            others.resize(others.size() - (i == j ? 2 : 0));
        }
        const FileDescription &file = tables[i]->file;
        if (RowReader rows = open_bare_table(tables[i]->text);
            file.columns.empty() && file.format == "table" && peek(rows)) {
            describe_if_nodes(*tables[i], others);
        }
        of_nodes += std::ranges::count(file.columns, Role::node, &ColumnUse::role) > 0 ? 1U : 0U;
    }
    return tables.size() == sources.size() && of_nodes + 1 == sources.size();
}

} // namespace linkplex::detail
