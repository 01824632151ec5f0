#include "score/scorer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

void block_non_candidates(const Snapshot &network, Missing missing, const RowRequest &request,
                          Row &row) {
    row.block(request.u);
    for (Arc arc = network.first_arc(request.u);
         arc < network.end_arc(request.u) && network.head(arc) < request.end; ++arc) {
        if (missing.excludes(network, arc)) {
            row.block(network.head(arc));
        }
    }
}

} // namespace

void scan_rows(const Scorer &scorer, const RowScan &scan,
               const std::function<void(Chunk, std::size_t, Row &)> &consume) {
    scorer.check_affordable(scan.rows.size());
    const Snapshot &network = scorer.network();
    PerWorker<Row> rows([&] {
        Row row(network.node_count());
        for (Node v = 0; scan.space != nullptr && v < network.node_count(); ++v) {
            if (!scan.space->contains(v)) {
                row.block_for_good(v);
            }
        }
        return row;
    });
    PerWorker<RowFiller> fillers([&] { return scorer.row_filler(); });
    const std::size_t batches = std::clamp<std::size_t>(scan.rows.size() / 8192, 1, 32);
    parallel_chunks(scan.rows.size(), batches * rows_per_batch, "Scoring", [&](Chunk chunk) {
        for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
            const Node u = scan.rows[i];
            const double least = scan.least != nullptr ? scan.least->load() : -HUGE_VAL;
            if ((scan.space != nullptr && !scan.space->contains(u)) ||
                (scan.least != nullptr && !scorer.may_reach(u, least))) {
                continue;
            }
            check_interruption();
            const std::size_t first = i - i % rows_per_batch;
            const RowRequest request{
                u, scan.reach == Reach::earlier ? u : network.node_count(), scan.best,
                scan.rows.subspan(first, std::min(rows_per_batch, chunk.end - first)), least};
            Row &row = rows[chunk];
            block_non_candidates(network, scan.missing, request, row);
            fillers[chunk](request, row);
            consume(chunk, i, row);
            row.clear();
        }
    });
}

std::vector<double> Scorer::score_pairs(std::span<const Pair> pairs) const {
    const PairGroups groups(pairs, PairGroups::By::later_node);
    std::vector<double> scores(pairs.size());
    scan_rows(*this, {groups.nodes, Reach::earlier, any_pair}, [&](Chunk, std::size_t i, Row &row) {
        for (const std::size_t position : groups[i]) {
            scores[position] = row[std::min(pairs[position].u, pairs[position].v)];
        }
    });
    return scores;
}

std::vector<Node> all_nodes(const Snapshot &network) {
    std::vector<Node> nodes(network.node_count());
    std::iota(nodes.begin(), nodes.end(), 0);
    return nodes;
}

PairGroups::PairGroups(std::span<const Pair> pairs, By by) : first{0}, positions(pairs.size()) {
    const auto owner = [by](Pair pair) {
        return by == By::earlier_node ? std::min(pair.u, pair.v) : std::max(pair.u, pair.v);
    };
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

} // namespace linkplex::detail
