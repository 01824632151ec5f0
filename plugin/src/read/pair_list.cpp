#include "read/pair_list.hpp"

#include "options/spelling.hpp"
#include "read/columns/headers.hpp"
#include "read/text/json.hpp"
#include "read/text/numbers.hpp"

namespace linkplex::detail {
namespace {

std::optional<bool> label_in(PairList &list, std::size_t line, std::string_view cell) {
    const auto label = label_named(cell);
    if (!label && list.bad_label.empty()) {
        list.bad_label =
            concat(place(list.origin, line), ": expected the label 1 or 0, found ", shown(cell),
                   "; correct it, or say what the columns hold with ", spelled("pair_columns"));
    }
    return label;
}

PairList pairs_in_json(const Text &text) {
    PairList list{text.path(), {}};
    read_json_records(text, [&](std::string_view key, const Record &record) {
        if (!key.empty()) {
            return;
        }
        if (record["source"].empty() || record["target"].empty()) {
            fail_in(text.path(), record.line,
                    "expected a source and a target in each record, found one without");
        }
        const std::string *label = record.find("label");
        list.pairs.push_back({std::string(record["source"]), std::string(record["target"]),
                              std::string(record["layer"]),
                              label != nullptr ? label_in(list, record.line, *label) : std::nullopt,
                              record.line, false, std::string(record["group"]),
                              std::string(record["query"]),
                              parse_number(record["score"]).value_or(NAN)});
    });
    return list;
}

/// Bit 0 for a zero, bit 1 for a one, and bit 2 for anything else.
unsigned kind_of_value(std::string_view cell) {
    const std::string word = lowercase(cell);
    if (word == "0" || word == "false") {
        return 1;
    }
    return word == "1" || word == "true" ? 2 : 4;
}

PairList pairs_in_table(const Text &text, const std::vector<std::string> &columns) {
    PairList list{text.path(), {}, true};
    FileDescription file{text.path()};
    LinkRows rows = open_link_table(text,
                                    {ColumnOption(columns, true),
                                     false,
                                     {Role::layer, Role::source, Role::target, Role::label}},
                                    file);
    const bool labelled = rows.columns().has(Role::label);
    std::vector<unsigned> kinds(labelled || !columns.empty() ? 0 : rows.header().size());
    while (rows.next()) {
        const std::size_t line = rows.reader().line();
        list.pairs.push_back(
            {std::string(rows[Role::source]), std::string(rows[Role::target]),
             std::string(rows[Role::layer]),
             labelled ? label_in(list, line, rows[Role::label]) : std::nullopt, line,
             !labelled && is_number(rows[Role::weight]) && is_zero(rows[Role::weight]),
             std::string(rows[Role::group]), std::string(rows[Role::query]),
             parse_number(rows[rows.columns().has(Role::score) ? Role::score : Role::weight])
                 .value_or(NAN)});
        for (std::size_t i = 0; i < kinds.size(); ++i) {
            kinds[i] |= kind_of_value(rows.reader()[i]);
        }
    }
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        if (kinds[i] == 3 && rows.columns().is_unused(i)) {
            list.unused_labels = rows.header()[i];
        }
    }
    return list;
}

} // namespace

bool is_json_pair_list(const Text &text) {
    bool has_lists = false;
    if (looks_like_json(text)) {
        read_json_records(text, [&](std::string_view key, const Record &) {
            has_lists = has_lists || key == "links" || key == "edges";
        });
    }
    return looks_like_json(text) && !has_lists;
}

PairList read_pair_list(const Text &text, const std::vector<std::string> &columns) {
    return looks_like_json(text) ? pairs_in_json(text) : pairs_in_table(text, columns);
}

} // namespace linkplex::detail
