// Each node's words or vector as a sparse row of length 1, and the search for the rows most alike.
#pragma once

#include "network/attribute.hpp"

#include <span>

namespace linkplex::detail {

struct ProfileTerm {
    std::uint32_t number;
    float weight;
};

struct Alike {
    NodeId id;
    float likeness;
};

/// They depend on no link.
class Profiles {
public:
    /// Words are weighted by TF-IDF, and dimensions are standardised.
    Profiles(const Attribute &attribute, std::size_t node_count);
    /// A term for each of a node's levels in several columns, with 0 for none. Of equal rows, a
    /// search finds those that come first in `order`.
    Profiles(std::span<const std::vector<std::uint8_t>> levels, std::span<const NodeId> order);
    /// The one that the attribute keeps.
    static std::shared_ptr<const Profiles> of(const Attribute &attribute, std::size_t node_count);

    [[nodiscard]] std::size_t node_count() const { return first_.size() - 1; }
    [[nodiscard]] std::size_t term_count() const { return sources_.size(); }
    [[nodiscard]] std::size_t entry_count() const { return terms_.size(); }
    [[nodiscard]] std::span<const ProfileTerm> operator[](NodeId id) const {
        return std::span(terms_).subspan(first_[id], first_[id + 1] - first_[id]);
    }
    /// A term's place among those of the attribute.
    [[nodiscard]] std::size_t source_of(std::uint32_t term) const { return sources_[term]; }
    /// The nodes whose weight for the term has the same sign, the heaviest first.
    [[nodiscard]] std::span<const Alike> holders(ProfileTerm term) const {
        return holders_[list_of(term)];
    }

private:
    static std::size_t list_of(ProfileTerm term) {
        return std::size_t{2} * term.number + (term.weight < 0 ? 1 : 0);
    }
    void list_holders(std::span<const NodeId> order);

    std::vector<std::size_t> first_{0};
    std::vector<ProfileTerm> terms_;
    std::vector<std::uint32_t> sources_;
    std::vector<std::vector<Alike>> holders_;
};

inline float dot(std::span<const ProfileTerm> row, std::span<const float> by_term) {
    float sum = 0;
    for (const auto [number, weight] : row) {
        sum += weight * by_term[number];
    }
    return sum;
}

/// One worker's scratch space.
class ProfileSearch {
public:
    explicit ProfileSearch(const Profiles &profiles)
        : profiles_(profiles), sums_(profiles.node_count()), own_(profiles.term_count()) {}

    /// Up to `count` other nodes, the most alike first. It reads about `postings` entries of the
    /// inverted index, and is exact if that holds no more for the node's terms.
    const std::vector<Alike> &most_alike(NodeId id, std::size_t count, std::size_t postings);

private:
    void add_holders(NodeId id, std::size_t postings);

    const Profiles &profiles_;
    std::vector<float> sums_; ///< by NodeId
    std::vector<float> own_;  ///< by term
    std::vector<ProfileTerm> rarest_first_;
    std::vector<std::uint32_t> met_;
    std::vector<std::uint64_t> ranked_;
    std::vector<Alike> found_;
};

/// For each node, the few that are most like it.
class Lookalikes {
public:
    static constexpr std::size_t for_each_node = 10;

    explicit Lookalikes(const Profiles &profiles);
    /// The one that the attribute keeps.
    static std::shared_ptr<const Lookalikes> of(const Attribute &attribute, std::size_t node_count);

    [[nodiscard]] std::span<const Alike> operator[](NodeId id) const {
        return std::span(all_).subspan(id * for_each_node, counts_[id]);
    }

private:
    std::vector<Alike> all_;
    std::vector<std::uint8_t> counts_;
};

} // namespace linkplex::detail
