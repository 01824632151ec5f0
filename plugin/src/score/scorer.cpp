#include "score/scorer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

/// An empty row in which the nodes of all other classes are blocked.
std::unique_ptr<Row> row_for(const PairSpace &space, const PairSpace::Classes &partners) {
    auto row = std::make_unique<Row>(space.network().node_count());
    for (Node v = 0; v < space.network().node_count(); ++v) {
        if (!partners[space.class_of(v)]) {
            row->block_for_good(v);
        }
    }
    return row;
}

void block_links(const RowScan &scan, const RowRequest &request, Row &row) {
    const Snapshot &network = scan.space.network();
    row.block(request.u);
    for (const Pair barred : scan.excluded == Excluded::nothing
                                 ? std::span<const Pair>()
                                 : scan.space.barred_at(request.u, scan.as)) {
        row.block(barred.v);
    }
    for (Arc arc = network.first_arc(request.u);
         arc < network.end_arc(request.u) && network.head(arc) < request.end; ++arc) {
        if (is_excluded(scan.space, scan.excluded,
                        scan.as == End::source ? arc : network.reverse(arc))) {
            row.block(network.head(arc));
        }
    }
}

} // namespace

void scan_rows(const Scorer &scorer, const RowScan &scan,
               const std::function<void(Chunk, std::size_t, Row &)> &consume) {
    if (scan.rows.empty()) {
        return;
    }
    scorer.check_affordable(scan.rows.size());
    const PairSpace &space = scan.space;
    const bool earlier_only = scan.reach == Reach::each_pair_once && !space.ordered();
    PerWorker<std::vector<std::unique_ptr<Row>>> rows(
        [&] { return std::vector<std::unique_ptr<Row>>(space.class_count()); });
    PerWorker<RowFiller> fillers(
        [&] { return scorer.spare_fillers().take([&] { return scorer.row_filler(); }); });
    const std::size_t batches = std::clamp<std::size_t>(scan.rows.size() / 8192, 1, 32);
    const auto scan_chunk = [&](Chunk chunk) {
        for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
            const Node u = scan.rows[i];
            const double least = scan.least != nullptr ? scan.least->load() : -HUGE_VAL;
            if (!space.can_be(u, scan.as) ||
                (scan.least != nullptr && !scorer.may_reach(u, least))) {
                continue;
            }
            check_interruption();
            const std::size_t first = i - i % rows_per_batch;
            const RowRequest request{
                u,         earlier_only ? u : space.network().node_count(),
                scan.best, scan.rows.subspan(first, std::min(rows_per_batch, chunk.end - first)),
                least,     scan.as,
                space};
            auto &own = rows[chunk][space.class_of(u)];
            if (!own) {
                own = row_for(space, space.partners(space.class_of(u), scan.as));
            }
            Row &row = *own;
            block_links(scan, request, row);
            fillers[chunk](request, row);
            consume(chunk, i, row);
            row.clear();
        }
    };
    parallel_chunks(scan.rows.size(), batches * rows_per_batch, "Scoring", scan_chunk,
                    [&](std::size_t i) { return scorer.row_work(scan.rows[i], earlier_only); });
    fillers.for_each(
        [&](RowFiller &filler) { scorer.spare_fillers().give_back(std::move(filler)); });
}

std::vector<double> Scorer::score_pairs(std::span<const Pair> pairs) const {
    const PairSpace space = PairSpace::everything(network(), ordered());
    std::vector<Pair> listed(pairs.size());
    std::ranges::transform(pairs, listed.begin(), [&](Pair pair) { return space.canonical(pair); });
    const PairGroups groups(listed, End::source);
    std::vector<double> scores(pairs.size());
    scan_rows(*this, {space, groups.nodes, Reach::each_pair_once, Excluded::nothing},
              [&](Chunk, std::size_t i, Row &row) {
                  for (const std::size_t position : groups[i]) {
                      scores[position] = row[listed[position].v];
                  }
              });
    return scores;
}

PairGroups::PairGroups(std::span<const Pair> pairs, End by) : first{0}, positions(pairs.size()) {
    const auto owner = [by](Pair pair) { return by == End::source ? pair.u : pair.v; };
    std::vector<std::size_t> next;
    for (const Pair pair : pairs) {
        next.resize(std::max<std::size_t>(next.size(), owner(pair) + 1));
        ++next[owner(pair)];
    }
    for (Node node = 0; node < next.size(); ++node) {
        if (next[node] > 0) {
            nodes.push_back(node);
            first.push_back(first.back() + std::exchange(next[node], first.back()));
        }
    }
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        positions[next[owner(pairs[i])]++] = i;
    }
}

std::span<const std::size_t> PairGroups::of(Node node) const {
    const auto at = std::ranges::lower_bound(nodes, node);
    return at != nodes.end() && *at == node ? (*this)[static_cast<std::size_t>(at - nodes.begin())]
                                            : std::span<const std::size_t>();
}

} // namespace linkplex::detail
