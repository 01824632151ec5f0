#include "methods/baselines/baseline.hpp"
#include "methods/baselines/igraph_matrix.hpp"

#include <map>

namespace linkplex::detail {
namespace {

void multiply_degrees(const igraph_t *graph, igraph_matrix_t *scores) {
    OwnedIntegers degrees(igraph_vector_int_init, 0);
    call_igraph([&] {
        // igraph 0.10 takes a bool here, and 1.0 the enum.
        // NOLINTNEXTLINE(readability-implicit-bool-conversion)
        return igraph_degree(graph, degrees.get(), igraph_vss_all(), IGRAPH_ALL, IGRAPH_NO_LOOPS);
    });
    const auto degree = elements(degrees.get());
    for (Node u = 0; u < degree.size(); ++u) {
        for (Node v = 0; v < degree.size(); ++v) {
            MATRIX(*scores, v, u) = static_cast<double>(degree[u] * degree[v]);
        }
    }
}

/// Nearly every pair scores above zero, so nothing here may visit all pairs.
class AttachmentScorer : public Scorer {
public:
    explicit AttachmentScorer(const Aggregate &links)
        : Scorer(links.network(), links.directed()), sources_(links, End::source),
          targets_(links, End::target) {}

    [[nodiscard]] RowFiller row_filler() const override {
        return [this](const RowRequest &request, Row &row) {
            if (request.space.has_groups()) {
                fill_in_group(request, row);
                return;
            }
            for (const Node v : (request.as == End::source ? targets_ : sources_).ranked) {
                const double product = score(pair_with(request.u, request.as, v));
                if (product == 0 || row.nodes().size() >= request.best) {
                    break;
                }
                if (v < request.end) {
                    row.add(v, product);
                }
            }
        };
    }

    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        std::vector<double> scores(pairs.size());
        std::transform(pairs.begin(), pairs.end(), scores.begin(),
                       [this](Pair pair) { return score(pair); });
        return scores;
    }

    [[nodiscard]] bool may_reach(Node u, double least) const override {
        return score({u, targets_.ranked.front()}) >= least;
    }

    [[nodiscard]] bool tally_all_pairs(const PairSpace &space, const Tally &tally) const override {
        if (space.has_groups()) {
            return false;
        }
        // Both orders of an unordered pair are met.
        const double share = space.ordered() ? 1 : 0.5;
        for (PairSpace::Class a = 0; a < space.class_count(); ++a) {
            for (PairSpace::Class b = 0; b < space.class_count(); ++b) {
                if (space.partners(a, End::source)[b]) {
                    tally_products(sources_.histogram(space.members(a)),
                                   targets_.histogram(space.members(b)), share, tally);
                }
            }
            if (space.partners(a, End::source)[a]) {
                for (const Node node : space.members(a)) {
                    tally(score({node, node}), -share);
                }
            }
        }
        return true;
    }

    [[nodiscard]] RowTallier row_tallier(const PairSpace &space, End as) const override {
        if (space.has_groups()) {
            return {};
        }
        std::vector<Histogram> by_class;
        for (PairSpace::Class of = 0; of < space.class_count(); ++of) {
            by_class.push_back(
                (as == End::source ? targets_ : sources_).histogram(space.members(of)));
        }
        return [this, &space, as, by_class](Node u, const Tally &tally) {
            const Histogram own{{(as == End::source ? sources_ : targets_).of[u], 1}};
            for (PairSpace::Class of = 0; of < space.class_count(); ++of) {
                if (space.partners(space.class_of(u), as)[of]) {
                    tally_products(own, by_class[of], 1, tally);
                }
            }
        };
    }

private:
    using Histogram = std::map<double, double>;

    void fill_in_group(const RowRequest &request, Row &row) const {
        request.space.for_each_partner_class(
            request.u, request.as, [&](std::span<const Node> members) {
                for (const Node v : members) {
                    row.add(v, v < request.end ? score(pair_with(request.u, request.as, v)) : 0);
                }
            });
    }

    struct Degrees {
        Degrees(const Aggregate &links, End end)
            : of(links.degrees(end)), ranked(links.network().topology().node_of) {
            std::ranges::stable_sort(ranked, std::greater(), [&](Node node) { return of[node]; });
        }

        [[nodiscard]] Histogram histogram(std::span<const Node> nodes) const {
            Histogram counts;
            for (const Node node : nodes) {
                ++counts[of[node]];
            }
            return counts;
        }

        std::vector<double> of;
        /// By falling degree, then rising id: the order of any node's partners, ties included.
        std::vector<Node> ranked;
    };

    static void tally_products(const Histogram &sources, const Histogram &targets, double share,
                               const Tally &tally) {
        if (static_cast<double>(sources.size()) * static_cast<double>(targets.size()) > 2e9) {
            throw Unsuitable("the weighted degrees are too many to rank all pairs by their "
                             "products; choose another method");
        }
        for (const auto &[source_degree, source_count] : sources) {
            check_interruption();
            for (const auto &[target_degree, target_count] : targets) {
                tally(source_degree * target_degree, share * source_count * target_count);
            }
        }
    }

    [[nodiscard]] double score(Pair pair) const {
        return sources_.of[pair.u] * targets_.of[pair.v];
    }

    Degrees sources_;
    Degrees targets_;
};

} // namespace

MethodEntry pa_method() {
    return baseline_method(
        "preferential attachment", [](const Aggregate &links, const Problem &problem) {
            return suits_igraph(links, problem) && !links.network().shape().has_groups()
                       ? igraph_scorer(links.network(), multiply_degrees)
                       : std::make_unique<AttachmentScorer>(links);
        });
}

} // namespace linkplex::detail
