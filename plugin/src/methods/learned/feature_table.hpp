// What the learned model is fitted on: links that it hides from itself, and their rivals.
#pragma once

#include "methods/learned/feature.hpp"
#include "methods/learned/layout.hpp"

namespace linkplex::detail {

struct FeatureTable {
    struct Row {
        IdPair pair;
        Layer target;
        bool is_link;
        double weight; ///< outside the lists, how many pairs it stands for
        /// Lists are counted from 1. One holds the candidates of one node, which teach what comes
        /// first for it. The rows of none are from all over the network, and teach what a link
        /// looks like.
        std::size_t list;
        /// A pair that several folds draw is always in the same half, and so is a whole list.
        bool in_second_half;
        PairKind kind = PairKind::unlinked;
        std::uint32_t fold = 0;
    };

    std::vector<Feature> columns{};
    std::vector<Row> rows{};
    /// By row. One block for all would have to be moved as it grows.
    std::vector<std::vector<float>> values{};
    std::size_t lists = 0;
    /// The hidden links, as a share of those that a probability is about.
    double hidden_share = 1;
    /// Of the pairs that are truly links but not in view, the share that the folds hid. The others
    /// were missing all along, and stand among the non-links.
    double labelled_share = 1;
    /// For a forecast, the span of time that it is for.
    double span = NAN;
    /// Whether the lists are to decide the scores, rather than only refine them.
    bool relies_on_lists = false;
    /// The rules that all rows were described with; null if each split had its own.
    std::shared_ptr<const PathTable> paths{};

    /// Its lists are numbered on from those here.
    void append(FeatureTable more);
};

/// The problem for a fit that hides something else than its test does.
Problem under(Problem problem, Protocol protocol);
/// The slopes for known pairs come from hidden links, also where the test hides nodes or rows.
Problem for_known_pairs(const Problem &problem);

/// Throws Untestable if there is nothing to learn from.
FeatureTable make_feature_table(const Problem &problem, FeatureLayout layout);

} // namespace linkplex::detail
