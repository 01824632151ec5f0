// Scores and explains pairs by the learned model.
#include "methods/learned/features.hpp"
#include "methods/learned/model.hpp"
#include "methods/learned/shortlist.hpp"

namespace linkplex::detail {
namespace {

constexpr double row_steps_in_second = 1e9;
constexpr double steps_for_each_pair = 50;
constexpr std::size_t paths_named = 3;

/// In the order of Family.
constexpr std::array family_names{"triads", "shared_neighbours", "longer_paths", "degrees",
                                  "other_layers"};

class LearnedScorer : public Scorer {
public:
    LearnedScorer(const LearnedModel &model, const Problem &problem)
        : Scorer(problem.training(), problem.all_pairs().ordered()), space_(problem.all_pairs()),
          budget_(problem.budget), features_(problem, model.layout), intercept_(model.intercept) {
        if (!std::ranges::equal(model.slopes, features_.list(), {}, &Coefficient::key,
                                &Feature::key)) {
            fail("the model's features do not fit this network; fit it again");
        }
        note_features_left_out(model.layout);
        std::ranges::transform(model.slopes, std::back_inserter(slopes_), &Coefficient::slope);
    }

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, observer = std::make_shared<Features::Observer>(features_)](
                   const RowRequest &request, Row &row) {
            observer->move_to(request.u, request.as);
            const auto add = [&](Node v) {
                if (v < request.end && !row.blocked(v)) {
                    row.add(v, log_odds(observer->values(v)));
                }
            };
            if (request.partners != nullptr) {
                std::ranges::for_each(*request.partners, add);
            } else {
                for (Node v = 0; v < request.end; ++v) {
                    add(v);
                }
            }
        };
    }

    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        std::vector<double> scores(pairs.size());
        describe(pairs,
                 [&](std::size_t i, const FeatureValues &values) { scores[i] = log_odds(values); });
        return scores;
    }

    /// No pair scores zero, so each row costs all that its partners have.
    [[nodiscard]] double row_seconds(const PairSpace &space) const override {
        double row_steps = 0;
        for (const Node node : space.nodes_at(End::target)) {
            row_steps += network().degree(node) + steps_for_each_pair;
        }
        return row_steps / row_steps_in_second;
    }

    [[nodiscard]] std::unique_ptr<Scorer> shortlist(const LinkQuery &query) const override {
        return shortlist_for(*this, query, budget_);
    }

    [[nodiscard]] const std::vector<Feature> &features() const { return features_.list(); }

    /// From the node whose row lists the pair, so that both give the same bits.
    void describe(std::span<const Pair> pairs,
                  const std::function<void(std::size_t, const FeatureValues &)> &visit) const {
        std::vector<Pair> listed(pairs.size());
        std::ranges::transform(pairs, listed.begin(),
                               [&](Pair pair) { return space_.canonical(pair); });
        features_.for_each(listed, visit);
    }

private:
    [[nodiscard]] double log_odds(const FeatureValues &values) const {
        // Two sums, so that each addition need not wait for the one before.
        std::array<double, 2> sums{intercept_, 0};
        for (const auto [slot, value] : values.entries()) {
            sums = {sums[1], sums[0] + slopes_[slot] * value};
        }
        return sums[0] + sums[1];
    }

    PairSpace space_;
    WorkBudget budget_;
    Features features_;
    double intercept_;
    std::vector<double> slopes_;
};

std::vector<std::string> share_names() {
    std::vector<std::string> names(family_names.begin(), family_names.end());
    names.emplace_back("baseline");
    return names;
}

/// The shared neighbours or, if there are none, the paths of three steps. Quiet nodes count most.
void add_connecting_paths(const Problem &problem, Pair pair, Explanation &explanation) {
    const Snapshot &network = problem.training();
    std::vector<std::pair<double, Pair>> paths;
    const auto add_paths_from = [&](Node start, double weight) {
        network.for_each_shared_neighbour({start, pair.v}, [&](Node x, Arc to_start, Arc to_v) {
            if (x != pair.u && network.multiplicity(to_start) > 0 &&
                network.multiplicity(to_v) > 0) {
                paths.push_back({weight / std::sqrt(network.degree(x)), {start, x}});
            }
        });
    };
    add_paths_from(pair.u, 1);
    const bool shares_neighbours = !paths.empty();
    for (Arc arc = network.first_arc(pair.u); !shares_neighbours && arc < network.end_arc(pair.u);
         ++arc) {
        if (const Node w = network.head(arc); w != pair.v && network.multiplicity(arc) > 0) {
            add_paths_from(w, 1 / std::sqrt(network.degree(w)));
        }
    }
    double total = 0;
    for (const auto &[weight, nodes] : paths) {
        total += weight;
    }
    std::ranges::stable_sort(paths, std::greater(), [](const auto &path) { return path.first; });
    const auto name = [&](Node node) { return problem.network.nodes[network.id_of(node)]; };
    for (const auto &[weight, nodes] : std::span(paths).first(
             shares_neighbours ? paths.size() : std::min(paths.size(), paths_named))) {
        explanation.paths.push_back(
            {shares_neighbours ? name(nodes.v) : name(nodes.u) + " > " + name(nodes.v),
             weight / total});
    }
    for (const auto &[weight, nodes] :
         std::span(paths).first(std::min(paths.size(), most_routes))) {
        const auto first = static_cast<igraph_integer_t>(network.id_of(nodes.u));
        const auto last = static_cast<igraph_integer_t>(network.id_of(nodes.v));
        explanation.routes.push_back(shares_neighbours ? std::vector{last}
                                                       : std::vector{first, last});
    }
}

} // namespace

std::unique_ptr<Scorer> LearnedModel::bind(const Problem &problem) const {
    return std::make_unique<LearnedScorer>(*this, problem);
}

std::vector<NamedValue> LearnedModel::coefficients() const {
    std::vector<NamedValue> values(slopes.size());
    std::ranges::transform(slopes, values.begin(), [](const Coefficient &own) {
        return NamedValue{own.name, own.slope * own.spread};
    });
    return values;
}

std::vector<Explanation> LearnedModel::explain(const Problem &problem, const Scorer &scorer,
                                               std::span<const Pair> pairs) const {
    Explanation blank;
    for (const std::string &name : share_names()) {
        blank.shares.push_back({name, 0});
    }
    blank.shares.back().value = intercept;
    blank.features.push_back(blank.shares.back());
    std::vector<Explanation> explanations(pairs.size(), blank);
    const auto &bound = dynamic_cast<const LearnedScorer &>(scorer);
    bound.describe(pairs, [&](std::size_t i, const FeatureValues &values) {
        for (const auto [slot, value] : values.entries()) {
            const Feature &feature = bound.features()[slot];
            if (const double share = slopes[slot].slope * value; share != 0) {
                explanations[i].shares[static_cast<std::size_t>(feature.family)].value += share;
                explanations[i].features.push_back({feature.name, share});
            }
        }
        add_connecting_paths(problem, pairs[i], explanations[i]);
    });
    return explanations;
}

MethodEntry learned_method() {
    return {.title = "learned model",
            .fit = fit_learned,
            .load = load_learned,
            .listed = MethodEntry::Listed::in_report,
            .tuning = MethodEntry::Tuning::coefficients,
            .causes = {share_names(),
                       {{"features", &Explanation::features}, {"paths", &Explanation::paths}}},
            .stands_in = true,
            .gives_probabilities = true,
            .samples_by_node_order = true};
}

} // namespace linkplex::detail
