#include "methods/learned/features.hpp"

namespace linkplex::detail {

namespace {

enum class LayersServed { one, all, both };

struct NamedBlock {
    std::string_view name;
    LayersServed serves;
    bool (*choose)(const Planning &, FeatureLayout &);
    FeatureBlock (*make)(FeatureContext &);
};

constexpr std::array all_blocks{
#define LINKPLEX_BLOCK(name, layers)                                                               \
    NamedBlock{#name, LayersServed::layers, name##_settings, name##_block},
#include "methods/learned/block_list.hpp"

#undef LINKPLEX_BLOCK
};

} // namespace

bool is_block(std::string_view name) {
    return std::ranges::count(all_blocks, name, &NamedBlock::name) > 0;
}

void choose_blocks(const Planning &planning, FeatureLayout &layout) {
    for (const NamedBlock &block : all_blocks) {
        if (block.serves != (layout.serves_all_layers ? LayersServed::one : LayersServed::all) &&
            block.choose(planning, layout)) {
            layout.blocks.emplace_back(block.name);
        }
    }
}

Features::Features(const Problem &problem, const FeatureLayout &layout)
    : context_(problem, layout) {
    for (const auto &[name, serves, choose, make] : all_blocks) {
        if (layout.has(name)) {
            const std::size_t first = context_.features.size();
            blocks_.push_back(make(context_));
            for (Feature &feature : std::span(context_.features).subspan(first)) {
                feature.block = name;
            }
        }
    }
    std::erase(blocks_, nullptr);
}

void Features::for_each(std::span<const Pair> pairs,
                        const std::function<void(std::size_t, const FeatureValues &)> &visit,
                        End from) const {
    const PairGroups groups(pairs, from);
    PerWorker<Observer> observers([&] { return Observer(*this); });
    parallel_chunks(groups.nodes.size(), 1, "Computing features", [&](Chunk chunk) {
        Observer &observer = observers[chunk];
        observer.move_to(groups.nodes[chunk.begin], from);
        for (const std::size_t i : groups[chunk.begin]) {
            visit(i, observer.values(from == End::source ? pairs[i].v : pairs[i].u));
        }
    });
}

Features::Observer::Observer(const Features &features)
    : context_(features.context_), values_(features.list().size()) {
    from_.arc_to.assign(context_.network.node_count(), Viewpoint::no_arc);
    from_.flags_to.assign(context_.network.node_count(), 0);
    for (const FeatureBlock &make_view : features.blocks_) {
        views_.push_back(make_view());
    }
}

void Features::Observer::mark_neighbours(bool present) {
    const Snapshot &network = context_.network;
    for (Arc arc = network.first_arc(from_.node); arc < network.end_arc(from_.node); ++arc) {
        from_.arc_to[network.head(arc)] = present ? arc : Viewpoint::no_arc;
        from_.flags_to[network.head(arc)] = present ? context_.flags[arc] : 0;
    }
}

void Features::Observer::move_to(Node node, End as) {
    if (std::exchange(has_arrived_, true)) {
        for (const auto &view : views_) {
            view->leave(from_);
        }
        mark_neighbours(false);
    }
    from_.node = node;
    from_.as = as;
    mark_neighbours(true);
    for (const auto &view : views_) {
        view->arrive(from_);
    }
}

void Features::Observer::expect(Node partner) const {
    context_.expect_arcs(partner);
    for (const auto &view : views_) {
        view->expect(partner);
    }
}

std::vector<Node> Features::Observer::nominated(const Asker &asker, std::size_t count) {
    Nominations nominations(asker, from_, count);
    for (const auto &view : views_) {
        view->nominate(from_, nominations);
    }
    return std::move(nominations.all);
}

std::vector<Node> Features::Observer::partners(const Asker &asker, const Sieve &sieve,
                                               std::span<const Node> favourites) {
    std::vector<Node> all = shortlist().partners(asker, sieve);
    std::vector<Node> more = nominated(asker, sieve.nominees());
    std::ranges::copy(Nominations(asker, from_, sieve.kept / 2).first_open(favourites),
                      std::back_inserter(more));
    if (!more.empty()) {
        all.insert(all.end(), more.begin(), more.end());
        std::ranges::sort(all);
        all.erase(std::unique(all.begin(), all.end()), all.end());
    }
    return all;
}

const FeatureValues &Features::Observer::values(Node partner) {
    values_.clear();
    values_.kind = from_.flags_to[partner] != 0 ? PairKind::linked : PairKind::unlinked;
    if (context_.layout.serves_unknown_rows &&
        context_.unknown_rows.hold(pair_with(from_.node, from_.as, partner))) {
        values_.kind = values_.kind == PairKind::linked ? PairKind::linked_in_unknown_row
                                                        : PairKind::in_unknown_row;
    } else if (context_.layout.serves_newcomers &&
               context_.network.has_newcomer({from_.node, partner})) {
        values_.kind = PairKind::newcomer;
    }
    for (const auto &view : views_) {
        view->describe(from_, partner, values_);
    }
    return values_;
}

} // namespace linkplex::detail
