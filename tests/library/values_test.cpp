// What files say besides their links: direction, weight, time and node type.
#include "fixtures.hpp"
#include "read/node_types.hpp"
#include "read/read.hpp"
#include "read/text/times.hpp"

namespace {

using detail::LinkTable;
using Words = std::vector<std::string>;

constexpr double day = 86400;
constexpr double start_of_2020 = 18262 * day;

detail::Text text_of(const std::string &name, const std::string &text) {
    return {name, {text.begin(), text.end()}, ""};
}

LinkTable table_in(const std::string &name, const std::string &text, const char *order = "") {
    listen_to_igraph();
    return detail::read_link_table(text_of(name, text), {.date_order = order});
}

Reals weights_in(const std::string &name, const std::string &text) {
    const LinkTable table = table_in(name, text);
    return {table.rows[0].weights.begin(), table.rows[0].weights.end()};
}

bool holds(const std::string &text, const char *part) {
    return text.find(part) != std::string::npos;
}

} // namespace

Test(values, dates_are_seconds_since_1970_in_utc) {
    for (const char *text :
         {"2020-01-31", "2020/1/31", "31.01.2020", "1/31/20", "31 Jan 2020", "January 31, 2020",
          "2020-01-31T01:30+01:30", "1/31/2020 12:00 AM", "2020-01-31 00:00:00.000 UTC"}) {
        cr_expect(detail::parse_time(text, "") == start_of_2020 + 30 * day, "%s", text);
    }
    cr_expect(detail::parse_time("01/02/2020", "dmy") == start_of_2020 + 31 * day);
    cr_expect(detail::parse_time("01/02/2020", "mdy") == start_of_2020 + day);
    cr_expect(detail::parse_time("2020", "") == 2020 && !detail::is_date("2020"));
    for (const char *text : {"01/02/2020", "31.02.2020", "2020-13-01", "2020-01-31 25:00", "May"}) {
        cr_expect(!detail::parse_time(text, ""), "%s", text);
    }
}

Test(values, a_late_row_settles_the_order_of_day_and_month) {
    std::string text = "from,to,date\n";
    for (int i = 0; i < 5000; ++i) {
        text += "a,b,01/02/2020\n";
    }
    const LinkTable open = table_in("net.csv", text);
    cr_expect(holds(open.unreadable_times, "net.csv, line 2") &&
              holds(open.unreadable_times, "date_order"));
    cr_expect_eq(open.rows[0].ends.size(), 5000);
    cr_expect_eq(table_in("net.csv", text, "mdy").rows[0].times[4999], start_of_2020 + day);
    const LinkTable settled = table_in("net.csv", text + "b,c,13/02/2020\n");
    cr_expect(settled.dated && settled.unreadable_times.empty());
    cr_expect_eq(settled.rows[0].times[2500], start_of_2020 + 31 * day);
    const LinkTable bad = table_in("net.csv", text + "b,c,soon\n" + text, "dmy");
    cr_expect(holds(bad.unreadable_times, "line 5002"));
}

Test(values, numbers_and_dates_do_not_mix) {
    cr_expect(holds(table_in("net.csv", "from,to,time\na,b,19\nb,c,2020-01-01\n").unreadable_times,
                    "one way"));
}

Test(values, times_come_from_every_format_that_has_them) {
    for (const auto &[name, text] : std::vector<std::pair<std::string, std::string>>{
             {"a.csv", "from,to,year\na,b,2019\n"},
             {"a.edges", "% sym\n1 2 1 2019\n"},
             {"a.json", R"({"source": "a", "target": "b", "time": 2019})"},
             {"a.txt", "a b {'year': 2019}\n"},
             {"a.mpx", "#EDGE ATTRIBUTES\nyear,NUMERIC\n#EDGES\na,b,x,2019\n"},
             {"a.gml",
              "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 year 2019 ] ]"}}) {
        const LinkTable table = table_in(name, text);
        cr_expect(table.rows[0].values(0).time == 2019 && !table.dated, "%s", name.c_str());
    }
}

Test(values, a_column_settles_its_decimal_mark) {
    cr_expect(weights_in("a.csv", "from;to;weight\na;b;1.234\nb;c;2,5\nc;d;1.000.000,5\n") ==
              (Reals{1234, 2.5, 1000000.5}));
    cr_expect(weights_in("a.tsv", "from\tto\tweight\na\tb\t1,234\nb\tc\t2.5\nc\td\t1'000\n") ==
              (Reals{1234, 2.5, 1000}));
    cr_expect(weights_in("a.csv", "from,to,weight\na,b,\"1,234\"\n") == Reals{1234});
    cr_expect(weights_in("a.ncol", "a b 0.1234567890123\nb c\n") == (Reals{0.1234567890123, 1}));
}

Test(values, a_symmetric_matrix_gives_each_link_once) {
    const std::string matrix = ",a,b\na,0,2\nb,2,0\n";
    cr_expect(weights_in("a.csv", matrix) == Reals{2});
    cr_expect(table_in("a.csv", matrix).rows[0].direction == Direction::undirected);
    cr_expect(table_in("a.csv", ",a,b\na,0,2\nb,3,0\n").rows[0].direction == Direction::directed);
}

Test(values, direction_is_kept_only_where_it_is_stated) {
    cr_expect(table_in("a.csv", "from,to\na,b\n").rows[0].direction == Direction::unstated);
    for (const LinkTable &table :
         {table_in("a.csv", "Source,Target,Type,Layer\na,b,Directed,x\na,b,Undirected,y\n"),
          table_in("a.net", "*Vertices 2\n*Arcs :1\n1 2\n*Edges :2\n1 2\n")}) {
        cr_expect(table.rows[0].direction == Direction::directed);
        cr_expect(table.rows[1].direction == Direction::undirected);
    }
}

Test(values, node_types_come_from_formats) {
    const Words modes{"row", "column", "column"};
    cr_expect(table_in("a.net", "*Vertices 3 1\n*Edges\n1 2\n").node_types == modes);
    cr_expect(
        table_in("a.mtx", "%%MatrixMarket matrix array real general\n1 2\n1\n0\n").node_types ==
        modes);
    cr_expect(
        table_in("a.gml", R"(graph [ node [ id 1 type "club" ] node [ id 2 ] ])").node_types ==
        (Words{"club", ""}));
}

Test(values, a_list_of_types_matches_labels_and_ids_and_adds_nodes) {
    for (const std::string header : {"", "node,type\n", "member,sort\n"}) {
        LinkTable table{detail::Names({"1", "2"}, {"Ann", "Bo"}), {}, {}};
        listen_to_igraph();
        detail::read_node_types(text_of("types.csv", header + "Ann,person\n2,person\nchess,club\n"),
                                table);
        cr_expect(table.nodes.all() == (Words{"Ann", "Bo", "chess"}));
        cr_expect(table.node_types == (Words{"person", "person", "club"}));
    }
}
