#include "command/requests.hpp"

#include "command/choices.hpp"

#include <charconv>
#include <numeric>

namespace linkplex::detail {
namespace {

std::vector<double> parse_eta(const std::vector<std::string> &words, const Names &layers) {
    if (words.size() == 1 && words[0] == "uniform") {
        std::vector<double> equal(layers.size(), 1);
        return equal;
    }
    std::vector<double> eta;
    for (std::string_view word : words) {
        word.remove_prefix(std::min(word.find_first_not_of(" +"), word.size()));
        const auto [end, error] =
            std::from_chars(word.data(), word.data() + word.size(), eta.emplace_back());
        if (error != std::errc() || end != word.data() + word.size()) {
            fail("eta holds ", shown(word), "; give a number for each layer, or the word uniform");
        }
    }
    if (!eta.empty() && eta.size() != layers.size()) {
        fail("eta has ", counted(eta.size(), "weight"), " for ", counted(layers.size(), "layer"),
             "; give one for each of ", listed(layers.all()));
    }
    return eta;
}

std::optional<std::uint32_t> find_written(const PairList &list, const NameIndex &index,
                                          std::string_view cell) {
    const auto name = list.guarded ? unguarded(cell) : std::nullopt;
    const auto found = name ? index.find(*name) : std::nullopt;
    return found ? found : index.find(cell);
}

} // namespace

std::vector<Layer> targets_of(const Network &network, const CommandRequest &request) {
    std::vector<Layer> targets(request.targets.empty() ? network.layers.size() : 0);
    std::iota(targets.begin(), targets.end(), 0);
    const NameIndex index(network.layers, "layer");
    for (const std::string &name : request.targets) {
        const auto target = static_cast<Layer>(index.at(name));
        if (std::ranges::count(targets, target) == 0) {
            targets.push_back(target);
        }
    }
    return targets;
}

Problem problem_for(const Network &network, const CommandRequest &request, Layer target,
                    std::string_view method) {
    Options options = request.options;
    const std::size_t colon = method.find(':');
    options.method = method_choices().parse(method.substr(0, colon));
    if (colon != std::string_view::npos) {
        options.layer = NameIndex(network.layers, "layer").at(method.substr(colon + 1));
    }
    options.eta = parse_eta(request.eta, network.layers);
    return {network, target, std::move(options)};
}

std::string single_method(const CommandRequest &request) {
    if (request.methods.size() > 1) {
        fail("got the methods ", listed(request.methods), "; choose one");
    }
    return request.methods.empty() ? "maa" : request.methods[0];
}

void for_each_testable(const std::vector<Layer> &targets, const std::function<void(Layer)> &work) {
    std::size_t untestable = 0;
    for (const Layer target : targets) {
        try {
            work(target);
        } catch (const Untestable &error) {
            if (++untestable == targets.size()) {
                throw;
            }
            note(error.what());
        }
    }
}

Table weights_table() {
    using enum Column::Kind;
    return {{{"target", text}, {"method", text}, {"layer", text}, {"eta", real}}};
}

void add_weights(Table &weights, const Problem &problem, std::span<const double> eta) {
    const Names &layers = problem.network.layers;
    for (std::size_t layer = 0; layer < eta.size(); ++layer) {
        weights.add_row({layers[problem.target], method_choices()[problem.options.method],
                         layers[layer], eta[layer]});
    }
}

PairResolver::PairResolver(const Network &network)
    : network_(network), nodes_(network.nodes, "node"), layers_(network.layers, "layer") {}

std::optional<Pair> PairResolver::find(const PairList &list, const NamedPair &named) const {
    const auto u = find_written(list, nodes_, named.source);
    const auto v = find_written(list, nodes_, named.target);
    if (!u || !v) {
        return std::nullopt;
    }
    if (*u == *v) {
        fail_in(list.origin, named.line, "the pair joins ", shown(named.source),
                " to itself; give two different nodes");
    }
    return Pair{network_.snapshot.node_of(*u), network_.snapshot.node_of(*v)};
}

Pair PairResolver::at(const PairList &list, const NamedPair &named) const {
    if (const auto pair = find(list, named)) {
        return *pair;
    }
    fail_in(list.origin, named.line,
            nodes_.unknown(find_written(list, nodes_, named.source) ? named.target : named.source));
}

std::vector<std::vector<std::size_t>>
PairResolver::rows_by_target(const PairList &list, const std::vector<Layer> &targets) const {
    std::vector<std::vector<std::size_t>> rows(network_.layers.size());
    std::size_t elsewhere = 0;
    for (std::size_t i = 0; i < list.pairs.size(); ++i) {
        const std::string &name = list.pairs[i].layer;
        const auto layer = find_written(list, layers_, name);
        bool used = false;
        for (const Layer target : targets) {
            if (name.empty() || layer == target) {
                rows[target].push_back(i);
                used = true;
            }
        }
        elsewhere += used ? 0 : 1;
    }
    if (elsewhere > 0 && elsewhere == list.pairs.size()) {
        fail_in(list.origin, 0,
                "expected rows for a target layer, found only rows for others such as ",
                shown(list.pairs[0].layer), "; choose that target, or remove the layer column");
    }
    if (elsewhere > 0) {
        note(place(list.origin), ": left out ", counted(elsewhere, "row"), " for other layers");
    }
    return rows;
}

} // namespace linkplex::detail
