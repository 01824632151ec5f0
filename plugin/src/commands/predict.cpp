// predict and score, which list links in the same way, and fit.
#include "commands/model_source.hpp"
#include "commands/pair_resolver.hpp"
#include "commands/weight_tables.hpp"
#include "network/timeline.hpp"
#include "options/spelling.hpp"
#include "read/text/times.hpp"
#include "score/ties.hpp"
#include "write/report/figures.hpp"
#include "write/table_text.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

constexpr std::size_t causes_named = 3;
constexpr std::size_t links_drawn = 20;
/// Lists are made for so many links at a time, so that they can be written as they come.
constexpr std::size_t links_in_batch = 100'000;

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

class LinkList {
public:
    LinkList(const Network &network, const Request &request)
        : network_(network), source_(network, request) {
        using enum Column::Kind;
        auto &columns = answer_.table.columns;
        columns = {{"source", text}, {"target", text}, {"score", real}};
        if (names_layers()) {
            columns.push_back({"layer", text});
        }
        if (request.explain) {
            add_explanation_columns();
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
        if (network.shares_ids) {
            columns.insert(columns.end(), {{"source_set", text}, {"target_set", text}});
        }
        if (gives_order()) {
            columns.push_back({"order", text});
        }
    }

    [[nodiscard]] const std::vector<Layer> &targets() const { return targets_; }

    [[nodiscard]] Table &table() { return answer_.table; }
    [[nodiscard]] bool is_empty() const { return is_empty_; }

    /// Fits the method to a target.
    [[nodiscard]] Predictor start(Layer target) {
        Predictor predictor = source_.predictor_for(target);
        add_weights(answer_.weights, predictor.problem(), predictor.parameters().weights());
        for (const std::string &share : request_.explain ? predictor.parameters().further_shares()
                                                         : std::vector<std::string>()) {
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

    void add(const Predictor &predictor, std::span<const ScoredPair> links) {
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
        const auto name = [&](Node node) { return network_.nodes[network_.snapshot.id_of(node)]; };
        for (std::size_t i = 0; i < links.size(); ++i) {
            check_interruption();
            const auto &[pair, score] = links[i];
            std::vector<Cell> cells{name(pair.u), name(pair.v), score};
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
                const ExplainedLink link{network_, target, pair, explanations[i],
                                         predictor.parameters().own_arms_seen()};
                cells.emplace_back(reason_for(link));
                if (request_.wants_pictures() && ++links_of_target_ <= links_drawn) {
                    answer_.pictures.push_back(
                        reason_figure(link, name_of(method_), links_of_target_));
                }
            }
            append_marks(predictor, links[i], cells);
            append_late_cells(predictor, request_.explain ? &explanations[i] : nullptr, cells);
            answer_.table.add_row(std::move(cells));
        }
    }

    Answer finish() && { return std::move(answer_); }

private:
    /// With one target named, the layer column would only tie the list to it when it is read back.
    [[nodiscard]] bool names_layers() const { return request_.targets.size() != 1; }
    [[nodiscard]] const std::string &set_of(Node node) const {
        const Shape &shape = network_.snapshot.shape();
        return shape.type_names[shape.type_of_id[network_.snapshot.id_of(node)]];
    }

    /// The shards' best links must be merged, which their lists need not.
    [[nodiscard]] bool gives_order() const {
        return request_.given.contains("shard") && !request_.options.per_node;
    }

    /// A text that sorts as a single run lists its links: by target, falling score, and pair.
    [[nodiscard]] std::string order_of(const PairSpace &space, const ScoredPair &link) const {
        const auto place = std::ranges::find(targets_, space.target()) - targets_.begin();
        const auto digits = [](std::uint64_t number) {
            return hexadecimal(static_cast<std::uint32_t>(number >> 32U), 8) +
                   hexadecimal(static_cast<std::uint32_t>(number), 8);
        };
        // The letter keeps a spreadsheet from taking it for a number.
        return 'k' + hexadecimal(static_cast<std::uint32_t>(place), 4) +
               digits(static_cast<std::uint64_t>(INT64_MAX / 2 - tie_key(link.score))) +
               digits(space.key(link.pair));
    }

    /// Other pairs cannot be links already.
    [[nodiscard]] bool marks_links() const {
        return request_.command == Command::score || request_.options.recurring;
    }

    [[nodiscard]] bool has_probability() const { return entry_of(method_).gives_probabilities; }

    void add_explanation_columns() {
        using enum Column::Kind;
        auto &columns = answer_.table.columns;
        for (const std::string &share : causes_of(method_).share_names) {
            columns.push_back({share, real, true});
        }
        for (const auto &[name, causes] : causes_of(method_).lists) {
            columns.push_back({name, text, true});
        }
    }

    /// They come last, so that the other columns keep their places.
    void add_late_column(const std::string &name) {
        if (std::ranges::count(late_columns_, name) == 0) {
            late_columns_.push_back(name);
            answer_.table.columns.push_back({name,
                                             Column::Kind::real,
                                             true,
                                             {},
                                             std::vector<double>(table().row_count(), NAN)});
        }
    }

    void append_marks(const Predictor &predictor, const ScoredPair &link,
                      std::vector<Cell> &cells) const {
        if (marks_links()) {
            cells.emplace_back(predictor.is_link(link.pair) ? "yes" : "no");
        }
        if (network_.shares_ids) {
            cells.emplace_back(set_of(link.pair.u));
            cells.emplace_back(set_of(link.pair.v));
        }
        if (ordered_space_) {
            cells.emplace_back(order_of(*ordered_space_, link));
        }
    }

    void append_late_cells(const Predictor &predictor, const Explanation *explanation,
                           std::vector<Cell> &cells) const {
        for (const std::string &column : late_columns_) {
            const bool is_share = column != "span" && explanation != nullptr;
            cells.emplace_back(is_share ? share_in(*explanation, column)
                                        : predictor.parameters().span());
        }
    }

    void append_explanation(const Explanation &explanation, double score,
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

    const Network &network_;
    ModelSource source_;
    const Request &request_ = source_.request();
    Method method_ = source_.method();
    std::vector<Layer> targets_ = targets_of(network_, request_);
    /// The current target's pairs, if the links get their order.
    std::optional<PairSpace> ordered_space_;
    Answer answer_{{}, weights_table(network_)};
    std::vector<std::string> late_columns_;
    std::size_t links_of_target_ = 0;
    bool is_empty_ = true;
};

void note_impossible_pairs(const Problem &problem, std::span<const Pair> pairs) {
    if (problem.training().shape().type_names.empty()) {
        return;
    }
    const PairSpace space = problem.all_pairs();
    if (const auto count = std::ranges::count_if(
            pairs, [&](Pair pair) { return !space.contains(space.canonical(pair)); })) {
        note("layer ", shown(problem.network.layers[problem.target]),
             " has no links from the source's set to the target's for ",
             counted(static_cast<std::size_t>(count), "pair"),
             ", whose scores therefore mean little");
    }
}

void add_lists(const Predictor &predictor, const Request &request, LinkList &list,
               const Spill &spill) {
    const auto k = static_cast<std::size_t>(request.options.per_node.value_or(0));
    if (!request.stream) {
        list.add(predictor, predictor.best(k, true, {}, request.min_score));
        return;
    }
    const std::vector<Node> nodes = predictor.listed_nodes();

    const std::size_t batch = std::max(links_in_batch / k, rows_per_batch * worker_count());
    Steps steps((nodes.size() + batch - 1) / batch, static_cast<double>(nodes.size()));
    for (std::span rest(nodes); !rest.empty(); rest = rest.subspan(std::min(batch, rest.size()))) {
        const auto own = rest.first(std::min(batch, rest.size()));
        steps.begin_next(static_cast<double>(own.size()));
        list.add(predictor,
                 predictor.lists(k, std::vector(own.begin(), own.end()), request.min_score));
        if (list.table().row_count() >= links_in_batch / 2) {
            spill(list.table());
        }
    }
}

} // namespace

Answer predict_command(const Network &network, const Request &request, const Spill &spill) {
    LinkList table(network, request);
    for_each_testable(network, table.targets(), [&](Layer target) {
        const Predictor predictor = table.start(target);
        if (request.options.per_node) {
            add_lists(predictor, request, table, spill);
        } else {
            table.add(predictor, predictor.best(request.top, false, {}, request.min_score));
        }
    });
    if (request.min_score && request.options.per_node && table.is_empty()) {
        note("no candidate scores ", *request.min_score, " or more");
    }
    return std::move(table).finish();
}

Answer score_command(const Network &network, const Request &request, const PairList &pairs) {
    LinkList table(network, request);
    const PairResolver resolver(network);
    std::vector<Layer> targets = table.targets();
    const auto rows = resolver.rows_by_target(pairs, targets);
    std::erase_if(targets, [&](Layer target) { return rows[target].empty(); });
    for_each_testable(network, targets, [&](Layer target) {
        std::vector<Pair> wanted;
        for (const std::size_t row : rows[target]) {
            if (!request.skip_unknown || resolver.find(pairs, pairs.pairs[row], target)) {
                wanted.push_back(resolver.at(pairs, pairs.pairs[row], target));
            }
        }
        if (wanted.size() < rows[target].size()) {
            note("skipped ", counted(rows[target].size() - wanted.size(), "pair"),
                 " with an unknown node");
        }
        const Predictor predictor = table.start(target);
        note_impossible_pairs(predictor.problem(), wanted);
        std::vector<ScoredPair> links(wanted.size());
        std::ranges::transform(wanted, predictor.score(wanted), links.begin(),
                               [](Pair pair, double score) {
                                   return ScoredPair{pair, score};
                               });
        table.add(predictor, links);
    });
    return std::move(table).finish();
}

Answer fit_command(const Network &network, const Request &request) {
    const std::vector<Layer> targets = targets_of(network, request);
    if (targets.size() != 1) {
        fail("a model predicts one layer; give ", spelled("target"), " one of ",
             listed(network.layers.all()));
    }
    const Predictor predictor = ModelSource(network, request).predictor_for(targets[0]);
    using enum Column::Kind;
    Answer answer{{{{"target", text}, {"method", text}}},
                  weights_table(network),
                  {{{"feature", text}, {"coefficient", real}}},
                  {},
                  model_text(predictor)};
    answer.table.add_row({network.layers[targets[0]], name_of(predictor.problem().options.method)});
    add_weights(answer.weights, predictor.problem(), predictor.parameters().weights());
    for (const auto &[feature, coefficient] : predictor.parameters().coefficients()) {
        answer.details.add_row({feature, coefficient});
    }
    return answer;
}

} // namespace linkplex::detail
