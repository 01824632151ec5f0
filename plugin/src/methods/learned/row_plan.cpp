#include "methods/learned/row_plan.hpp"

#include "score/best_links.hpp"
#include "score/least_keys.hpp"
#include "score/ties.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

constexpr double row_steps_in_second = 1e9;
constexpr double steps_for_each_pair = 50;
/// A node with no more partners than so many shortlists gets all of them scored.
constexpr std::size_t few_enough_for_all = 3;

class PlannedScorer : public Scorer {
public:
    PlannedScorer(const LearnedScorer &model, RowPlans plans)
        : Scorer(model.network(), model.ordered()), model_(model), plans_(std::move(plans)) {
        Shortlist::prepare(model.features.context());
    }

    [[nodiscard]] RowFiller row_filler() const override { return planned_rows(model_, plans_); }

private:
    const LearnedScorer &model_;
    RowPlans plans_;
};

std::vector<Node> evenly_spread(std::span<const Node> nodes, std::size_t most) {
    std::vector<Node> some(std::min(most, nodes.size()));
    for (std::size_t i = 0; i < some.size(); ++i) {
        some[i] = nodes[(2 * i + 1) * nodes.size() / (2 * some.size())];
    }
    return some;
}

/// The model's own sieve, and then ever wider ones. The last is what the others are judged by.
std::vector<RowPlan> plans_by_width(Sieve sieve, const std::vector<Node> &favourites,
                                    std::size_t widest) {
    std::vector<RowPlan> plans{{sieve}, {sieve, favourites}};
    sieve.peers = most_peers;
    for (; 2 * sieve.kept < widest; sieve.kept *= 2) {
        plans.push_back({sieve, favourites});
    }
    sieve.kept = std::max(sieve.kept, widest);
    plans.push_back({sieve, favourites});
    return plans;
}

/// In rising order.
std::vector<Node> best_partners(const LearnedScorer &model, Features::Observer &observer,
                                const Asker &asker, std::vector<Node> partners, Excluded excluded,
                                std::size_t k) {
    const PairSpace &space = asker.space;
    erase_unlisted(partners, asker, excluded);
    std::vector<std::tuple<TieKey, std::uint64_t, Node>> ranked;
    observer.for_each(partners, [&](Node v, const FeatureValues &values) {
        ranked.emplace_back(-tie_key(model.ranker.score(values)),
                            space.key(pair_with(asker.node, asker.as, v)), v);
    });
    partners.resize(std::min(k, ranked.size()));
    std::ranges::nth_element(ranked, ranked.begin() + std::ssize(partners));
    std::ranges::transform(std::span(ranked).first(partners.size()), partners.begin(),
                           [](const auto &own) { return std::get<2>(own); });
    std::ranges::sort(partners);
    return partners;
}

void measure_plans(const LearnedScorer &model, const LinkQuery &query, std::size_t k,
                   std::span<const Node> probes, End as, std::span<RowPlan> plans) {
    std::vector<std::atomic<std::size_t>> missed(plans.size());
    std::atomic<std::size_t> all = 0;
    PerWorker<Features::Observer> observers([&] { return Features::Observer(model.features); });
    parallel_chunks(probes.size(), 1, nullptr, [&](Chunk chunk) {
        Features::Observer &observer = observers[chunk];
        const Asker asker{query.space, probes[chunk.begin], as};
        observer.move_to(asker.node, as);
        const std::vector<Node> best = best_partners(
            model, observer, asker, plans.back().partners(observer, asker), query.excluded, k);
        all += best.size();
        // Once a plan holds them all, the wider ones are taken to.
        for (std::size_t i = 0, held = 0; i < plans.size() && held < best.size(); ++i) {
            held = static_cast<std::size_t>(
                std::ranges::count_if(plans[i].partners(observer, asker),
                                      [&](Node v) { return std::ranges::binary_search(best, v); }));
            missed[i] += best.size() - held;
        }
    });
    for (std::size_t i = 0; i < plans.size(); ++i) {
        plans[i].probes = probes.size();
        plans[i].share_held =
            1 - static_cast<double>(missed[i]) / std::max(1.0, static_cast<double>(all));
    }
}

} // namespace

void erase_unlisted(std::vector<Node> &partners, const Asker &asker, Excluded excluded) {
    const PairSpace &space = asker.space;
    std::erase_if(partners, [&](Node v) {
        const auto arc = space.network().find_arc(pair_with(asker.node, asker.as, v));
        return v == asker.node || space.is_barred(pair_with(asker.node, asker.as, v)) ||
               (arc && is_excluded(space, excluded, *arc));
    });
}

std::vector<Node> RowPlan::partners(Features::Observer &observer, const Asker &asker) const {
    if (sieve &&
        asker.space.partner_count(asker.node, asker.as) > few_enough_for_all * sieve->kept) {
        return observer.partners(asker, *sieve, favourites);
    }
    std::vector<Node> all;
    asker.space.for_each_partner_class(asker.node, asker.as, [&](std::span<const Node> members) {
        all.insert(all.end(), members.begin(), members.end());
    });
    return all;
}

RowFiller planned_rows(const LearnedScorer &model, RowPlans plans) {
    for (auto &plan : plans) {
        plan = plan ? plan : std::make_shared<RowPlan>();
    }
    return [&model, plans, observer = std::make_shared<Features::Observer>(model.features)](
               const RowRequest &request, Row &row) {
        observer->move_to(request.u, request.as);
        const ListKind kind{request.as, model.network().degree(request.u) == 0};
        std::vector<Node> partners =
            plans.at(kind.index())
                ->partners(*observer, {request.space, request.u, request.as, request.end});
        std::erase_if(partners, [&](Node v) { return v >= request.end || row.blocked(v); });
        observer->for_each(partners, [&](Node v, const FeatureValues &values) {
            row.add(v, model.ranker.score(values));
        });
    };
}

std::shared_ptr<const Scorer> with_plans(const LearnedScorer &model, RowPlans plans) {
    return std::make_shared<PlannedScorer>(model, std::move(plans));
}

double seconds_of_rows(const PairSpace &space, std::span<const Node> nodes, End as) {
    std::vector<double> askers(space.class_count());
    for (const Node node : nodes) {
        ++askers[space.class_of(node)];
    }
    double steps = 0;
    for (PairSpace::Class of = 1; of < space.class_count(); ++of) {
        double rows = 0;
        for (PairSpace::Class own = 1; own < space.class_count(); ++own) {
            rows += space.partners(own, as)[of] ? askers[own] : 0;
        }
        for (const Node partner : space.members(of)) {
            steps += rows * (space.network().degree(partner) + steps_for_each_pair);
        }
    }
    const auto groups =
        static_cast<double>(space.has_groups() ? space.network().shape().group_names.size() : 1);
    return steps / groups / row_steps_in_second;
}

std::vector<Node> favourite_partners(const LearnedScorer &model, const PairSpace &space,
                                     std::span<const Node> nodes, End as) {
    // A partner counts by the worse of two rows, because it will hardly be near both their nodes.
    const std::vector<Node> askers = evenly_spread(nodes, 2);
    std::vector merits(askers.size(), std::vector<double>(space.network().node_count(), HUGE_VAL));
    scan_rows(model, {space, askers, Reach::all_partners, Excluded::nothing, as},
              [&](Chunk, std::size_t i, Row &row) {
                  double mean = 0;
                  for (const Node v : row.nodes()) {
                      mean += row[v] / static_cast<double>(row.nodes().size());
                  }
                  row.drain([&](Node v, double score) { merits[i][v] = score - mean; });
              });
    std::vector<std::uint64_t> keys;
    for (NodeId id(0); !askers.empty() && id < space.network().node_count(); ++id) {
        const Node v = space.network().node_of(id);
        if (const double merit = std::min(merits.front()[v], merits.back()[v]); merit < HUGE_VAL) {
            keys.push_back(falling_key(static_cast<float>(merit), id.number()));
        }
    }
    keep_least(keys, 2 * model.budget.widest_shortlist);
    std::ranges::sort(keys);
    std::vector<Node> favourites(keys.size());
    std::ranges::transform(keys, favourites.begin(), [&](std::uint64_t key) {
        return space.network().node_of(NodeId(item_in(key)));
    });
    return favourites;
}

RowPlan plan_rows(const LearnedScorer &model, const LinkQuery &query, std::size_t k,
                  ListKind kind) {
    const WorkBudget &budget = model.budget;
    std::vector<Node> nodes = query.space.nodes_at(kind.as);
    std::erase_if(
        nodes, [&](Node node) { return (model.network().degree(node) == 0) != kind.is_newcomer; });
    const double seconds = seconds_of_rows(query.space, nodes, kind.as);
    if (seconds <= budget.long_wait) {
        return {};
    }
    Shortlist::prepare(model.features.context());
    std::vector<RowPlan> plans = plans_by_width(
        model.sieves.for_lists_of(k), favourite_partners(model, query.space, nodes, kind.as),
        budget.widest_shortlist);
    measure_plans(model, query, k, evenly_spread(nodes, budget.checked_nodes), kind.as, plans);
    const auto enough = std::find_if(plans.begin(), plans.end() - 1, [&](const RowPlan &plan) {
        return plan.share_held >= budget.share_checked;
    });
    if (enough != plans.end() - 1) {
        return query.space.partner_count(nodes[0], kind.as) >
                       few_enough_for_all * enough->sieve.value_or(Sieve{}).kept
                   ? *enough
                   : RowPlan();
    }
    return seconds <= budget.longest_wait ? RowPlan() : *(enough - 1);
}

} // namespace linkplex::detail
