// networkx's edge lists, whose rows end in a Python dictionary: `u v {'weight': 2}`.
#include "read/formats/records.hpp"
#include "runtime/parallel.hpp"

namespace linkplex::detail {
namespace {

std::string_view without_margin(std::string_view text, std::string_view margin = " \t") {
    text.remove_prefix(std::min(text.find_first_not_of(margin), text.size()));
    return text.substr(0, text.find_last_not_of(margin) + 1);
}

/// Takes the text up to the first `end` that is in no string and no brackets.
std::string_view take_python_item(std::string_view &rest, char end) {
    char quote = 0;
    std::size_t depth = 0;
    std::size_t i = 0;
    for (; i < rest.size() && (quote != 0 || depth > 0 || rest[i] != end); ++i) {
        const char letter = rest[i];
        if (quote != 0) {
            i += letter == '\\' ? 1 : 0;
            quote = letter == quote ? '\0' : quote;
        } else if (letter == '\'' || letter == '"') {
            quote = letter;
        } else if (letter == '(' || letter == '[' || letter == '{') {
            ++depth;
        } else if (depth > 0 && (letter == ')' || letter == ']' || letter == '}')) {
            --depth;
        }
    }
    const std::string_view item = without_margin(rest.substr(0, i));
    rest.remove_prefix(std::min(i + 1, rest.size()));
    return item;
}

std::string python_value(std::string_view item) {
    // NumPy writes np.float64(0.5), and pandas Timestamp('2020-01-31').
    if (const std::size_t open = item.find('(');
        item.ends_with(')') && open > 0 && open < item.find_first_of("'\"")) {
        item = item.substr(open + 1, item.size() - open - 2);
    }
    if (item.size() < 2 || (item[0] != '\'' && item[0] != '"') || item.back() != item[0]) {
        return std::string(item == "None" ? "" : item);
    }
    std::string text;
    for (std::size_t i = 1; i + 1 < item.size(); ++i) {
        i += item[i] == '\\' && (item[i + 1] == '\\' || item[i + 1] == item[0]) ? 1U : 0U;
        text += item[i];
    }
    return text;
}

/// None if the row is not two names and a dictionary.
std::optional<Record> edge_record(std::string_view row, std::size_t line) {
    const std::size_t open = row.find('{');
    if (open == 0 || open == std::string_view::npos || !row.ends_with('}') ||
        std::string_view(" \t,;").find(row[open - 1]) == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view gaps = row[open - 1] == ' ' ? " \t" : row.substr(open - 1, 1);
    const std::string_view ends = without_margin(row.substr(0, open), gaps);
    const std::size_t gap = std::min(ends.find_first_of(gaps), ends.size());
    const std::string_view target = without_margin(ends.substr(gap), gaps);
    if (target.empty() || target.find_first_of(gaps) != std::string_view::npos) {
        return std::nullopt;
    }
    Record record{{{"source", std::string(ends.substr(0, gap))}, {"target", std::string(target)}},
                  line};
    for (std::string_view rest = without_margin(row.substr(open + 1, row.size() - open - 2));
         !rest.empty();) {
        std::string name = python_value(take_python_item(rest, ':'));
        record.fields.emplace_back(std::move(name), python_value(take_python_item(rest, ',')));
    }
    return record;
}

/// Calls `visit(row, line)` for each line that is not blank or a comment, while it returns true.
template <class Visit>
void for_each_line(const Text &text, Visit visit) {
    std::string_view rest = text.contents();
    for (std::size_t line = 1; !rest.empty(); ++line) {
        const std::size_t end = rest.find_first_of("\r\n");
        const std::string_view row = without_margin(rest.substr(0, end));
        rest.remove_prefix(end + (rest.substr(end).starts_with("\r\n") ? 2 : 1));
        if (!row.empty() && !row.starts_with('#') && !visit(row, line)) {
            return;
        }
    }
}

bool looks_like_networkx(const Source &source) {
    const Text &text = source.text;
    bool found = false;
    for_each_line(text, [&](std::string_view row, std::size_t line) {
        found = row.size() <= max_row_bytes && edge_record(row, line).has_value();
        return false;
    });
    return found && !looks_like_json(text);
}

void read_networkx(const Source &source, LinkTableBuilder &builder) {
    const auto each = [&](const std::function<void(const Record &)> &visit) {
        for_each_line(source.text, [&](std::string_view row, std::size_t line) {
            const auto record = row.size() <= max_row_bytes ? edge_record(row, line) : std::nullopt;
            if (!record) {
                fail_in(source.text.path(), line,
                        "expected two names and {attributes} within the limit of ", max_row_bytes,
                        " bytes, found ", shown(row),
                        "; write names that hold spaces with another delimiter");
            }
            if (line % 65536 == 0) {
                check_interruption();
            }
            visit(*record);
            return true;
        });
    };
    add_records(source,
                {each, [&](std::string_view name, std::size_t) { return builder.node(name); }},
                builder);
}

} // namespace

// networkx writes to a file of any name.
Format networkx_format() {
    return {.read = read_networkx,
            .detect = looks_like_networkx,
            .detected_by = Format::Sign::unmistakable,
            .takes_columns = true,
            .takes_layer_attribute = true};
}

} // namespace linkplex::detail
