#include "commands/link_list.hpp"

#include "commands/rule_tables.hpp"
#include "network/node_index.hpp"
#include "network/timeline.hpp"
#include "read/text/times.hpp"
#include "score/ties.hpp"
#include "write/report/figures.hpp"
#include "write/table_text.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

constexpr std::size_t causes_named = 3;
constexpr std::size_t links_drawn = 20;

/// "Ann 52%; Bo 31%" for shares of a score, "feature +1.20" for log-odds.
std::string leading_causes(const std::vector<NamedValue> &causes, std::optional<double> whole) {
    std::string text;
    std::size_t named = 0;
    for (const auto &[name, value] : causes) {
        if ((whole || name != "baseline") && named++ < causes_named) {
            text += (text.empty() ? "" : "; ") + name + (whole || value < 0 ? " " : " +");
            text += whole ? fixed_digits(100 * value / *whole, 0) + "%" : fixed_digits(value, 2);
        }
    }
    return text;
}

double share_in(const Explanation &explanation, const std::string &name) {
    const auto found = std::ranges::find(explanation.shares, name, &NamedValue::name);
    return found == explanation.shares.end() ? 0 : found->value;
}

} // namespace

LinkList::LinkList(const Network &network, const Request &request) : source_(network, request) {
    using enum Column::Kind;
    auto &columns = answer_.table.columns;
    columns = {{"source", text}, {"target", text}, {"score", real}};
    if (names_layers()) {
        columns.push_back({"layer", text});
    }
    if (request.explain) {
        add_explanation_columns();
    }
    if (!request.details_file.empty()) {
        check_has_rules(method_);
    }
    if (request.explain && entry_of(method_).has_rules) {
        answer_.details = paths_table();
    }
    if (has_probability()) {
        columns.push_back({"probability", real});
    }
    if (request.explain) {
        columns.push_back({"reason", text});
    }
    if (marks_links()) {
        columns.push_back({"linked", text});
    }
    if (names_sets_) {
        columns.insert(columns.end(), {{"source_set", text}, {"target_set", text}});
    }
    if (network_.snapshot.shape().has_groups()) {
        columns.push_back({"group", text});
    }
    if (gives_order()) {
        columns.push_back({"order", text});
    }
}

Predictor LinkList::start(Layer target) {
    Predictor predictor = source_.predictor_for(target);
    add_weights(answer_.weights, predictor.problem(), predictor.parameters().weights());
    for (const std::string &share :
         request_.explain ? predictor.parameters().further_shares() : std::vector<std::string>()) {
        add_late_column(share);
    }
    if (const double span = predictor.parameters().span(); span > 0) {
        add_late_column("span");
        note("probabilities are for the next ", duration_text(span, network_.dated), ", from ",
             time_text(present_of(network_.snapshot), network_.dated), " on",
             request_.options.every || uses_saved_model(request_)
                 ? ""
                 : concat("; ", spelled("every"), " sets another span"));
    }
    links_of_target_ = 0;
    ordered_space_.reset();
    if (gives_order()) {
        ordered_space_.emplace(predictor.problem().all_pairs());
    }
    return predictor;
}

void LinkList::add(const Predictor &predictor, std::span<const ScoredPair> links,
                   const Stranger *stranger) {
    const Layer target = predictor.problem().target;
    is_empty_ = is_empty_ && links.empty();
    std::vector<Pair> pairs(links.size());
    std::ranges::transform(links, pairs.begin(), &ScoredPair::pair);
    std::vector<double> chances;
    if (has_probability()) {
        std::vector<double> scores(links.size());
        std::ranges::transform(links, scores.begin(), &ScoredPair::score);
        chances = predictor.probabilities(scores, pairs, predictor.problem().options.fraction);
    }
    const std::vector<Explanation> explanations =
        request_.explain ? predictor.explain(pairs) : std::vector<Explanation>();
    const Explanation unexplained;
    for (std::size_t i = 0; i < links.size(); ++i) {
        check_interruption();
        ++links_of_target_;
        const auto &[pair, score] = links[i];
        const ExplainedLink link{predictor.problem().network,
                                 target,
                                 pair,
                                 request_.explain ? explanations[i] : unexplained,
                                 request_.explain ? predictor.parameters().own_arms_seen()
                                                  : std::span<const Arm>(),
                                 stranger != nullptr ? stranger->name : std::string_view()};
        std::vector<Cell> cells{link.name_of(pair.u), link.name_of(pair.v), score};
        if (names_layers()) {
            cells.emplace_back(network_.layers[target]);
        }
        if (request_.explain) {
            append_explanation(explanations[i], score, cells);
        }
        if (has_probability()) {
            cells.emplace_back(chances[i]);
        }
        if (request_.explain) {
            cells.emplace_back(reason_for(link));
            add_paths_and_picture(link);
        }
        append_marks(predictor, links[i], stranger, cells);
        append_late_cells(predictor, request_.explain ? &explanations[i] : nullptr, cells);
        answer_.table.add_row(std::move(cells));
    }
}

void LinkList::add_paths_and_picture(const ExplainedLink &link) {
    if (request_.wants_details()) {
        add_paths(answer_.details, link);
    }
    if (request_.wants_pictures() && links_of_target_ <= links_drawn) {
        answer_.pictures.push_back(reason_figure(link, name_of(method_), links_of_target_));
    }
}

std::string LinkList::order_of(const PairSpace &space, const ScoredPair &link,
                               const Stranger *stranger) const {
    const auto place = std::ranges::find(targets_, space.target()) - targets_.begin();
    const auto digits = [](std::uint64_t number) {
        return hexadecimal(static_cast<std::uint32_t>(number >> 32U), 8) +
               hexadecimal(static_cast<std::uint32_t>(number), 8);
    };
    // The letter keeps a spreadsheet from taking it for a number.
    return 'k' + hexadecimal(static_cast<std::uint32_t>(place), 4) +
           digits(static_cast<std::uint64_t>(INT64_MAX / 2 - tie_key(link.score))) +
           (stranger == nullptr
                ? digits(space.key(link.pair))
                : digits(UINT64_MAX - request_.strangers.size() +
                         static_cast<std::size_t>(stranger - request_.strangers.data())) +
                      digits(links_of_target_));
}

void LinkList::add_explanation_columns() {
    using enum Column::Kind;
    auto &columns = answer_.table.columns;
    for (const std::string &share : causes_of(method_).share_names) {
        columns.push_back({share, real, true});
    }
    for (const auto &[name, causes] : causes_of(method_).lists) {
        columns.push_back({name, text, true});
    }
}

void LinkList::add_late_column(const std::string &name) {
    if (std::ranges::count(late_columns_, name) == 0) {
        late_columns_.push_back(name);
        answer_.table.columns.push_back(
            {name, Column::Kind::real, true, {}, std::vector<double>(table().row_count(), NAN)});
    }
}

void LinkList::append_marks(const Predictor &predictor, const ScoredPair &link,
                            const Stranger *stranger, std::vector<Cell> &cells) const {
    if (marks_links()) {
        cells.emplace_back(predictor.is_link(link.pair) ? "yes" : "no");
    }
    if (names_sets_) {
        const Snapshot &network = predictor.problem().training();
        for (const Node node : {link.pair.u, link.pair.v}) {
            cells.emplace_back(
                network.shape().type_names[network.shape().type_of_id[network.id_of(node)]]);
        }
    }
    if (network_.snapshot.shape().has_groups()) {
        cells.emplace_back(network_.group_of(predictor.problem().training().id_of(link.pair.u)));
    }
    if (ordered_space_) {
        cells.emplace_back(order_of(*ordered_space_, link, stranger));
    }
}

void LinkList::append_late_cells(const Predictor &predictor, const Explanation *explanation,
                                 std::vector<Cell> &cells) const {
    for (const std::string &column : late_columns_) {
        const bool is_share = column != "span" && explanation != nullptr;
        cells.emplace_back(is_share ? share_in(*explanation, column)
                                    : predictor.parameters().span());
    }
}

void LinkList::append_explanation(const Explanation &explanation, double score,
                                  std::vector<Cell> &cells) const {
    for (std::size_t i = 0; i < causes_of(method_).share_names.size(); ++i) {
        cells.emplace_back(explanation.shares[i].value);
    }
    for (const auto &[name, causes] : causes_of(method_).lists) {
        // Features add to log-odds, of which a percentage would mean nothing.
        const double whole = causes == &Explanation::paths ? 1 : score;
        cells.emplace_back(leading_causes(explanation.*causes, causes == &Explanation::features
                                                                   ? std::nullopt
                                                                   : std::optional(whole)));
    }
}

bool LinkList::ids_are_shared() const {
    return network_.shares_ids || std::ranges::any_of(request_.strangers, [&](const Stranger &own) {
               return NodeIndex::of(network_)->find(own.name).has_value();
           });
}

} // namespace linkplex::detail
