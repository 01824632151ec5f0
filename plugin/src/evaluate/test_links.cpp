#include "evaluate/test_links.hpp"

#include "options/spelling.hpp"
#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// Returns how many were removed.
std::size_t remove_repeats(const PairSpace &space, std::vector<Pair> &pairs) {
    for (Pair &pair : pairs) {
        pair = space.canonical(pair);
    }
    std::sort(pairs.begin(), pairs.end());
    const std::size_t before = pairs.size();
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return before - pairs.size();
}

/// Whatever a labelled list holds stays, unless it is the selection that leaves it out.
void keep_selected(const Problem &problem, std::vector<Pair> &pairs) {
    const PairSpace all = problem.all_pairs();
    const PairSpace selected = all.narrowed(problem.options.selection, Scope::whole_network);
    std::erase_if(pairs, [&](Pair given) {
        const Pair pair = all.canonical(given);
        return selected.contains(pair) != all.contains(pair) || selected.is_avoided(pair);
    });
}

/// A labelled list is ranked row by row, so its flaws are only noted.
void note_flawed_labels(const Problem &problem, std::span<const Pair> links,
                        std::vector<Pair> non_links) {
    const std::string layer = shown(problem.network.layers[problem.target]);
    const PairSpace space = problem.all_pairs();
    if (const std::size_t repeats = remove_repeats(space, non_links); repeats > 0) {
        note("non-links of layer ", layer, " that repeat or reverse another: ", repeats,
             "; a labelled list counts row by row");
    }
    if (const auto both = std::ranges::count_if(non_links, [&](Pair pair) {
            return std::binary_search(links.begin(), links.end(), pair);
        })) {
        note("pairs of layer ", layer, " that are labelled both as links and as non-links: ", both);
    }
    if (const auto wrong =
            std::ranges::count_if(non_links, [&](Pair pair) { return space.is_taken(pair); })) {
        note("pairs labelled as non-links that layer ", layer, " does link: ", wrong);
    }
}

} // namespace

std::vector<Pair> selected_links(const Problem &problem, std::vector<Pair> links) {
    keep_selected(problem, links);
    if (links.empty()) {
        throw Untestable(problem.untestable("none of its test links is among the nodes and "
                                            "partners that were asked for, or all are avoided"));
    }
    return links;
}

std::vector<Pair> in_random_order(const Problem &problem, std::vector<Pair> links) {
    const PairSpace space = problem.all_pairs();
    const RandomDraws random(problem.options.seed, RandomDraws::Purpose::test);
    std::ranges::sort(links, {}, [&](Pair link) { return random.bits(space.key(link)); });
    return links;
}

LeftOut prepare_test(const Problem &problem, TestLinks &test) {
    const std::string layer = shown(problem.network.layers[problem.target]);
    const PairSpace space = problem.all_pairs();
    std::vector<Pair> distinct = test.positives;
    if (const std::size_t repeats = remove_repeats(space, distinct); repeats > 0) {
        note("test links of layer ", layer, " that repeat or reverse another: ", repeats,
             test.negatives ? "; a labelled list counts row by row" : "; each link counts once");
    }
    if (test.negatives) {
        note_flawed_labels(problem, distinct, *test.negatives);
    } else {
        test.positives = std::move(distinct);
    }
    const auto is_known = [&](Pair pair) { return space.is_taken(pair); };
    LeftOut left_out{static_cast<std::size_t>(std::ranges::count_if(test.positives, is_known))};
    const bool drop_known =
        test.negatives ? problem.options.drop_known : !problem.options.keep_known;
    if (left_out.known_links > 0) {
        note(left_out.known_links, " of the ", test.positives.size(),
             " test links are already in layer ", layer,
             drop_known ? ", and were left out"
                        : ", and count as hits; " + spelled("drop_known") + " leaves them out");
    }
    if (drop_known) {
        std::erase_if(test.positives, is_known);
    }
    if (!test.negatives) {
        if (const auto foreign =
                std::erase_if(test.positives, [&](Pair link) { return !space.contains(link); })) {
            note("left out ", counted(foreign, "test link"), " between types of node that layer ",
                 layer, " does not join");
        }
        const PairSpace tested = problem.tested_pairs();
        left_out.cold_links =
            std::erase_if(test.positives, [&](Pair link) { return !tested.contains(link); });
    }
    if (test.negatives) {
        keep_selected(problem, *test.negatives);
    }
    if (test.positives.empty() || (test.negatives && test.negatives->empty())) {
        throw Untestable(problem.untestable(
            test.positives.empty()
                ? "it has no new test link between nodes that have training links"
                : "it has no test pair labelled 0"));
    }
    test.positives = selected_links(problem, std::move(test.positives));
    return left_out;
}

} // namespace linkplex::detail
