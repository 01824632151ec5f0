#include "read/pair_list.hpp"

#include "options/spelling.hpp"
#include "read/columns/columns.hpp"
#include "read/text/json.hpp"

namespace linkplex::detail {
namespace {

std::optional<bool> label_in(const Text &text, std::size_t line, std::string_view cell) {
    const std::string word = lowercase(cell);
    if (word == "1" || word == "1.0" || word == "1,0" || word == "true") {
        return true;
    }
    if (word != "0" && word != "0.0" && word != "0,0" && word != "-1" && word != "false") {
        fail_in(text.path(), line, "expected the label 1 or 0, found ", shown(cell),
                "; correct it, or say what the columns hold with ", spelled("pair_columns"));
    }
    return false;
}

std::vector<NamedPair> pairs_in_json(const Text &text) {
    std::vector<NamedPair> pairs;
    read_json_records(text, [&](std::string_view list, const Record &record) {
        if (!list.empty()) {
            return;
        }
        const std::size_t line = record.line;
        pairs.push_back(
            {std::string(record["source"]), std::string(record["target"]),
             std::string(record["layer"]),
             record.find("label") != nullptr ? label_in(text, line, record["label"]) : std::nullopt,
             line});
        if (pairs.back().source.empty() || pairs.back().target.empty()) {
            fail_in(text.path(), line,
                    "expected a source and a target in each record, found one without");
        }
    });
    return pairs;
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
    const auto by_width = [](const RowReader &first) -> std::optional<Columns> {
        if (first.size() == 2) {
            return Columns{Role::source, Role::target};
        }
        if (first.size() == 4) {
            return Columns{Role::layer, Role::source, Role::target, Role::label};
        }
        return std::nullopt;
    };
    PairList list{text.path(), {}, true};
    LinkRows rows = open_link_table(text, {columns, "pair_columns", true, by_width});
    const bool labelled = rows.columns().has(Role::label);
    std::vector<unsigned> kinds(labelled || !columns.empty() ? 0 : rows.header().size());
    while (rows.next()) {
        const std::size_t line = rows.reader().line();
        list.pairs.push_back(
            {std::string(rows[Role::source]), std::string(rows[Role::target]),
             std::string(rows[Role::layer]),
             labelled ? label_in(text, line, rows[Role::label]) : std::nullopt, line,
             !labelled && is_number(rows[Role::weight]) && is_zero(rows[Role::weight])});
        for (std::size_t i = 0; i < kinds.size(); ++i) {
            kinds[i] |= kind_of_value(rows.reader()[i]);
        }
    }
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        if (kinds[i] == 3 && role_of_header(rows.header()[i], true) == Role::ignored) {
            list.unused_labels = rows.header()[i];
        }
    }
    return list;
}

} // namespace

PairList read_pair_list(const Text &text, const std::vector<std::string> &columns) {
    return looks_like_json(text) ? PairList{text.path(), pairs_in_json(text)}
                                 : pairs_in_table(text, columns);
}

} // namespace linkplex::detail
