// Feeds bytes to the parser that the variable PARSER names.
// It must give a sound result or one line of error.
#include "commands/commands.hpp"
#include "read/attributes/attributes.hpp"
#include "read/formats/formats.hpp"
#include "read/formats/side_files.hpp"
#include "read/node_types.hpp"
#include "read/read.hpp"
#include "read/text/numbers.hpp"
#include "read/text/times.hpp"
#include "read/text/workbook.hpp"
#include "runtime/igraph_calls.hpp"
#include "runtime/unicode.hpp"
#include "write/table_text.hpp"

#include <algorithm>
#include <cstdlib>

namespace {

using namespace linkplex;
using namespace linkplex::detail;

void require(bool condition) {
    if (!condition) {
        std::abort();
    }
}

/// The names must be distinct, and come back from our own CSV and JSON as they went in.
void check_names(const Names &names, bool shares_ids = false) {
    std::vector<std::string> sorted = names.all();
    std::ranges::sort(sorted);
    if (shares_ids) {
        sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    }
    require(std::ranges::adjacent_find(sorted) == sorted.end());
    const Table table{
        {{"source", Column::Kind::text, false, sorted},
         {"target", Column::Kind::text, false, std::vector<std::string>(sorted.size(), "x")}}};
    for (const OutputFormat format : {OutputFormat::csv, OutputFormat::json}) {
        const std::string written = format_table(table, {format, true});
        try {
            const PairList list =
                read_pair_list(Text("out", {written.begin(), written.end()}, "UTF-8"), {});
            require(std::ranges::equal(list.pairs, sorted, {}, &NamedPair::source));
        } catch (const Error &) {
            std::abort();
        }
    }
}

/// The target "columns" takes the option of that name from a comment in the first line.
ReadOptions options_for(std::string_view parser, const Text &text) {
    if (parser != "columns") {
        return {.format = std::string(parser)};
    }
    RowReader rows(text, ',');
    if (rows.next_line() && !rows.comment().empty()) {
        rows.split_comment();
    }
    return {.format = "table", .columns = {rows.cells().begin(), rows.cells().end()}};
}

void check_times(const Text &text) {
    for (RowReader rows(text, '\t'); rows.next();) {
        require(!parse_date(rows[0], "") || is_date(rows[0]));
        for (const char *order : {"", "dmy", "mdy", "ymd"}) {
            require(!std::isnan(parse_time(rows[0], order).value_or(0)));
        }
        require(!std::isnan(parse_number(rows[0], ',').value_or(0)));
    }
}

/// Each row is a node and its cell.
void check_attributes(const Text &text) {
    NodeTable table{"", {}, {{{"a", Column::Kind::text}}}};
    for (RowReader rows(text, '\t'); rows.next();) {
        table.ids.emplace_back(rows[0]);
        table.attributes.add_row({std::string(rows[1])});
    }
    const std::string_view links = "source,target\n1,2\n2,3\n3,1\n";
    Network network = read_network("input", {links.begin(), links.end()}, {});
    read_attributes({&table, 1}, {}, network);
    require(network.nodes.size() == network.snapshot.node_count());
}

void check_network(std::string_view bytes, const ReadOptions &options) {
    const Network network = read_network("input", {bytes.begin(), bytes.end()}, options);
    check_names(network.nodes, network.shares_ids);
    require(info_command(network).table.row_count() == network.layers.size());
    require(!description_text(network, "").empty());
}

/// A checksum would stop nearly every change to an archive, so its parts come bare, between NULs.
void check_workbook(std::string_view bytes) {
    std::vector<Member> parts;
    for (const char *name : {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/worksheets/0.xml",
                             "xl/sharedStrings.xml", "xl/styles.xml"}) {
        const std::string_view part = bytes.substr(0, bytes.find('\0'));
        parts.push_back({name, {part.begin(), part.end()}});
        bytes.remove_prefix(std::min(part.size() + 1, bytes.size()));
    }
    for (const Member &sheet : sheets_of("input", 0, parts)) {
        check_network({sheet.bytes.data(), sheet.bytes.size()}, {.format = "table"});
    }
}

/// Up to a million nodes may be declared, which under the instruments would look like a hang.
bool may_declare_many_nodes(std::string_view parser, std::string_view bytes) {
    constexpr std::array declaring{"pajek", "infomap", "dl", "mtx", "any"};
    constexpr std::string_view digits = "0123456789";
    while (std::ranges::count(declaring, parser) > 0 && !bytes.empty()) {
        bytes.remove_prefix(std::min(bytes.find_first_of(digits.substr(1)), bytes.size()));
        const std::size_t length = std::min(bytes.find_first_not_of(digits), bytes.size());
        if (length >= 5 && length <= 7) {
            return true;
        }
        bytes.remove_prefix(length);
    }
    return false;
}

void parse(std::string_view parser, std::string_view bytes) {
    if (parser == "any" || parser == "workbook") {
        parser == "any" ? check_network(bytes, {}) : check_workbook(bytes);
        return;
    }
    const Text text("input", {bytes.begin(), bytes.end()}, "");
    require(valid_utf8_prefix(text.contents()) == text.contents().size());
    if (parser == "description") {
        require(!description_in(text).value_or(Description{{{"none"}}}).files.empty());
    } else if (parser == "text") {
        for (RowReader rows = open_bare_table(text); rows.next();) {
            require(rows.size() > 0 && rows.size() <= rows.written_size());
        }
    } else if (parser == "pairs") {
        for (const NamedPair &pair : read_pair_list(text, {}).pairs) {
            require(!pair.source.empty() && !pair.target.empty());
        }
    } else if (parser == "times") {
        check_times(text);
    } else if (parser == "types") {
        LinkTable table{Names({"1", "2"}, {"Ann", ""}), {}, {}};
        read_node_types(text, table);
        require(table.node_types.size() == table.nodes.size());
        check_names(table.nodes);
    } else if (parser == "attributes") {
        check_attributes(text);
    } else if (parser == "labels") {
        NameTable table(100);
        table.add("1");
        table.add("a");
        read_labels(text, table, "node");
        check_names(std::move(table).finish());
    } else {
        check_network(bytes, options_for(parser, text));
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks for this name.
extern "C" int LLVMFuzzerTestOneInput(const char *data, std::size_t size) {
    static const char *const named = std::getenv("PARSER");
    const std::string_view parser = named != nullptr ? named : "";
    const std::string_view bytes(data, size);
    // A config or a description names files to open; keep it to those in the working folder.
    if ((parser == "muxviz" && bytes.find_first_of("/\\\x1F") < size) ||
        (parser != "description" && bytes.find("linkplex network") < size) ||
        may_declare_many_nodes(parser, bytes)) {
        return 0;
    }
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_set_error_handler([](const char *reason, const char *, int, igraph_error_t code) {
        require(code != IGRAPH_FAILURE && printable(reason) == reason);
    });
    guarded(1, [&] { parse(parser, {data, size}); });
    return 0;
}
