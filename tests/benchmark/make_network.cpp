// Writes a seeded network as `layer u v` rows, with heavy-tailed degrees, communities and shuffled
// ids. Usage: make_network NODES LINKS LAYERS HUB_DEGREE [GROUP_SIZE]
// With a group size, the communities are that small and all nodes are equally busy.
#include "runtime/random_draws.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

namespace {

using linkplex::detail::RandomDraws;

constexpr double share_within_community = 0.7;
constexpr double share_from_previous_layer = 0.2;

class Generator {
public:
    Generator(std::size_t nodes, std::optional<std::size_t> group_size)
        : community_size_(group_size.value_or(200)), cumulative_(nodes + 1), ids_(nodes) {
        // Degrees fall off as k^-2.5, up to the usual structural cut-off.
        const double most = group_size ? 1 : std::sqrt(static_cast<double>(nodes));
        for (std::size_t node = 0; node < nodes; ++node) {
            const double activity = std::pow(1 - nodes_.uniform(node), -1 / 1.5);
            cumulative_[node + 1] = cumulative_[node] + std::min(activity, most);
        }
        std::iota(ids_.begin(), ids_.end(), 1);
        std::ranges::sort(ids_, {}, [&](std::size_t id) { return nodes_.bits(nodes + id); });
    }

    [[nodiscard]] std::pair<std::size_t, std::size_t> link(std::size_t layer, std::size_t i) const {
        const auto random = [&] { return RandomDraws(1, RandomDraws::Purpose::test, layer); };
        while (layer > 0 && random().uniform(4 * i) < share_from_previous_layer) {
            --layer;
        }
        const std::size_t u = draw(0, ids_.size(), random().uniform(4 * i + 1));
        const bool within = random().uniform(4 * i + 2) < share_within_community;
        const std::size_t first = within ? u - u % community_size_ : 0;
        const std::size_t end = std::min(ids_.size(), within ? first + community_size_ : SIZE_MAX);
        const std::size_t v = draw(first, end, random().uniform(4 * i + 3));
        return {ids_[u], ids_[u == v ? (v + 1) % ids_.size() : v]};
    }

private:
    [[nodiscard]] std::size_t draw(std::size_t first, std::size_t end, double uniform) const {
        const double *sums = cumulative_.data();
        const double point = std::lerp(sums[first], sums[end], uniform);
        return static_cast<std::size_t>(std::upper_bound(sums + first + 1, sums + end, point) -
                                        sums) -
               1;
    }

    RandomDraws nodes_{1, RandomDraws::Purpose::search};
    std::size_t community_size_;
    std::vector<double> cumulative_;
    std::vector<std::size_t> ids_;
};

} // namespace

int main(int argc, char **argv) {
    if (argc != 5 && argc != 6) {
        std::cerr << "usage: make_network NODES LINKS LAYERS HUB_DEGREE [GROUP_SIZE]\n";
        return 2;
    }
    const std::size_t nodes = std::stoul(argv[1]);
    const std::size_t layers = std::stoul(argv[3]);
    const Generator generator(nodes, argc == 6 ? std::optional(std::stoul(argv[5])) : std::nullopt);
    std::ios::sync_with_stdio(false);
    for (std::size_t layer = 0; layer < layers; ++layer) {
        for (std::size_t i = 0, count = std::stoul(argv[2]) / layers; i < count; ++i) {
            const auto [u, v] = generator.link(layer, i);
            std::cout << layer + 1 << ' ' << u << ' ' << v << '\n';
        }
    }
    for (std::size_t leaf = std::stoul(argv[4]); leaf > 0; --leaf) {
        std::cout << "1 " << nodes + 1 << ' ' << leaf << '\n';
    }
    return std::cout.flush() ? 0 : 1;
}
