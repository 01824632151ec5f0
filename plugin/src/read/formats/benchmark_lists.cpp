// Two forms in which benchmarks number their nodes: OpenKE's triples, and LightGCN's rows of a user
// and their items.
#include "options/spelling.hpp"
#include "platform/paths.hpp"
#include "read/formats/formats.hpp"
#include "read/text/dialect.hpp"
#include "read/text/numbers.hpp"

#include <set>

namespace linkplex::detail {
namespace {

bool holds_only_ids(const RowReader &row) {
    return std::ranges::all_of(row.cells(),
                               [](auto cell) { return plain_number(cell).has_value(); });
}

/// A row that counts those that follow.
bool looks_like_openke(const Source &source) {
    RowReader rows(source.text, blanks);
    return peek(rows) && rows.size() == 1 && holds_only_ids(rows) && peek(rows) &&
           rows.size() == 3 && holds_only_ids(rows) && peek(rows) && rows.size() == 3;
}

/// The file beside it has such a count too, and then rows of a name and an id.
void add_openke_names(const Source &source, const char *name, NameTable &table) {
    const std::filesystem::path path = as_path(source.text.path()).parent_path() / name;
    if (source.files.is_file(path)) {
        const Text text = source.files.load(path.string());
        for (RowReader rows(text, '\t'); rows.next();) {
            if (rows.size() == 2 && table.contains(rows[1])) {
                table.set_label(table.add(rows[1]), rows[0]);
            }
        }
    }
}

void read_openke(const Source &source, LinkTableBuilder &builder) {
    RowReader rows(source.text, blanks);
    require_row(rows);
    const std::string stated(rows[0]);
    std::size_t count = 0;
    for (; rows.next(); ++count) {
        if (rows.size() != 3) {
            rows.fail_short("a head, a tail and a relation");
        }
        builder.add_link(rows[0], rows[2], rows[1], "");
    }
    if (plain_number(stated) != count) {
        fail_in(source.text.path(), 1, "the first row counts ", shown(stated), " triples, but ",
                count, " follow; correct it, or the file may be truncated");
    }
    add_openke_names(source, "entity2id.txt", builder.nodes());
    add_openke_names(source, "relation2id.txt", builder.layers());
}

/// Rows of numbers that differ much in length, whose first cells count up.
bool looks_like_lightgcn(const Source &source) {
    RowReader rows(source.text, blanks);
    std::set<std::size_t> lengths;
    std::optional<std::uint64_t> previous;
    for (int row = 0; row < 100 && peek(rows); ++row) {
        if (!holds_only_ids(rows) || plain_number(rows[0]) <= previous) {
            return false;
        }
        previous = plain_number(rows[0]);
        lengths.insert(rows.size());
    }
    return lengths.size() > 3 && source.options.columns.empty() && source.file.columns.empty();
}

void read_lightgcn(const Source &source, LinkTableBuilder &builder) {
    const Layer layer = builder.declare_layer(source.layer_name);
    std::array<std::uint64_t, 2> highest{};
    for (RowReader rows(source.text, blanks); rows.next();) {
        for (std::size_t i = 1; i < rows.size(); ++i) {
            builder.add_link(layer, {builder.node(rows[0]), builder.node(rows[i])});
            highest[1] = std::max(highest[1], plain_number(rows[i]).value_or(0));
        }
        highest[0] = std::max(highest[0], plain_number(rows[0]).value_or(0));
    }
    const NetworkKind &kind = source.options.kind;
    const bool was_told = !source.options.format.empty() || !source.file.sets.source.empty() ||
                          kind.one_mode || kind.two_mode;
    // An adjacency list has about as many neighbours as rows.
    if (!was_told &&
        10 * std::max(highest[0], highest[1]) < 11 * std::min(highest[0], highest[1])) {
        fail_in(source.text.path(), 0,
                "each row lists a node and its neighbours, which may be other things with the same "
                "ids; give ",
                spelled("one_mode"), " or ", spelled("two_mode"));
    }
    source.file.sets = {"user", "item"};
}

} // namespace

Format openke_format() {
    return {.read = read_openke, .detect = looks_like_openke, .detected_by = Format::Sign::hint};
}

Format lightgcn_format() {
    return {
        .read = read_lightgcn, .detect = looks_like_lightgcn, .detected_by = Format::Sign::shape};
}

} // namespace linkplex::detail
