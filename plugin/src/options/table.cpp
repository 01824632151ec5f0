#include "options/table.hpp"

#include "options/spelling.hpp"
#include "options/values.hpp"
#include "runtime/digits.hpp"
#include "runtime/limits.hpp"
#include "runtime/message.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// The type of an option, and where its value goes.
struct Field {
    OptionInfo::Kind kind;
    std::string placeholder;
    std::function<void(const Setting &, Request &)> store;
};

template <class Value>
Value &member_of(Request &request, Value Request::*member) {
    return request.*member;
}

template <class Value>
Value &member_of(Request &request, Value Options::*member) {
    return request.options.*member;
}

template <class Value>
Value &member_of(Request &request, Value ReadOptions::*member) {
    return request.read.*member;
}

template <class Value>
Value &member_of(Request &request, Value NetworkKind::*member) {
    return request.read.kind.*member;
}

template <class Value>
struct Plain {
    using Type = Value;
};

template <class Value>
struct Plain<std::optional<Value>> {
    using Type = Value;
};

template <class Value, class Owner, class Parse>
Field field(Value Owner::*member, const char *placeholder, Parse parse,
            OptionInfo::Kind kind = OptionInfo::Kind::value) {
    return {kind, placeholder, [=](const Setting &setting, Request &request) {
                member_of(request, member) =
                    static_cast<typename Plain<Value>::Type>(parse(setting));
            }};
}

Field toggle(auto member) {
    return field(member, "", switch_in, OptionInfo::Kind::toggle);
}
Field text(auto member, const char *placeholder) {
    return field(member, placeholder, word_in);
}
/// A date or a duration as text, or a number.
Field moment(auto member, const char *placeholder) {
    return field(member, placeholder, [](const Setting &setting) {
        return setting.numbers.empty() ? word_in(setting)
                                       : digits_of(number_in(setting), std::chars_format::fixed);
    });
}
Field list(auto member, const char *placeholder) {
    return field(member, placeholder, words_in, OptionInfo::Kind::list);
}
Field node_file(NodeChoice Request::*choice) {
    return {OptionInfo::Kind::value, "FILE", [=](const Setting &setting, Request &request) {
                (request.*choice).file = word_in(setting);
            }};
}

Field node_names(NodeChoice Request::*choice) {
    return {OptionInfo::Kind::list, "A,...", [=](const Setting &setting, Request &request) {
                (request.*choice).names = words_in(setting);
            }};
}

Field real(auto member) {
    return field(member, "X", number_in);
}

Field reals(auto member) {
    return field(member, "X,...", numbers_in, OptionInfo::Kind::list);
}

Field count(auto member, std::uint64_t least, std::uint64_t most) {
    return field(member, "N",
                 [=](const Setting &setting) { return count_in(setting, least, most); });
}

/// The `words` are in the order of the enumerators.
Field choice(auto member, const char *words) {
    return field(member, words, [=](const Setting &setting) { return choice_in(setting, words); });
}

Shard shard_in(const Setting &setting) {
    const std::string text = word_in(setting);
    const std::size_t stroke = text.find('/');
    const auto index = plain_number(text.substr(0, stroke));
    const auto count = plain_number(text.substr(stroke + 1));
    if (stroke == std::string::npos || !index || !count || *index < 1 || *index > *count ||
        *count > max_nodes) {
        fail("expected I/N with I from 1 to N, such as 3/8; got ", shown(text));
    }
    return {static_cast<igraph_integer_t>(*index), static_cast<igraph_integer_t>(*count)};
}

std::vector<igraph_integer_t> places_in(const Setting &setting) {
    std::vector<igraph_integer_t> places;
    for (const double number : numbers_in(setting)) {
        if (const auto place =
                static_cast<igraph_integer_t>(count_in({{}, {number}}, 1, max_nodes));
            std::ranges::count(places, place) == 0) {
            places.push_back(place);
        }
    }
    return places;
}

/// One text, or the words of a command line.
std::string call_in(const Setting &setting) {
    std::string call;
    for (const std::string &word : setting.words) {
        call += call.empty() ? word : ' ' + shell_word(word);
    }
    return call;
}

std::vector<OptionRow> make_table() {
    using enum Command;
    const std::vector all{info, predict, score, evaluate, tune,  report,
                          fit,  rules,   doubt, complete, split, features};
    const std::vector scoring{predict, score, evaluate, tune, report, fit, doubt};
    const std::vector targeted(all.begin() + 1, all.end());
    const std::vector weighing{predict, score, evaluate, report, fit, doubt};
    const std::vector tabular{info,  predict, score,    evaluate, tune,
                              rules, doubt,   complete, features};
    std::vector<OptionRow> rows;
    auto group = OptionInfo::Group::query;
    const auto add = [&](const char *name, const std::vector<Command> &commands, Field typed,
                         const char *help) -> OptionRow & {
        OptionInfo about{name, typed.kind, group, typed.placeholder, help};
        return rows.emplace_back(OptionRow{std::move(about), commands, std::move(typed.store)});
    };

    // clang-format off
    add("describe", {info}, toggle(&Request::describe),
        "Print how the files were read, as JSON that can be corrected and given as the network");
    add("target", targeted, list(&Request::targets, "L,..."),
        "The layers to predict (default: each in turn)");
    add("method", {predict, score, tune, fit, doubt, complete}, list(&Request::methods, "M"),
        "The method, or auto for the best on hidden links; aa:LAYER scores on one layer");
    add("methods", {evaluate, report}, list(&Request::methods, "M,..."),
        "The methods to compare, or all; aa:LAYER scores on one layer").info.alias = "--method";
    add("eta", weighing, field(&Request::eta, "X,...|uniform", std::identity(), OptionInfo::Kind::list),
        "The weights of the layers, which skips tuning");
    add("eta_source", weighing, reals(&Options::eta_source),
        "With directed layers, the weight of each arm at a link's source: out before in");
    add("eta_target", weighing, reals(&Options::eta_target),
        "The same at its target");
    add("model", {predict, score, evaluate, rules}, text(&Request::model_file, "FILE"),
        "Use a model that fit has saved, instead of fitting one");
    add("new_target", {predict, score}, toggle(&Request::new_target),
        "The target is a new layer with no links yet; the others get equal weights");
    add("top", {predict, report}, count(&Request::top, 1, INT64_MAX),
        "List the N best links (default: 10)");
    add("per_node", {predict}, count(&Options::per_node, 1, INT64_MAX),
        "List the N best links of each node");
    add("per_node", {evaluate}, count(&Options::per_node, 1, max_nodes),
        "Add the precision, recall and NDCG of each node's N best links");
    add("top", {rules}, count(&Request::top, 1, INT64_MAX),
        "List the N best rules of each target (default: all)");
    add("top", {doubt}, count(&Request::top, 1, INT64_MAX),
        "List the N least likely links (default: all)");
    add("draws", {complete}, count(&Request::draws, 1, 10'000),
        "The number of completed networks (default: 1)");
    add("incoming", {predict}, toggle(&Request::incoming),
        "List the best links into each node, instead of those from it");
    add("pooled", {evaluate}, toggle(&Request::pooled),
        "One row for each method, over the test links of all targets");
    add("min_score", {predict}, real(&Request::min_score),
        "List all links that score at least this");
    add("nodes", {predict, evaluate}, node_names(&Request::nodes),
        "Only links of these nodes");
    add("nodes_file", {predict, evaluate}, node_file(&Request::nodes),
        "The same, with a node on each row");
    add("partners", {predict, evaluate}, node_file(&Request::partners),
        "Suggest only these nodes, one on each row");
    add("without_partners", {predict, evaluate}, node_file(&Request::without_partners),
        "Never suggest these nodes");
    add("avoid", {predict, evaluate, report}, list(&Request::avoid, "L,..."),
        "Never suggest a pair that one of these layers links");
    add("shard", {predict}, field(&Request::shard, "I/N", shard_in),
        "Only the I-th of N shares of the nodes, for work on several machines");
    add("similar", {predict}, toggle(&Request::similar),
        "Instead of a layer's links, list nodes of one set that share neighbours");
    add("candidates", {predict, evaluate, fit, split, features}, choice(&Options::candidates, "all|unlinked"),
        "Pairs that the target does not link (default), or that no layer links");
    add("explain", {predict, score, doubt}, toggle(&Request::explain),
        "Split each score into its causes");
    add("pairs", {score}, text(&Request::pairs_file, "FILE"),
        "The pairs to score, one on each row");
    add("pairs", {features}, text(&Request::pairs_file, "FILE"),
        "The pairs to describe, one on each row");
    add("examples", {features}, toggle(&Request::examples),
        "Describe the links and non-links that learned is fitted on, each without its own link");
    add("skip_unknown", {score, features}, toggle(&Request::skip_unknown),
        "Skip and count pairs with an unknown node, instead of stopping");
    add("repeats", {evaluate, report, tune, split}, count(&Options::repeats, 1, 100'000),
        "Average over N splits (default: 1, but 3 for a small layer in a report)");
    add("folds", {evaluate, split}, count(&Options::folds, 2, 1000),
        "Hide each link once, in N splits, instead of a fraction in one");
    add("negatives", {evaluate, split}, choice(&Options::negatives, "all|degree|near"),
        "Rank against all non-links (default), those of the same degrees, or near ones");
    add("hits", {evaluate}, field(&Options::hits, "K,...", places_in, OptionInfo::Kind::list),
        "Add the share of the test links that rank among the first K");
    add("scores", {evaluate}, field(&Request::score_files, "FILE", words_in, OptionInfo::Kind::repeated),
        "With given test links, your own source, target and score as a method; may be repeated");
    add("test", {evaluate}, text(&Request::pairs_file, "FILE"),
        "Test on these links, with non-links labelled 0 or without");
    add("known", {evaluate}, list(&Request::known_files, "FILE,..."),
        "With given test links, further true ones, which are no rivals in MRR and hits");
    add("split_at", {evaluate, report, split}, moment(&Request::split_at, "T"),
        "Under temporal or rolling, test on links from this time on (default: by the fraction)");
    add("at", targeted, moment(&ReadOptions::at, "T"),
        "Forecast as of this time: later rows are as if they were not there");
    add("every", targeted, moment(&Request::every, "D"),
        "The span to forecast, and the step of rolling: a number, or such as 12h, 1d or 2w");
    add("recurring", targeted, toggle(&Options::recurring),
        "Forecast links that happen again, as well as new ones");
    add("losses", {tune}, toggle(&Request::losses),
        "Instead of coefficients, the AUC that is lost without each layer and attribute");
    add("drop_known", {evaluate}, toggle(&Options::drop_known),
        "Leave out test links that the target already has (default without labels)");
    add("keep_known", {evaluate}, toggle(&Options::keep_known),
        "Count such links as hits (default with labels)");
    add("pair_columns", {score, evaluate, features}, list(&Request::pair_columns, "C,..."),
        "The columns of the list of pairs, where one may be a label").member = "columns";

    group = OptionInfo::Group::scoring;
    add("protocol", targeted, choice(&Options::protocol, "uniform|exclusive|paper|everywhere|temporal|newcomers|rolling|respondents|rows|last"),
        "Which links are hidden (default: uniform; respondents where rows are unknown)");
    add("both_ways", targeted, toggle(&Options::both_ways),
        "For everywhere, exclusive, unlinked and avoid, a directed link counts either way round");
    add("fraction", targeted, real(&Options::fraction),
        "The share of the target's links that is hidden, or taken as missing (default: 0.2)");
    add("cold", targeted, choice(&Options::cold, "drop|keep"),
        "Whether nodes with no training link are tested (default: drop; keep under paper)");
    add("objective", scoring, choice(&Options::objective, "auc|precision"),
        "What tuning maximises (default: auc)");
    add("step", scoring, real(&Options::step),
        "The step of the grid of weights (default: 0.01 where that is quick or is shown; else a search)");
    add("degree_rule", scoring, choice(&Options::degree_rule, "floor|shift"),
        "How MAA discounts a neighbour's degree (default: floor; shift under paper)");
    add("beta", scoring, real(&Options::beta),
        "The damping of the Katz scores (default: 0.005)");
    add("exact", targeted, toggle(&Options::exact),
        "Compute in full what a large network would get an estimate, a shortlist or a search for");
    add("max_hours", targeted, real(&Options::max_hours),
        "Refuse work that would take longer (default: 2; 0 for no limit)");
    add("seed", targeted, count(&Options::seed, 0, UINT64_MAX),
        "The seed of all random choices (default: 1)");
    add("threads", all, count(&Options::threads, 0, 1024),
        "The number of threads, on which no result depends (default: all cores)");

    group = OptionInfo::Group::input;
    add("layers", all, list(&ReadOptions::layers, "L,..."),
        "Use only these layers, in this order");
    add("directed", all, toggle(&NetworkKind::directed),
        "Links run from source to target");
    add("undirected_layers", all, list(&NetworkKind::undirected_layers, "L,..."),
        "Layers that stay undirected all the same");
    add("weighted", all, toggle(&NetworkKind::weighted),
        "Stronger links count for more");
    add("two_mode", all, toggle(&NetworkKind::two_mode),
        "Sources and targets are two node sets, such as users and items");
    add("one_mode", all, toggle(&NetworkKind::one_mode),
        "Any two nodes may be linked, whatever their types");
    add("node_types", all, text(&NetworkKind::node_types, "FILE"),
        "Rows of node,type; a layer's candidates are the types that it joins");
    add("attributes", all, field(&ReadOptions::attributes, "FILE", words_in, OptionInfo::Kind::repeated),
        "A table of the nodes' attributes, or a graph file with some, for learned; may be repeated");
    add("respondents", all, text(&ReadOptions::respondents, "FILE"),
        "The nodes whose outgoing links were observed; the rows of all others are unknown");
    add("unknown", all, reals(&ReadOptions::unknown),
        "Besides NA, the values in a matrix, a tie or a weight that mean unknown");
    add("non_links", all, text(&ReadOptions::non_links, "FILE"),
        "Pairs that are known to be no links, and are never suggested");
    add("input_format", all, text(&ReadOptions::format, "F"),
        "The format of the network (default: detected)").member = "format";
    add("columns", all, list(&ReadOptions::columns, "C,..."),
        "Which column holds what, as in source=ego,target=alter,layer=relation; or each column's "
        "role in order (layer, source, target, weight, time, tie, sign, label, -); group=class makes many networks");
    add("layer_attribute", all, text(&ReadOptions::layer_attribute, "NAME"),
        "The edge attribute that names the layer in a graph file");
    add("encoding", all, text(&ReadOptions::encoding, "NAME"),
        "The encoding of the input files (default: detected)").info.for_all_input = true;
    add("date_order", all, text(&ReadOptions::date_order, "dmy|mdy|ymd"),
        "Whether the day, the month or a short year comes first in dates (default: detected)").info.for_all_input = true;

    group = OptionInfo::Group::output;
    add("output", all, text(&Request::output_file, "FILE"),
        "Write the result here instead of standard output; for split, a folder").info.alias = "-o";
    add("format", tabular, choice(&Request::format, "table|csv|json|tsv"),
        "The output format (default: by the name of the output, else table)");
    add("raw", {info, predict, score, evaluate, tune, rules, doubt, complete, split, features}, toggle(&Request::raw),
        "In CSV and TSV, put no apostrophe before names such as =1+1");
    add("curves", {evaluate}, text(&Request::details_file, "FILE"),
        "Write the ROC and precision-recall curves of the first split");
    add("ranks", {evaluate}, text(&Request::ranks_file, "FILE"),
        "Write where each test link ranks among the candidates of its two ends");
    add("paths", {predict, score}, text(&Request::details_file, "FILE"),
        "With explain and learned, write each pair's best paths");
    add("surface", {tune}, text(&Request::details_file, "FILE"),
        "Write the AUC and Precision of all weights tried");
    add("plot", {tune}, text(&Request::plot_file, "FILE.svg"),
        "Draw AUC and Precision over the weights of the three most useful layers");
    add("figures", {predict, score, evaluate, tune, report}, text(&Request::figures_folder, "FOLDER"),
        "Save each picture of the result there, as an SVG file");
    add("title", {report}, text(&Request::title, "TEXT"),
        "What the heading calls the network (default: the name of its file)");
    // A binding gives these itself, so they have no help.
    add("model_text", {predict, score, evaluate, rules}, text(&Request::model_text, ""), "").stands_for = "model";
    add("pictures", {predict, score, evaluate, tune, doubt}, toggle(&Request::pictures), "");
    add("partners_named", {predict, evaluate}, node_names(&Request::partners), "").stands_for = "partners";
    add("without_partners_named", {predict, evaluate}, node_names(&Request::without_partners), "")
        .stands_for = "without_partners";
    add("respondents_named", all, list(&ReadOptions::respondents_named, ""), "").stands_for = "respondents";
    add("attribute_cells", all, list(&ReadOptions::attribute_cells, ""), "").stands_for = "attributes";
    add("non_links_named", all, list(&ReadOptions::non_links_named, ""), "").stands_for = "non_links";
    add("only_scores", {evaluate}, toggle(&Request::only_scores), "");
    add("stream", all, toggle(&Request::stream), "");
    add("call", {report}, field(&Request::call, "", call_in), "");
    // clang-format on
    return rows;
}

} // namespace

std::span<const OptionRow> option_table() {
    static const std::vector<OptionRow> table = make_table();
    return table;
}

const OptionRow &option_named(std::string_view name) {
    const auto rows = option_table();
    const auto found =
        std::ranges::find_if(rows, [&](const OptionRow &row) { return row.info.name == name; });
    if (found == rows.end()) {
        throw std::logic_error(concat("the option table has no ", name));
    }
    return *found;
}

} // namespace linkplex::detail
