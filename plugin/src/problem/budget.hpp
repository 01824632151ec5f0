// Every limit at which exact work gives way to a sample, a shortlist or a search. They count work
// and not time, so that a result is the same on any machine; "seconds" are those of a formula for
// two cores.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace linkplex::detail {

struct WorkBudget {
    // Listing and measuring, for the methods whose rows are dense.

    /// Whole rows that take longer give way to a shortlist or a sample.
    double short_wait = 0.8;
    /// The same for the best links of a whole network, of which a shortlist misses hardly any.
    double wait_for_best = 0.3;
    /// The share of that wait that a test gets, if it is one of many.
    double share_of_test = 1;
    /// Whoever asks about each node, or for ranks with a direction, is taken to wait longer.
    double long_wait = 6;
    /// Past this Katz is refused, and learned keeps even a shortlist that misses many.
    double longest_wait = 60;
    /// Whether scores that are right to a few digits may stand in for exact ones in the metrics.
    bool allows_rough_scores = true;
    /// The test links that MRR and hits come from; a tenth as many past `arcs_for_all_ranks`.
    std::size_t ranked_links = 20'000;
    double arcs_for_all_ranks = 2.5e6;
    /// With fewer rows, or ranked links, an estimate would be too coarse to give.
    double fewest_sampled_rows = 250;
    std::size_t fewest_ranked_links = 200;
    /// The non-links that an estimate ranks against: 40 for each test link, within these bounds.
    std::size_t fewest_estimate_pairs = 200'000;
    std::size_t most_estimate_pairs = 1'200'000;
    /// A report does not repeat a test that hides so many links.
    double links_for_one_split = 1'000;
    /// The steps of a rolling test that have rows. Each indexes the network anew.
    std::size_t most_steps = 10'000;
    /// Past so many layers, and up to so many arcs, each thread takes whole targets.
    std::size_t layers_in_turn = 16;
    double arcs_side_by_side = 1e6;
    /// igraph's baselines return a dense matrix, so larger networks go to our sparse product.
    std::size_t nodes_for_igraph = 1000;

    // Tuning.

    /// Past this many two-step paths, the weights are tuned on a sample of pairs.
    double paths_for_tuning = 1e6;
    /// Whether the AUC, which needs far fewer pairs than Precision, gets a smaller sample sooner.
    bool tunes_auc_quickly = true;
    /// With these sizes an AUC's standard error, at most sqrt(1/4 / 5000 + 1/4 / 6000), is below
    /// 0.01. Whatever else judges a method or a layer by a sample takes as many links.
    std::size_t sampled_links = 5'000;
    std::size_t sampled_pairs = 50'000;
    std::size_t fewest_sampled_pairs = 6'000;
    /// Up to this many two-step paths or pairs, the whole grid takes some tenths of a second.
    double pairs_for_grid = 5'000;
    /// Up to this many weights, moving one at a time is quick, and no smooth AUC can mislead it.
    std::size_t weights_moved_singly = 12;
    /// What a layer adds is found by fitting again without it, for up to this many layers.
    std::size_t layers_refitted = 8;
    /// Past this, the extra split that tells whether a method beats chance would be felt.
    double arcs_for_validation = 400'000;

    // The learned model.

    /// The links and the non-links that it is fitted on at most.
    std::size_t fitted_links = 20'000;
    std::size_t fitted_pairs = 100'000;
    /// The share of the target that a fold hides. Small folds leave the features close to those of
    /// the whole network.
    double fitted_fraction = 0.1;
    /// Each fold of a fit for all layers needs rules of its own, so its folds stop at this share of
    /// the links wanted.
    double share_in_joint_folds = 0.2;
    /// From so many links in the target, and so many nodes, a trial can tell which costly blocks
    /// add nothing, and saves more than it costs.
    std::size_t links_for_choice_of_blocks = 5'000;
    double nodes_for_choice_of_blocks = 2'500;
    /// The two-step paths of all its folds together, and those of a shortlist by two steps.
    double paths_in_long_pass = 4e8;
    /// Similar nodes and clustering each cost a pass over all two-step paths for each fold.
    double paths_for_similar_nodes = 5e8;
    /// Twice as many where no triad can stand in for them.
    double nodes_for_similar_nodes = 100'000;
    double paths_for_clustering = 5e7;
    /// Latent groups are fitted anew for each fold.
    double links_for_latent_groups = 100'000;
    /// The arcs that the longer walks from one node may cross.
    double arcs_in_walks = 60'000;
    /// Every node's list pays for its walks, so past this many nodes they may cross a twentieth.
    double nodes_for_far_walks = 50'000;
    /// With more neighbours than this, three steps already tell near from far, so only a network
    /// of few arcs is walked further.
    double degree_for_walks = 10;
    double arcs_always_walked = 4'000;
    /// With more possible partners than this, a sample of pairs holds too few of each node's best,
    /// so it is also fitted on the lists of so many nodes, each of so many candidates.
    std::size_t partners_for_lists = 2'000;
    double degree_for_lists = 6;
    std::size_t fitted_lists = 3'000;
    std::size_t fitted_list_length = 80;
    /// A shortlist is as long as it takes to hold this share of the best partners of some probed
    /// nodes.
    double share_shortlisted = 0.98;
    std::size_t probed_nodes = 256;
    /// The candidates among which those best are sought, for lists of ten.
    std::size_t probed_partners = 600;
    /// Each run checks its shortlist on so many nodes, against one of so many partners, and widens
    /// it until it holds this share of their best.
    std::size_t checked_nodes = 64;
    std::size_t widest_shortlist = 8'000;
    double share_checked = 0.97;
    /// The best links of a whole network are first sought among so many pairs, or in shortlists
    /// that are so many times narrower than those for lists of ten.
    std::size_t pairs_shortlisted = 200'000;
    std::size_t first_pass_narrower_by = 4;
    /// Those pairs are held in memory, so in a network of very many nodes the shortlists narrow
    /// further, but not below this length.
    std::size_t most_pairs_shortlisted = 16'000'000;
    std::size_t narrowest_first_pass = 10;
    /// Past `paths_in_long_pass`: the best pairs by MAA, and those that other layers link.
    std::size_t best_by_maa = 200'000;
    std::size_t linked_elsewhere = 500'000;
    /// Then the nodes of the best links are searched again, so many at most, among so many
    /// partners.
    std::size_t nodes_searched_again = 4'000;
    std::size_t partners_searched_again = 1'000;

    /// Rules need a second index of the links, of 32 bytes for each, and each node's list walks
    /// them. With one undirected layer they add only reasons, so there they stop sooner.
    double arcs_for_rules = 4e6;
    double arcs_for_rules_of_one_layer = 2e5;
    std::size_t longest_rule = 6;
    /// The links whose paths are sought, twice as many in a sparse network, and the links that
    /// each search may cross.
    std::size_t mined_links = 2'000;
    double most_effort_for_paths = 2'000;
    /// The rules that are weighed for a target, by each of two merits.
    std::size_t rules_if_dense = 24;
    std::size_t rules_if_sparse = 60;
    /// The links that the rules may cross for the lists of all nodes; for each, no more than so
    /// many times its two-step paths, which the other features cross; and no fewer than so many.
    double work_in_rules = 3e8;
    double rules_for_two_steps = 4;
    double least_work_in_rules = 2'000;

    /// With more layers than this, one model may serve them all. It serves a target with too few
    /// links for slopes of its own. It serves all, if more targets are asked for, and those that
    /// have enough links, times the nodes, are too many.
    std::size_t layers_fitted_alone = 4;
    std::size_t links_for_own_slopes = 100;
    std::size_t nodes_fitted_alone = 8'000;
    /// Past both of these it serves any target. Few of so many nodes can stand at a layer's ends,
    /// and a fit for that layer alone then ranks its best links badly.
    std::size_t layers_of_knowledge_graph = 16;
    std::size_t nodes_of_knowledge_graph = 1'000;
    /// The stretches of the past that a fit for all layers may rehearse on.
    std::size_t rehearsals_for_all_layers = 30;

    /// Such a fit has fewer features and more rules. It learns mostly from lists.
    void suit_all_layers() {
        fitted_links = 5'000;
        fitted_pairs = 40'000;
        fitted_lists = 2 * fitted_links;
        fitted_list_length = 20;
        mined_links = 60'000;
        most_effort_for_paths = 20'000;
        rules_if_dense = 300;
        rules_if_sparse = 1000;
        work_in_rules *= 10;
        rules_for_two_steps = HUGE_VAL;
    }

    /// On a large network, the slopes of a model without rules settle with fewer examples. Between
    /// two modes the lists decide, and so stay.
    void suit_plain_model(bool is_two_mode) {
        fitted_links = std::min<std::size_t>(fitted_links, 5'000);
        fitted_pairs = std::min<std::size_t>(fitted_pairs, 40'000);
        fitted_lists /= is_two_mode ? 1 : 3;
    }

    /// A fit that only decides between two choices.
    void suit_trial() {
        fitted_links = 1'500;
        fitted_pairs = 15'000;
        fitted_fraction = 0.2;
        fitted_lists = 0;
    }

    /// A report measures many methods, and shows three digits of each figure.
    void suit_report() {
        share_of_test = 0.25;
        fewest_estimate_pairs /= 4;
        most_estimate_pairs /= 4;
    }

    /// Past this many entries, profiles are smoothed only along their main directions.
    double entries_smoothed = 500'000;

    /// What an attribute adds is found by fitting again without it, for up to this many.
    std::size_t attributes_refitted = 16;

    /// Weights are then chosen from all that the paper would have tried.
    void lift_search_limits() {
        tunes_auc_quickly = allows_rough_scores = false;
        pairs_for_grid = HUGE_VAL;
        weights_moved_singly = SIZE_MAX;
    }

    void rank_all_links() {
        ranked_links = SIZE_MAX;
        arcs_for_all_ranks = HUGE_VAL;
    }

    /// The option `exact`. A model is still fitted on a sample.
    static WorkBudget unlimited() {
        WorkBudget budget;
        budget.lift_search_limits();
        budget.short_wait = budget.wait_for_best = budget.long_wait = budget.longest_wait =
            HUGE_VAL;
        budget.rank_all_links();
        // The triads of all pairs are held in memory.
        budget.paths_for_tuning = 2e7;
        budget.paths_for_similar_nodes = budget.nodes_for_similar_nodes = HUGE_VAL;
        budget.paths_for_clustering = budget.arcs_in_walks = budget.arcs_always_walked = HUGE_VAL;
        budget.nodes_for_choice_of_blocks = HUGE_VAL;
        budget.arcs_for_rules = budget.arcs_for_rules_of_one_layer = HUGE_VAL;
        budget.entries_smoothed = budget.links_for_latent_groups = HUGE_VAL;
        return budget;
    }
};

} // namespace linkplex::detail
