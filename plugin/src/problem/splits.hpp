// Which links are hidden. The choice depends on the seed and on the links' node ids alone.
#pragma once

#include "network/snapshot.hpp"

#include <linkplex/options.hpp>

#include <vector>

namespace linkplex::detail {

struct Split {
    Snapshot training;
    std::vector<Pair> hidden; ///< in random order, less the cold links
    std::size_t cold_links = 0;
};

Protocol protocol_of(const Options &options);
Cold cold_of(const Options &options);

/// Throws Untestable if there is nothing to hide.
Split test_split(const Snapshot &network, Layer target, const Options &options);

/// As many folds, each of this fraction of the layer, as it takes to hide the links wanted.
struct FoldPlan {
    double fraction;
    std::size_t max_folds;
    std::size_t links_wanted;
};

/// Disjoint sets of validation links, drawn as the protocol draws test links.
class Folds {
public:
    /// Throws Untestable if there is nothing to hide.
    Folds(const Snapshot &network, Layer target, const Options &options, FoldPlan plan);

    [[nodiscard]] std::size_t size() const { return (links_.size() + fold_size_ - 1) / fold_size_; }
    /// It has no hidden link if all of them were cold.
    Split operator[](std::size_t fold) const;

private:
    const Snapshot &network_;
    Cold cold_;
    Layer hidden_from_;
    std::size_t fold_size_;
    std::vector<Pair> links_;
};

} // namespace linkplex::detail
