// doubt and complete.
#include "commands/link_list.hpp"
#include "commands/pair_rows.hpp"
#include "reconstruct/completion.hpp"
#include "reconstruct/doubt.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

void keep_lowest_scores(Table &table, std::size_t most) {
    std::vector<std::size_t> order(table.row_count());
    std::iota(order.begin(), order.end(), 0);
    const std::vector<double> &scores = table.column("score").numbers;
    std::ranges::stable_sort(order, {}, [&](std::size_t row) {
        return std::tie(scores[row], table.columns[0].texts[row], table.columns[1].texts[row]);
    });
    order.resize(std::min(order.size(), most));
    table = rows_of(table, order);
}

} // namespace

Answer doubt_command(const Network &network, const Request &request) {
    LinkList list(network, request);
    for_each_testable(network, list.targets(), [&](Layer target) {
        const Predictor predictor = list.start(target);
        const Doubts doubts(predictor);
        if (request.explain) {
            doubts.for_each_fold(request.top,
                                 [&](const Predictor &own, std::span<const ScoredPair> links) {
                                     list.add(own, links);
                                 });
        } else {
            list.add(predictor, doubts.least_likely(request.top));
        }
    });
    Answer answer = std::move(list).finish();
    keep_lowest_scores(answer.table, request.top);
    // The layer comes before the score.
    std::swap(answer.table.columns[2], answer.table.columns[3]);
    return answer;
}

Answer complete_command(const Network &network, const Request &request) {
    using enum Column::Kind;
    if (network.snapshot.link_count() * request.draws > max_listed_links) {
        fail("the draws would pass the limit of ", max_listed_links / 1'000'000,
             " million links; ask for fewer");
    }
    const ModelSource source(network, request);
    std::vector<std::vector<std::vector<Pair>>> drawn(network.layers.size());
    for_each_testable(network, targets_of(network, request), [&](Layer target) {
        check_completes(problem_for(network, request, target, request.methods[0]).options);
        drawn[target] = draw_missing_links(source.predictor_for(target), request.draws).draws;
    });
    PairRows rows(network, {{"draw", count}}, {{"layer", text}, {"observed", text}});
    const LinkLists observed = link_lists(network.snapshot);
    for (std::size_t draw = 0; draw < request.draws; ++draw) {
        const auto number = static_cast<double>(draw + 1);
        for (std::size_t layer = 0; layer < observed.size(); ++layer) {
            for (const IdPair link : observed[layer]) {
                rows.add({number}, link, {network.layers[layer], "yes"});
            }
            for (const Pair link :
                 drawn[layer].empty() ? std::span<const Pair>() : drawn[layer][draw]) {
                rows.add({number}, network.snapshot.ids_of(link), {network.layers[layer], "no"});
            }
        }
    }
    Table nodes{{{"node", text}, {"group", text}, {"set", text}}};
    for (NodeId id(0); id < network.nodes.size(); ++id) {
        nodes.add_row({network.nodes[id], network.group_of(id), set_of(network, id)});
    }
    return {.table = std::move(rows).finish(), .details = nodes};
}

} // namespace linkplex::detail
