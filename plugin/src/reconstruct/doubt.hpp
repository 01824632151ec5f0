// Scores each link of a layer as if it were hidden.
#pragma once

#include "methods/predictor.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {

/// With the protocol uniform, unless it is everywhere. It fails for any other.
Options options_for_doubt(Options options);

class Doubts {
public:
    /// The predictor must outlive them. Throws Untestable if its layer has under two links.
    explicit Doubts(const Predictor &predictor);

    /// The least likely first.
    [[nodiscard]] std::vector<ScoredPair> least_likely(std::size_t most) const;
    /// Calls `visit(predictor, links)` for those links, fold by fold, with the predictor that
    /// scored them.
    void for_each_fold(
        std::size_t most,
        const std::function<void(const Predictor &, std::span<const ScoredPair>)> &visit) const;

private:
    [[nodiscard]] Predictor bound_to(const Snapshot &links) const {
        return {whole_.problem().trained_on(links), whole_.shared_parameters()};
    }

    const Predictor &whole_;
    Splits folds_;
    /// Each with its fold.
    std::vector<std::pair<ScoredPair, std::size_t>> links_;
};

} // namespace linkplex::detail
