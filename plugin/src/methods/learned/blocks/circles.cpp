// A value that only a few nodes share, such as a household, makes them a circle. Circles that are
// linked through some members tend to be linked through others too.
#include "methods/learned/attributes/levels.hpp"
#include "methods/learned/block.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

constexpr std::size_t largest_circle = 30;
/// Distances in rank below this count alike.
constexpr float least_distance = 0.01F;
constexpr double doubt = 1;

struct Circles {
    static constexpr Slot no_slot = static_cast<Slot>(-1);

    Circles(FeatureContext &context, const Attribute &attribute)
        : values(Levels::of(attribute, context.network.node_count())),
          of_node(context.network.node_count()) {
        std::map<std::pair<std::size_t, std::uint32_t>, std::uint32_t> numbers;
        for (Node node = 0; node < of_node.size(); ++node) {
            if (const std::uint32_t code = values->cells[context.network.id_of(node)].code) {
                of_node[node] =
                    numbers.try_emplace({context.space.group_of(node), code}, members.size())
                        .first->second;
                members.resize(numbers.size() + 1);
                members[of_node[node]].push_back(node);
            }
        }
        for (std::vector<Node> &own : members) {
            own.resize(own.size() > largest_circle ? 0 : own.size());
        }
        const std::string &name = attribute.name;
        const auto ground = [&attribute, &network = context.network](Pair pair) {
            return concat("have others who link ", attribute.name, ' ',
                          cell_text(attribute, network.id_of(pair.u)), " with ",
                          cell_text(attribute, network.id_of(pair.v)));
        };
        links_slot = context.add({"circles/any/" + name, "any other link between their " + name,
                                  Family::attributes, 0.5, doubt, ground});
        context.add({"circles/links/" + name, "other links between their " + name,
                     Family::attributes, 0, doubt, ground});
        if (attribute.kind == AttributeKind::number) {
            nearness_slot = context.add(
                {"circles/near/" + name, "very close in " + name, Family::attributes, 0, doubt});
        }
    }

    std::shared_ptr<const Levels> values;
    /// 0 stands for no value, and has no members. Nor has a value that too many share.
    std::vector<std::uint32_t> of_node;
    std::vector<std::vector<Node>> members{1};
    Slot links_slot;
    Slot nearness_slot = no_slot;
};

struct CircleTables {
    explicit CircleTables(FeatureContext &shared) : context(shared) {
        for (const auto &attribute : shared.attributes) {
            if (!is_profile(attribute->kind) &&
                shared.layout.numbers.contains("circles/" + attribute->name)) {
                columns.emplace_back(shared, *attribute);
            }
        }
    }

    const FeatureContext &context;
    std::vector<Circles> columns;
};

class CircleView : public BlockView {
public:
    explicit CircleView(const CircleTables &tables) : tables_(tables) {
        for (const Circles &column : tables.columns) {
            links_.emplace_back(column.members.size());
        }
    }

    void arrive(const Viewpoint &from) override { count_links(from.node, 1); }
    void leave(const Viewpoint &from) override { count_links(from.node, -1); }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const Snapshot &network = tables_.context.network;
        const int own_link = (from.flags_to[partner] & FeatureContext::in_any) != 0 ? 1 : 0;
        for (std::size_t i = 0; i < links_.size(); ++i) {
            const Circles &column = tables_.columns[i];
            const std::uint32_t ours = column.of_node[from.node];
            const std::uint32_t theirs = column.of_node[partner];
            if (ours == 0 || theirs == 0) {
                continue;
            }
            if (const int links = links_[i][theirs] - own_link;
                links > 0 && ours != theirs && !column.members[theirs].empty()) {
                values.add(column.links_slot, 1);
                values.add(column.links_slot + 1, quick_log(1 + static_cast<float>(links)));
            }
            if (column.nearness_slot != Circles::no_slot) {
                const float distance =
                    std::abs(column.values->cells[network.id_of(from.node)].rank -
                             column.values->cells[network.id_of(partner)].rank);
                values.add(column.nearness_slot, -quick_log(least_distance + distance));
            }
        }
    }

private:
    void count_links(Node node, int step) {
        for (std::size_t i = 0; i < links_.size(); ++i) {
            const Circles &column = tables_.columns[i];
            for (const Node member : column.members[column.of_node[node]]) {
                tables_.context.for_each_neighbour(
                    member, FeatureContext::in_any,
                    [&](Node other, std::uint8_t) { links_[i][column.of_node[other]] += step; });
            }
        }
    }

    const CircleTables &tables_;
    /// By column and circle, its links with the viewpoint's circle.
    std::vector<std::vector<int>> links_;
};

/// Whether at least half of the nodes that have a value share it with a few others.
bool makes_circles(const PairSpace &space, const Attribute &attribute) {
    const Snapshot &network = space.network();
    const auto values = Levels::of(attribute, network.node_count());
    std::vector<std::pair<std::size_t, std::uint32_t>> circles;
    for (Node node = 0; node < network.node_count(); ++node) {
        if (const std::uint32_t code = values->cells[network.id_of(node)].code) {
            circles.emplace_back(space.group_of(node), code);
        }
    }
    std::ranges::sort(circles);
    std::array<std::size_t, 2> nodes{};
    std::size_t count = 0;
    for (auto first = circles.begin(); first != circles.end(); ++count) {
        const auto end =
            std::find_if(first, circles.end(), [&](auto own) { return own != *first; });
        const auto size = static_cast<std::size_t>(end - first);
        nodes.at(size > 1 && size <= largest_circle ? 1 : 0) += size;
        first = end;
    }
    // A few large values are better told apart by their rates.
    return nodes[1] > nodes[0] && count > largest_circle / 2;
}

} // namespace

bool circle_settings(const Planning &planning, FeatureLayout &layout) {
    bool has_circles = false;
    for (const auto &attribute : planning.problem.attributes) {
        if (!planning.space.two_mode() && !is_profile(attribute->kind) &&
            makes_circles(planning.space, *attribute)) {
            layout.numbers["circles/" + attribute->name] = 1;
            has_circles = true;
        }
    }
    return has_circles;
}

FeatureBlock circle_block(FeatureContext &context) {
    return block_of<CircleView, CircleTables>(context);
}

} // namespace linkplex::detail
