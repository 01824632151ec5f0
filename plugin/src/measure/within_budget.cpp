#include "measure/within_budget.hpp"

#include "measure/all_pairs.hpp"
#include "measure/estimates.hpp"
#include "measure/local_ranks.hpp"
#include "options/spelling.hpp"

namespace linkplex::detail {
namespace {

Ranking rank_or_estimate(const Scorer &scorer, const Problem &problem,
                         std::span<const Pair> links) {
    const WorkBudget &budget = problem.budget;
    const PairSpace space = problem.measured_pairs();
    const auto rows = static_cast<double>(space.nodes_at(End::source).size());
    if (rows * scorer.row_seconds(space) <= budget.short_wait * budget.share_of_test) {
        return rank_against_all_pairs(scorer, space, links);
    }
    const auto rough = scorer.rough();
    if (!rough) {
        const std::size_t draws =
            std::clamp(40 * links.size(), budget.fewest_estimate_pairs, budget.most_estimate_pairs);
        return rank_against_sample(scorer, space, links, draws, problem.options.seed);
    }
    if (!budget.allows_rough_scores) {
        return rank_against_all_pairs(scorer, space, links);
    }
    const double affordable_rows = budget.short_wait / rough->row_seconds(space);
    if (affordable_rows < budget.fewest_sampled_rows) {
        throw Unsuitable(concat("the network is too large for a quick estimate; ", spelled("exact"),
                                " scores all pairs"));
    }
    const double sampled_rows =
        std::min(affordable_rows,
                 std::max(budget.share_of_test * affordable_rows, 4 * budget.fewest_sampled_rows));
    return rank_within_rows(*rough, space, links, static_cast<std::size_t>(sampled_rows),
                            problem.options.seed);
}

bool can_rank(std::size_t links, const Scorer &scorer, const PairSpace &space,
              const WorkBudget &budget) {
    const std::size_t ends = space.two_mode() ? links : 2 * links;
    const std::size_t rows = std::min<std::size_t>(ends, space.network().node_count());
    return budget.ranked_links == SIZE_MAX ||
           static_cast<double>(rows) * scorer.row_seconds(space) <=
               (space.ordered() ? budget.long_wait : budget.short_wait / 2);
}

} // namespace

Ranking rank_within_budget(const Scorer &scorer, const Problem &problem,
                           std::span<const Pair> links) {
    return naming_layer(problem, [&] { return rank_or_estimate(scorer, problem, links); });
}

Ranks local_ranks_within_budget(const Scorer &scorer, const Problem &problem,
                                std::span<const Pair> links, std::span<const Pair> known) {
    const WorkBudget &budget = problem.budget;
    const PairSpace space = problem.measured_pairs();
    const bool is_large = space.network().arc_count() > budget.arcs_for_all_ranks;
    std::size_t ranked = std::min(links.size(), budget.ranked_links / (is_large ? 10 : 1));

    // Rough scores are tried first, and then fewer links.
    const auto rough = can_rank(ranked, scorer, space, budget) ? nullptr : scorer.rough();
    const Scorer &used = rough ? *rough : scorer;
    while (!can_rank(ranked, used, space, budget)) {
        ranked /= 2;
        if (ranked < budget.fewest_ranked_links) {
            note("the network is too large for the MRR and hits of this method; ", spelled("exact"),
                 " computes them all the same");
            return {};
        }
    }
    if (ranked < links.size()) {
        note("MRR and hits are estimated from ", ranked,
             " test links, with a standard error of at most ",
             std::ceil(500 / std::sqrt(ranked)) / 1000, "; ", spelled("exact"), " uses all");
    }
    std::vector<Pair> left_out(links.begin(), links.end());
    left_out.insert(left_out.end(), known.begin(), known.end());
    const bool wants_both_ends =
        problem.options.keep_ranks &&
        (budget.ranked_links == SIZE_MAX || can_rank(2 * ranked, used, space, budget));
    return summary_of(rank_locally(used, space, links.first(ranked), left_out, wants_both_ends),
                      !space.two_mode(), problem.options);
}

} // namespace linkplex::detail
