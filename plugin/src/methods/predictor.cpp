#include "methods/predictor.hpp"

#include "options/spelling.hpp"
#include "score/shards.hpp"

namespace linkplex::detail {
namespace {

/// Largest first; ties by name.
void sort_causes(std::vector<NamedValue> &causes) {
    std::sort(causes.begin(), causes.end(), [](const NamedValue &a, const NamedValue &b) {
        const TieKey difference = tie_key(a.value) - tie_key(b.value);
        return difference != 0 ? difference > 0 : a.name < b.name;
    });
}

} // namespace

const Causes &causes_of(Method method) {
    if (!entry_of(method).explains()) {
        fail("only ", methods_that(&MethodEntry::explains),
             " can explain their scores; choose one of them");
    }
    return entry_of(method).causes;
}

void check_has_rules(Method method) {
    if (!entry_of(method).has_rules) {
        fail("only ", methods_that(&MethodEntry::has_rules),
             " has rules and paths along them; choose it as the method");
    }
}

void check_suitable(const Problem &problem) {
    if (entry_for(problem.options).needs_repeats && !problem.options.recurring) {
        throw Unsuitable(concat(name_of(problem.options.method),
                                " scores only pairs that are linked already; give ",
                                spelled("recurring")));
    }
    if (entry_for(problem.options).needs_triads && !problem.all_pairs().has_triads()) {
        throw Unsuitable(concat(name_of(problem.options.method), " can only give zeros for layer ",
                                shown(problem.network.layers[problem.target]),
                                ", whose two sides share no neighbours; methods that work are ",
                                methods_that(std::not_fn(&MethodEntry::needs_triads))));
    }
}

Fit Predictor::fit_method(const Problem &problem, FitFor purpose) {
    check_suitable(problem);
    return naming_layer(problem, [&] { return entry_for(problem.options).fit(problem, purpose); });
}

Predictor::Predictor(Problem problem, const Fit &fit)
    : problem_(std::move(problem)), parameters_(fit.parameters),
      scorer_(fit.scorer ? fit.scorer : parameters_->bind(problem_)) {}

bool Predictor::is_link(Pair pair) const {
    const Snapshot &network = problem_.training();
    const auto arc = network.find_arc(pair);
    return arc && network.has_arm(*arc, network.arms().out(problem_.target));
}

const Predictor::AllPairs &Predictor::all_pairs() const {
    return kept_->once<AllPairs>([&] {
        PairSpace space = problem_.listed_pairs();
        const double seconds =
            static_cast<double>(space.nodes_at(End::source).size()) * scorer_->row_seconds(space);
        return std::make_shared<AllPairs>(AllPairs{std::move(space), seconds});
    });
}

std::optional<std::vector<Node>> Predictor::selected_nodes() const {
    const auto &ids = problem_.options.selection.nodes;
    if (!ids) {
        return std::nullopt;
    }
    std::vector<Node> nodes(ids->size());
    std::ranges::transform(*ids, nodes.begin(), [&](igraph_integer_t id) {
        return problem_.training().node_of(NodeId(id));
    });
    return nodes;
}

std::vector<Node> Predictor::listed_nodes(std::optional<std::vector<Node>> nodes) const {
    LinkQuery query{all_pairs().space, Excluded::nothing, 0, true,
                    nodes ? std::move(nodes) : selected_nodes()};
    query.incoming = problem_.options.selection.incoming && query.space.ordered();
    return run_of_shard(problem_.training(), query.rows(), problem_.options.selection.shard);
}

std::vector<ScoredPair> Predictor::best(const LinkQuery &query) const {
    // By all rows and not by those asked for, so that a node's list is the same in any company.
    const WorkBudget &budget = problem_.budget;
    const bool is_slow =
        all_pairs().seconds > (query.is_overall() ? budget.wait_for_best : budget.long_wait);
    const auto shortlist = is_slow ? scorer_->shortlist(query) : nullptr;
    return best_links(shortlist ? *shortlist : *scorer_, query);
}

std::vector<ScoredPair> Predictor::best_selected(std::size_t k, bool per_node,
                                                 std::optional<std::vector<Node>> nodes,
                                                 std::optional<double> least) const {
    if (least && std::isnan(*least)) {
        fail("the least score is NaN; give a number");
    }
    const Selection &selection = problem_.options.selection;
    std::optional<PairSpace> narrowed;
    if (selection.partners || !selection.without_partners.empty() || !selection.avoid.empty()) {
        narrowed.emplace(all_pairs().space.narrowed(
            selection, per_node || nodes ? Scope::each_node : Scope::whole_network));
    } else if (!per_node && !nodes && problem_.rule_for_rows == Protocol::respondents) {
        if (const UnknownRows unknown = problem_.unknown_rows()) {
            note("listing only the pairs that unknown rows leave open; ",
                 spelled("protocol", "uniform"), " lists those of the other rows too");
            narrowed.emplace(unknown.part_of(all_pairs().space, true));
        }
    }
    LinkQuery query{narrowed ? *narrowed : all_pairs().space,
                    excluded_for(problem_.options.candidates), k, per_node, std::move(nodes)};
    query.least = least.value_or(query.least);
    query.shard = selection.shard;
    query.incoming = selection.incoming && query.space.ordered();
    return best(query);
}

std::vector<ScoredPair> Predictor::lists(std::size_t k, std::vector<Node> nodes,
                                         std::optional<double> least) const {
    return best_selected(k, true, std::move(nodes), least);
}

std::vector<ScoredPair> Predictor::best(std::size_t k, bool per_node,
                                        std::optional<std::vector<Node>> nodes,
                                        std::optional<double> least) const {
    if (per_node) {
        return lists(k, listed_nodes(std::move(nodes)), least);
    }
    std::vector<ScoredPair> links =
        best_selected(k, false, nodes ? std::move(nodes) : selected_nodes(), least);
    note_if_short(links.size(), k, least);
    return links;
}

void Predictor::note_if_short(std::size_t found, std::size_t k, std::optional<double> least) const {
    if (problem_.options.selection.shard.count > 1) {
        return;
    }
    const std::string layer = shown(problem_.network.layers[problem_.target]);
    if (least && found == 0) {
        note("no candidate of layer ", layer, " scores ", *least, " or more");
    } else if (!least && found < k) {
        note("layer ", layer, " has only ", counted(found, "candidate"),
             " with a score other than zero");
    }
}

std::vector<double> Predictor::probabilities(std::span<const double> scores,
                                             std::span<const Pair> pairs, double missing) const {
    const PairSpace &space = all_pairs().space;
    const Options &options = problem_.options;
    const bool asks_for_unlinked =
        options.candidates == Candidates::unlinked || !options.selection.avoid.empty();
    const auto &unknown = kept_->once<Unknown>([&] {
        return std::make_shared<Unknown>(Unknown{
            problem_.unknown_rows(), problem_.all_pairs().barring(problem_.gaps().unknown_pairs)});
    });
    const auto standing_of = [&](Pair pair) {
        if (unknown.rows.hold(pair)) {
            return Standing::in_unknown_row;
        }
        if (space.network().has_newcomer(pair)) {
            return Standing::newcomer;
        }
        if (unknown.pairs.is_barred(pair)) {
            return Standing::unknown;
        }
        const auto arc = asks_for_unlinked ? space.network().find_arc(pair) : std::nullopt;
        return asks_for_unlinked && !(arc && space.network().multiplicity(*arc) > 0)
                   ? Standing::unlinked
                   : Standing::known;
    };
    std::vector<double> chances(scores.size());
    for (std::size_t i = 0; i < scores.size(); ++i) {
        const Pair pair = pairs.empty() ? Pair{} : space.canonical(pairs[i]);
        chances[i] = !pairs.empty() && space.is_barred(pair)
                         ? 0
                         : parameters_->probability(
                               problem_, scores[i],
                               pairs.empty() ? Standing::known : standing_of(pair), missing);
    }
    if (std::ranges::any_of(chances, [](double chance) { return std::isnan(chance); })) {
        note("layer ", shown(problem_.network.layers[problem_.target]),
             " has too few links to give probabilities, and its scores are unreliable");
    }
    return chances;
}

std::vector<Explanation> Predictor::explain(std::span<const Pair> pairs) const {
    const Causes &causes = causes_of(problem_.options.method);
    std::vector<Explanation> explanations = parameters_->explain(problem_, *scorer_, pairs);
    for (Explanation &explanation : explanations) {
        for (const auto &[name, list] : causes.lists) {
            sort_causes(explanation.*list);
        }
    }
    return explanations;
}

} // namespace linkplex::detail
