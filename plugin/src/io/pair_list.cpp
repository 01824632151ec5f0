#include "io/pair_list.hpp"

#include "io/columns.hpp"
#include "io/json.hpp"

namespace linkplex::detail {
namespace {

std::optional<bool> label_in(const Text &text, std::size_t line, std::string_view cell) {
    const std::string word = lowercase(cell);
    if (word == "1" || word == "1.0" || word == "1,0" || word == "true") {
        return true;
    }
    if (word != "0" && word != "0.0" && word != "0,0" && word != "-1" && word != "false") {
        fail_in(text.path(), line, "expected the label 1 or 0, found ", shown(cell),
                "; correct it, or say what the columns hold with --pair-columns");
    }
    return false;
}

std::vector<NamedPair> pairs_in_json(const Text &text) {
    std::vector<NamedPair> pairs;
    read_json_records(text, [&](JsonRecord &record, std::size_t line) {
        pairs.push_back(
            {record["source"], record["target"], record["layer"],
             record.contains("label") ? label_in(text, line, record["label"]) : std::nullopt,
             line});
        if (pairs.back().source.empty() || pairs.back().target.empty()) {
            fail_in(text.path(), line,
                    "expected a source and a target in each record, found one without");
        }
    });
    return pairs;
}

std::vector<NamedPair> pairs_in_table(const Text &text, const std::vector<std::string> &columns) {
    const auto by_width = [](const RowReader &first) -> std::optional<Columns> {
        if (first.size() == 2) {
            return Columns{Role::source, Role::target};
        }
        if (first.size() == 4) {
            return Columns{Role::layer, Role::source, Role::target, Role::label};
        }
        return std::nullopt;
    };
    std::vector<NamedPair> pairs;
    for (LinkRows rows = open_link_table(text, {columns, "--pair-columns", true, by_width});
         rows.next();) {
        const std::size_t line = rows.reader().line();
        pairs.push_back({std::string(rows[Role::source]), std::string(rows[Role::target]),
                         std::string(rows[Role::layer]),
                         rows.columns().has(Role::label) ? label_in(text, line, rows[Role::label])
                                                         : std::nullopt,
                         line});
    }
    return pairs;
}

} // namespace

PairList read_pair_list(const Text &text, const std::vector<std::string> &columns) {
    return {text.path(),
            looks_like_json(text) ? pairs_in_json(text) : pairs_in_table(text, columns)};
}

} // namespace linkplex::detail
