// What was observed of a pair. One who did not respond names nobody, which is no sign of having no
// friends.
#include "methods/learned/block.hpp"

namespace linkplex::detail {
namespace {

struct ResponseTables {
    explicit ResponseTables(FeatureContext &shared)
        : context(shared),
          unknown_pairs(PairSpace(shared.space)
                            .barring(shared.network.shape().gaps_of(shared.target).unknown_pairs)),
          first_slot(shared.add(
              {.key = "response/ends",
               .name = shared.ordered ? "target did not respond" : "ends that did not respond",
               .family = Family::degrees})) {
        shared.add({.key = unknown_pair_key,
                    .name = "the pair was not observed",
                    .family = Family::other_layers});
        shared.add(
            {.key = "response/group", .name = "size of the group", .family = Family::degrees});
        const Shape &shape = shared.network.shape();
        log_sizes.resize(std::max<std::size_t>(1, shape.group_names.size()));
        for (Node node = 0; shape.has_groups() && node < shared.network.node_count(); ++node) {
            log_sizes[shared.space.group_of(node)] += shared.network.degree(node) > 0 ? 1.0F : 0.0F;
        }
        std::ranges::transform(log_sizes, log_sizes.begin(),
                               [](float size) { return quick_log(1 + size); });
    }

    const FeatureContext &context;
    /// Those that it bars.
    PairSpace unknown_pairs;
    Slot first_slot;
    std::vector<float> log_sizes; ///< by group
};

class ResponseView : public BlockView {
public:
    explicit ResponseView(const ResponseTables &tables) : tables_(tables) {}

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const FeatureContext &context = tables_.context;
        const Pair pair = pair_with(from.node, from.as, partner);
        const int silent = (context.unknown_rows.has(pair.v) ? 1 : 0) +
                           (!context.ordered && context.unknown_rows.has(pair.u) ? 1 : 0);
        values.add(tables_.first_slot, static_cast<float>(silent));
        values.add(tables_.first_slot + 1, tables_.unknown_pairs.is_barred(pair) ? 1 : 0);
        values.add(tables_.first_slot + 2, tables_.log_sizes[context.space.group_of(from.node)]);
    }

private:
    const ResponseTables &tables_;
};

} // namespace

bool response_settings(const Planning &planning, FeatureLayout & /*layout*/) {
    const Problem &problem = planning.problem;
    return problem.rule_for_rows || !problem.gaps().unknown_rows.empty() ||
           !problem.gaps().unknown_pairs.empty() || planning.space.has_groups();
}

FeatureBlock response_block(FeatureContext &context) {
    return block_of<ResponseView, ResponseTables>(context);
}

} // namespace linkplex::detail
