// The best k of a stream of links.
#pragma once

#include "runtime/message.hpp"
#include "runtime/parallel.hpp"
#include "score/best_links.hpp"
#include "score/ties.hpp"

#include <algorithm>

namespace linkplex::detail {

inline void check_listable(std::size_t links) {
    if (links > max_listed_links) {
        fail("the result would pass the limit of ", max_listed_links / 1'000'000,
             " million links; ask for fewer");
    }
}

/// Keeps the best k of what it is offered, in constant amortised time for each.
class BestSoFar {
public:
    explicit BestSoFar(const LinkQuery &query)
        : space_(query.space), k_(query.k), floor_(query.least) {}

    /// No score below this can be among the best k.
    [[nodiscard]] double floor() const { return floor_; }
    void raise_floor(double floor) { floor_ = std::max(floor_, floor); }

    void offer(Pair pair, double score) {
        if (score >= floor_) {
            consider(pair, score);
        }
    }

    /// The best k of what all workers have kept, ranked.
    static std::vector<ScoredPair> merged(PerWorker<BestSoFar> &workers, const LinkQuery &query) {
        BestSoFar all(query);
        workers.for_each([&](const BestSoFar &own) {
            for (const Entry &entry : own.entries_) {
                all.offer(entry.link.pair, entry.link.score);
            }
        });
        return all.ranked();
    }

    /// Tied links get the score of the first, so that the scores never rise.
    std::vector<ScoredPair> ranked() {
        keep_best();
        std::sort(entries_.begin(), entries_.end());
        std::vector<ScoredPair> links;
        links.reserve(entries_.size());
        for (const Entry &entry : entries_) {
            const bool tied = !links.empty() && tie_key(links.back().score) == entry.key;
            links.push_back({entry.link.pair, tied ? links.back().score : entry.link.score});
        }
        return links;
    }

private:
    struct Entry {
        TieKey key;
        std::uint64_t place;
        ScoredPair link;
        bool operator<(const Entry &other) const {
            return key != other.key ? key > other.key : place < other.place;
        }
    };

    void consider(Pair pair, double score) {
        const Entry entry{tie_key(score), space_.key(pair), {pair, score}};
        if (entry < last_) {
            entries_.push_back(entry);
            if (entries_.size() / 2 >= k_) {
                keep_best();
            }
            check_listable(std::min(entries_.size(), k_));
        }
    }

    void keep_best() {
        if (entries_.size() >= k_) {
            const auto last = entries_.begin() + static_cast<std::ptrdiff_t>(k_ - 1);
            std::nth_element(entries_.begin(), last, entries_.end());
            last_ = *last;
            entries_.resize(k_);
            // The margin covers the width of a tie and the rounding of a scorer's bound.
            raise_floor(last_.link.score - std::abs(last_.link.score) * 1e-9);
        }
    }

    const PairSpace &space_;
    std::size_t k_;
    double floor_;
    Entry last_{std::numeric_limits<TieKey>::min(), 0, {}};
    std::vector<Entry> entries_;
};

} // namespace linkplex::detail
