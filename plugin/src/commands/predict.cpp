// predict and score, which list links in the same way.
#include "commands/link_list.hpp"
#include "commands/strangers.hpp"
#include "read/pair_resolver.hpp"
#include "runtime/progress.hpp"
#include "score/ties.hpp"

namespace linkplex::detail {
namespace {

/// Lists are made for so many links at a time, so that they can be written as they come.
constexpr std::size_t links_in_batch = 100'000;

void note_impossible_pairs(const Problem &problem, std::span<const Pair> pairs) {
    if (problem.training().shape().type_names.empty()) {
        return;
    }
    const PairSpace space = problem.all_pairs();
    if (const auto count = std::ranges::count_if(
            pairs, [&](Pair pair) { return !space.contains(space.canonical(pair)); })) {
        note("layer ", shown(problem.network.layers[problem.target]),
             " has no links from the source's set to the target's for ",
             counted(static_cast<std::size_t>(count), "pair"),
             ", whose scores therefore mean little");
    }
}

void note_existing_links(const Predictor &predictor, std::span<const Pair> pairs) {
    const Problem &problem = predictor.problem();
    const auto count =
        std::ranges::count_if(pairs, [&](Pair pair) { return predictor.is_link(pair); });
    if (count > 0 && !problem.options.recurring) {
        note("layer ", shown(problem.network.layers[problem.target]), " links ",
             counted(static_cast<std::size_t>(count), "pair"),
             " of these already, so their scores say little; the command doubt scores links as if "
             "they were hidden");
    }
}

void note_nodes_without_incoming_links(const Predictor &predictor) {
    const Problem &problem = predictor.problem();
    if (const auto nodes =
            problem.options.selection.incoming ? predictor.selected_nodes() : std::nullopt) {
        const PairSpace space = problem.all_pairs();
        if (const auto count = std::ranges::count_if(
                *nodes, [&](Node node) { return !space.can_be(node, End::target); })) {
            note("layer ", shown(problem.network.layers[problem.target]),
                 " has no links into the set of ", counted(static_cast<std::size_t>(count), "node"),
                 " asked for");
        }
    }
}

/// The node that stands for the stranger.
std::vector<Node> spare_of(const Predictor &predictor) {
    return {predictor.problem().training().node_count() - 1};
}

void add_lists_of(const Predictor &predictor, std::span<const Node> nodes, LinkList &list,
                  const Spill &spill) {
    const Request &request = list.request();
    const auto k = static_cast<std::size_t>(request.options.per_node.value_or(0));
    const std::size_t batch = request.stream
                                  ? std::max(links_in_batch / k, rows_per_batch * worker_count())
                                  : nodes.size() + 1;
    Steps steps((nodes.size() + batch - 1) / batch, static_cast<double>(nodes.size()));
    for (; !nodes.empty(); nodes = nodes.subspan(std::min(batch, nodes.size()))) {
        const auto own = nodes.first(std::min(batch, nodes.size()));
        steps.begin_next(static_cast<double>(own.size()));
        list.add(predictor,
                 predictor.lists(k, std::vector(own.begin(), own.end()), request.min_score));
        if (request.stream && list.table().row_count() >= links_in_batch / 2) {
            spill(list.table());
        }
    }
}

/// In the order asked for. A stranger goes to the shard of the next known node, or else to the
/// last.
void add_lists(const Predictor &predictor, LinkList &list, const Spill &spill) {
    const Request &request = list.request();
    const std::vector<Node> nodes = predictor.listed_nodes();
    const std::vector<Node> all = request.strangers.empty()
                                      ? std::vector<Node>()
                                      : predictor.selected_nodes().value_or(nodes);
    const auto first = static_cast<std::size_t>(
        std::search(all.begin(), all.end(), nodes.begin(), nodes.end()) - all.begin());
    std::size_t done = 0;
    for (const Stranger &stranger : request.strangers) {
        const std::size_t place = std::min(stranger.place, all.size());
        if (place == all.size() ? request.shard.index == request.shard.count
                                : place >= first && place < first + nodes.size()) {
            const std::size_t before = std::min(place - first, nodes.size());
            add_lists_of(predictor,
                         std::span(nodes).first(before).subspan(std::exchange(done, before)), list,
                         spill);
            const Predictor own = predictor_for_stranger(predictor, request, stranger);
            list.add(own,
                     own.lists(static_cast<std::size_t>(request.options.per_node.value_or(0)),
                               spare_of(own), request.min_score),
                     &stranger);
        }
    }
    add_lists_of(predictor, std::span(nodes).subspan(done), list, spill);
}

/// The strangers' links are the last shard's.
void add_best(const Predictor &predictor, LinkList &list) {
    const Request &request = list.request();
    if (request.strangers.empty() || request.shard.index < request.shard.count) {
        list.add(predictor, predictor.best(request.top, false, {}, request.min_score));
        return;
    }
    std::vector<std::pair<ScoredPair, const Stranger *>> all;
    for (const ScoredPair &link : predictor.best_selected(
             request.top, false, predictor.selected_nodes(), request.min_score)) {
        all.emplace_back(link, nullptr);
    }
    for (const Stranger &stranger : request.strangers) {
        const Predictor own = predictor_for_stranger(predictor, request, stranger);
        for (const ScoredPair &link :
             own.best_selected(request.top, false, spare_of(own), request.min_score)) {
            all.emplace_back(link, &stranger);
        }
    }
    std::ranges::stable_sort(all, std::greater(),
                             [](const auto &own) { return tie_key(own.first.score); });
    all.resize(std::min(all.size(), request.top));
    predictor.note_if_short(all.size(), request.top, request.min_score);
    for (auto run = all.begin(); run != all.end();) {
        const Stranger *stranger = run->second;
        std::vector<ScoredPair> links;
        for (; run != all.end() && run->second == stranger; ++run) {
            links.push_back(run->first);
        }
        list.add(stranger != nullptr ? predictor_for_stranger(predictor, request, *stranger)
                                     : predictor,
                 links, stranger);
    }
}

} // namespace

Answer predict_command(const Network &network, const Request &request, const Spill &spill,
                       const std::function<void(const Predictor &)> &inspect) {
    LinkList table(network, request);
    for_each_testable(table.network(), table.targets(), [&](Layer target) {
        const Predictor predictor = table.start(target);
        note_nodes_without_incoming_links(predictor);
        if (inspect) {
            inspect(predictor);
        }
        request.options.per_node ? add_lists(predictor, table, spill) : add_best(predictor, table);
    });
    if (request.min_score && request.options.per_node && table.is_empty()) {
        note("no candidate scores ", *request.min_score, " or more");
    }
    return std::move(table).finish();
}

Answer score_command(const Network &network, const Request &request, const PairList &pairs) {
    LinkList table(network, request);
    const PairResolver resolver(table.network());
    std::vector<Layer> targets = table.targets();
    const auto rows = resolver.rows_by_target(pairs, targets);
    std::erase_if(targets, [&](Layer target) { return rows[target].empty(); });
    for_each_testable(table.network(), targets, [&](Layer target) {
        const std::vector<Pair> wanted =
            resolver.all_at(pairs, rows[target], target, request.skip_unknown);
        const Predictor predictor = table.start(target);
        note_impossible_pairs(predictor.problem(), wanted);
        note_existing_links(predictor, wanted);
        std::vector<ScoredPair> links(wanted.size());
        std::ranges::transform(wanted, predictor.score(wanted), links.begin(),
                               [](Pair pair, double score) {
                                   return ScoredPair{pair, score};
                               });
        table.add(predictor, links);
    });
    return std::move(table).finish();
}

} // namespace linkplex::detail
