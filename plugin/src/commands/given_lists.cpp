#include "commands/given_lists.hpp"

#include <map>

namespace linkplex::detail {

ResolvedTest resolve_test(const PairResolver &resolver, const PairList &list,
                          std::vector<std::size_t> rows, Layer target, const std::string &layer) {
    if (list.unused_labels) {
        fail_in(list.origin, 0, "the column ", shown(*list.unused_labels),
                " holds zeros and ones; name it label if it tells links from non-links, or else "
                "remove it");
    }
    if (const auto zeros =
            std::erase_if(rows, [&](auto row) { return list.pairs[row].zero_weight; })) {
        note("left out ", counted(zeros, "test pair"), " of weight 0");
    }
    ResolvedTest test;
    std::map<std::string_view, std::size_t> queries;
    for (const std::size_t row : rows) {
        const NamedPair &named = list.pairs[row];
        const bool is_link = named.is_link.value_or(true);
        if (!is_link && !test.links.negatives) {
            test.links.negatives.emplace();
        }
        if (const auto pair = resolver.is_loop(named, target)
                                  ? std::nullopt
                                  : resolver.find(list, named, target)) {
            (is_link ? test.links.positives : *test.links.negatives).push_back(*pair);
            if (!named.query.empty()) {
                const std::size_t query =
                    queries.try_emplace(named.query, queries.size()).first->second;
                test.links.queries.resize(queries.size());
                (is_link ? test.links.queries[query].links : test.links.queries[query].non_links)
                    .push_back(*pair);
            }
        } else if (!resolver.is_loop(named, target)) {
            ++test.unknown_pairs;
        }
    }
    const auto loops = std::ranges::count_if(
        rows, [&](auto row) { return resolver.is_loop(list.pairs[row], target); });
    if (loops > 0) {
        note("left out ", counted(static_cast<std::size_t>(loops), "self-loop"),
             " among the test pairs of layer ", shown(layer));
    }
    if (test.unknown_pairs > 0) {
        note("left out ", counted(test.unknown_pairs, "test pair"), " of layer ", shown(layer),
             " with unknown nodes");
    }
    return test;
}

void add_known_links(const PairResolver &resolver, const PairList &list, Layer target,
                     std::vector<Pair> &links) {
    for (const NamedPair &named : list.pairs) {
        if (resolver.is_for(list, named, target) && named.is_link.value_or(true) &&
            !resolver.is_loop(named, target)) {
            if (const auto pair = resolver.find(list, named, target)) {
                links.push_back(*pair);
            }
        }
    }
}

void note_unknown_nodes(const PairResolver &resolver, const PairList &list, Layer target) {
    if (const auto unknown = std::ranges::count_if(list.pairs, [&](const NamedPair &named) {
            return !resolver.is_loop(named, target) && !resolver.find(list, named, target);
        })) {
        note(place(list.origin), ": left out ",
             counted(static_cast<std::size_t>(unknown), "known link"), " with unknown nodes");
    }
}

PairList with_queries(PairList list) {
    constexpr std::size_t fewest_rivals = 2;
    std::vector<NamedPair> &pairs = list.pairs;
    const auto has_query = [](const NamedPair &own) { return !own.query.empty(); };
    if (const auto lacking = std::ranges::find_if_not(pairs, has_query);
        std::ranges::any_of(pairs, has_query)) {
        if (lacking != pairs.end() || !pairs[0].is_link) {
            fail_in(list.origin, lacking != pairs.end() ? lacking->line : 0,
                    "where some rows have a query, each needs one, and a label");
        }
        return list;
    }
    std::vector<std::size_t> links;
    for (std::size_t row = 0; row <= pairs.size(); ++row) {
        const bool starts_query = row == pairs.size() || pairs[row].is_link == true;
        if (starts_query ? !links.empty() && row <= links.back() + fewest_rivals
                         : links.empty() || pairs[row].source != pairs[links.back()].source) {
            return list;
        }
        links.push_back(starts_query ? row : links.back());
    }
    for (std::size_t row = 0; row < pairs.size(); ++row) {
        pairs[row].query = std::to_string(links[row]);
    }
    if (!pairs.empty()) {
        note(place(list.origin), ": each link is followed by non-links of its source, so MRR and "
                                 "hits rank it against those; a column named query says otherwise");
    }
    return list;
}

std::vector<ScoredPair> resolve_scores(const PairResolver &resolver, const PairList &list,
                                       const Problem &problem, std::size_t split) {
    const Layer target = problem.target;
    std::vector<ScoredPair> scores;
    std::size_t unknown = 0;
    for (const NamedPair &named : list.pairs) {
        if ((named.split != 0 && named.split != split + 1) ||
            !resolver.is_for(list, named, target) || resolver.is_loop(named, target)) {
            continue;
        }
        if (!std::isfinite(named.score)) {
            fail_in(list.origin, named.line, "expected a finite number in a column named score");
        }
        if (const auto pair = resolver.find(list, named, target)) {
            scores.push_back(
                {problem.training().nodes_of(problem.network.snapshot.ids_of(*pair)), named.score});
        } else {
            ++unknown;
        }
    }
    if (unknown > 0) {
        note(place(list.origin), ": left out ", counted(unknown, "scored pair"),
             " with unknown nodes");
    }
    if (scores.empty()) {
        throw Unsuitable(concat(place(list.origin), " scores no pair of layer ",
                                shown(problem.network.layers[target])));
    }
    return scores;
}

} // namespace linkplex::detail
