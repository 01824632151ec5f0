#include "methods/predictor.hpp"

#include "measure/all_pairs.hpp"
#include "measure/sampling.hpp"
#include "problem/splits.hpp"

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

const Explainer &explainer_of(Method method) {
    if (!entry_of(method).explains()) {
        fail("only ", methods_that(&MethodEntry::explains),
             " can explain their scores; choose one of them");
    }
    return entry_of(method).explainer;
}

Fit Predictor::fit_method(const Problem &problem, Validate validate) {
    return naming_layer(problem, [&] { return entry_for(problem.options).fit(problem, validate); });
}

Predictor::Predictor(Problem problem, Parameters parameters)
    : problem_(std::move(problem)), parameters_(std::move(parameters)),
      scorer_(entry_for(problem_.options).bind(parameters_, problem_)) {}

std::vector<NamedValue> Predictor::coefficients() const {
    std::vector<NamedValue> values;
    for (const Coefficient &coefficient : parameters_.coefficients) {
        values.push_back({coefficient.name, coefficient.slope * coefficient.spread});
    }
    return values;
}

std::vector<ScoredPair> Predictor::best(std::size_t k, bool per_node,
                                        std::optional<std::vector<Node>> nodes) const {
    const std::size_t rows = nodes ? nodes->size() : scorer_->network().node_count();
    const LinkQuery query{
        {problem_.target, problem_.options.candidates}, k, per_node, std::move(nodes)};
    return scorer_->scores_whole_rows(rows)
               ? best_links(*scorer_, query)
               : best_links_among(*scorer_, query, scorer_->shortlist(query));
}

std::vector<Explanation> Predictor::explain(std::span<const Pair> pairs) const {
    const Explainer &explainer = explainer_of(problem_.options.method);
    std::vector<Explanation> explanations = explainer.explain(parameters_, problem_, pairs);
    for (Explanation &explanation : explanations) {
        for (const auto &[name, causes] : explainer.causes) {
            sort_causes(explanation.*causes);
        }
    }
    return explanations;
}

Ranking Predictor::rank(std::span<const Pair> positives) const {
    const PairSpace space(problem_.training(), cold_of(problem_.options));
    return naming_layer(problem_, [&] {
        if (scorer_->scores_whole_rows(space.network().node_count())) {
            return rank_against_all_pairs(*scorer_, space, problem_.target, positives);
        }
        return rank_against_sample(*scorer_, space, problem_.target, positives,
                                   problem_.options.seed);
    });
}

} // namespace linkplex::detail
